using MemoPipeline.Cli.Shell;
using MemoPipeline.Store.Alerts;

namespace MemoPipeline.Cli.Commands;

internal static class WatchCommand
{
    public static Command Create()
    {
        var symbols = new Argument<string[]>("SYMBOL") { Arity = ArgumentArity.OneOrMore };
        return new Command("watch", "Keep the list of symbols that webhooks report on")
        {
            new Command("add", "Watch symbols") { symbols }.Does(parsed =>
                Change(parsed, (session, symbol) => new WatchList(session).Add(symbol))
            ),
            new Command("remove", "Stop watching symbols") { symbols }.Does(parsed =>
                Change(parsed, (session, symbol) => new WatchList(session).Remove(symbol))
            ),
            new Command("list", "Print the watched symbols").Does(parsed =>
            {
                new CommandContext(parsed).OpenExisting().Read(s => new WatchList(s).Symbols()).ForEach(Console.WriteLine);
                return ExitCode.Done;
            }),
        };

        int Change(ParseResult parsed, Action<Session, string> change)
        {
            var database = new CommandContext(parsed).Settings.OpenDatabase();
            database.Write(session => Array.ForEach(parsed.GetRequiredValue(symbols), symbol => change(session, symbol)));
            Terminal.Say($"Watching {database.Read(s => new WatchList(s).Symbols()).Count} symbols.");
            return ExitCode.Done;
        }
    }
}
