using MemoPipeline.Cli.Shell;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Wordings;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class WordingCommand
{
    private static readonly Argument<string> Id = new("ID") { Description = "From wording list" };

    public static Command Create()
    {
        var json = CommonOptions.Flag("--json", "Print JSON");
        var reason = new Option<string>("--reason") { Description = "Why it is harmless, for the audit log", HelpName = "TEXT" };
        return new Command("wording", "List, accept and revoke the wordings that hold memos up")
        {
            new Command("list", "List new and accepted wordings, those that hold up most memos first") { json }.Does(parsed =>
            {
                var wordings = new CommandContext(parsed).OpenExisting().Read(s => new StoredWordings(s).All());
                Console.WriteLine(parsed.GetValue(json) ? MemoJson.Write(wordings) : Table(wordings));
                return ExitCode.Done;
            }),
            new Command("show", "Show what accepting a wording would do") { Id }.Does(parsed =>
            {
                var preview = new CommandContext(parsed)
                    .OpenExisting()
                    .Write(s => new WordingDecisions(s).Preview(parsed.GetRequiredValue(Id)));
                preview.Lines.ForEach(line => Console.WriteLine(Terminal.Safe(line)));
                return ExitCode.Done;
            }),
            new Command("accept", "Call a wording harmless, and release the memos that waited only for it") { Id, reason }.Does(
                parsed => Teach(parsed, (decisions, wording, actor) => decisions.Accept(wording, actor, parsed.GetValue(reason)))
            ),
            new Command("revoke", "Withdraw a wording, and send back the memos that passed by it") { Id }.Does(parsed =>
                Teach(parsed, (decisions, wording, actor) => decisions.Revoke(wording, actor))
            ),
        };
    }

    private static int Teach(ParseResult parsed, Func<WordingDecisions, string, string, WordingOutcome> decide)
    {
        Console.WriteLine(
            new CommandContext(parsed)
                .OpenExisting()
                .Write(session => decide(new WordingDecisions(session), parsed.GetRequiredValue(Id), Actors.CommandLine))
        );
        return ExitCode.Done;
    }

    private static string Table(List<WordingRecord> wordings)
    {
        var rows = wordings.Select(w =>
            Terminal.Safe($"{w.Id,-15}{w.State.Spelling(),-10}{w.Memos,5}  {w.Event,-18}{w.Wording}{Decision(w)}")
        );
        return wordings.Count == 0
            ? "No wording holds up a memo, and none is accepted."
            : string.Join('\n', rows.Prepend($"{"ID",-15}{"STATE",-10}{"MEMOS",5}  {"EVENT",-18}WORDING"));
    }

    private static string Decision(WordingRecord wording) =>
        wording.State switch
        {
            WordingState.Accepted => $"  ({wording.DecidedBy}, {wording.DecidedAt})",
            WordingState.Proposed => $"  ({wording.ProposedBy})",
            _ => "",
        };
}
