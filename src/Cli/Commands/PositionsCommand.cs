using MemoPipeline.Cli.Shell;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class PositionsCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A broker's export as it came: CSV, XLSX or Flex XML" };
        var from = CommonOptions.Date("--from", "The day on which the positions were held", required: true);
        var to = CommonOptions.Date("--to", "The day to carry them to; an earlier one carries them back", required: true);
        var opened = new Option<string>("--opened")
        {
            Description = "Carry each row from the date in this column, where that is later than --from",
            HelpName = "COLUMN",
        };
        var output = new TableOutput();
        return new Command("positions", "Carry a position file through the adjustments between two dates")
        {
            file,
            from,
            to,
            opened,
            output.Format,
            output.Path,
            LedgerCommands.KnownAt,
            LedgerCommands.Unreviewed,
        }.Does(parsed =>
        {
            var (questions, path) = (LedgerCommands.Ask(parsed), parsed.GetRequiredValue(file));
            output.Check(parsed, input: path);
            try
            {
                var positions = new PositionFile(DiskFiles.ReadBytes(path, PositionFile.LargestFile, PositionFile.TooLarge));
                var rows = positions.Read(parsed.GetValue(from)!.Value, parsed.GetValue(opened));
                positions.Assumptions.ForEach(assumption => Terminal.Say($"Warning: {assumption}"));
                var problems = output.Write(parsed, (stream, format) =>
                    questions.WithCarrier(carrier =>
                        new BookCarrier(carrier, parsed.GetValue(from)!.Value, parsed.GetValue(to)!.Value).Write(
                            positions,
                            rows,
                            stream,
                            format
                        )
                    )
                );
                return ExitCode.With(problems.ConvertAll(problem => $"{path}, {problem}."));
            }
            catch (Exception e) when (e is UserErrorException or TableException)
            {
                return ExitCode.With([$"{path}: {e.Message}"]);
            }
        });
    }
}
