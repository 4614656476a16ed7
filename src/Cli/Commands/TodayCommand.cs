using MemoPipeline.Cli.Shell;
using MemoPipeline.Operations.Daily;

namespace MemoPipeline.Cli.Commands;

internal static class TodayCommand
{
    public static Command Create()
    {
        var asOf = CommonOptions.Date("--as-of", "The day to answer for [default: today]");
        return new Command("today", "Show what must be done before the next open") { asOf, LedgerCommands.Json }.Does(parsed =>
        {
            var context = new CommandContext(parsed);
            var plan = context
                .OpenExisting()
                .Read(s => new DayPlanner(s, context.Settings, parsed.GetValue(asOf) ?? s.Today).Plan());
            Console.WriteLine(
                parsed.GetValue(LedgerCommands.Json)
                    ? MemoJson.Write(plan)
                    : string.Join('\n', plan.Lines().Select(Terminal.Safe))
            );
            return ExitCode.Done;
        });
    }
}
