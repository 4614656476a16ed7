using System.Text;
using MemoPipeline.Cli.Commands;
using MemoPipeline.Cli.Shell;

Console.OutputEncoding = new UTF8Encoding(false);
var root = new RootCommand("Reads OCC information memos into checked contract terms.")
{
    CommandContext.Data,
    CommandContext.Database,
    CommandContext.Config,
    ServeCommand.Create(),
    IntakeCommands.Ingest(),
    IntakeCommands.Extract(),
    IntakeCommands.ReadInIsolation(),
    HarvestCommand.Create(),
    TodayCommand.Create(),
    LedgerCommands.Terms(),
    LedgerCommands.Value(),
    LedgerCommands.Roots(),
    PositionsCommand.Create(),
    ReconcileCommand.Create(),
    ExportCommand.Create(),
    WatchCommand.Create(),
    WordingCommand.Create(),
    ModelCommands.Train(),
    EvalCommand.Create(),
    ModelCommands.Generate(),
    ModelCommands.Reprocess(),
    UpkeepCommands.Backup(),
    UpkeepCommands.Verify(),
    UpkeepCommands.Copy(),
    UsersCommand.Create(),
};

// Without this, a file or symbol that starts with @ would be read as a list of arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
var strays = parsed
    .Tokens.TakeWhile(t => t.Value != "--")
    .Where(t => t.Type == System.CommandLine.Parsing.TokenType.Argument && t.Value.StartsWith("--", StringComparison.Ordinal));
var mistakes = strays.Select(t => $"Unrecognized option '{t.Value}'.").Concat(parsed.Errors.Select(e => e.Message)).ToList();
if (mistakes.Count > 0)
{
    Console.Error.WriteLine(
        $"{mistakes[0]} See: memopipe {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help"
    );
    return ExitCode.Usage;
}

try
{
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (Exception e)
    when ((e is AggregateException many ? many.InnerException : e)
            is (UserErrorException or StoreUnavailableException or IOException or UnauthorizedAccessException)
                and { } cause
    )
{
    Console.Error.WriteLine(Terminal.Safe(cause.Message));
    return ExitCode.Failed;
}
