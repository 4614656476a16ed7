using MemoPipeline.Cli.Shell;
using MemoPipeline.Holdings.Columns;
using MemoPipeline.Holdings.Formats;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Store.Books;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class PositionsCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = $"A broker's export as it came: {PositionSource.Formats}" };
        var from = CommonOptions.Date("--from", "The day on which the positions were held", required: true);
        var to = CommonOptions.Date("--to", "The day to carry them to; an earlier one carries them back", required: true);
        var opened = new Option<string>("--opened")
        {
            Description = "Carry each row from the date in this column, where that is later than --from",
            HelpName = "COLUMN",
        };
        var column = new Option<string[]>("--column")
        {
            Description = $"Set a column's role by hand; may be repeated. The roles are {ColumnChoice.RoleNames}",
            HelpName = "ROLE=HEADING",
        };
        var explain = new Option<bool>("--explain")
        {
            Description = "Say how each column was read, and what bears it out. The positions then go only to --output",
        };
        var output = new TableOutput();
        return new Command("positions", "Carry a position file through the adjustments between two dates")
        {
            file,
            from,
            to,
            opened,
            column,
            explain,
            output.Format,
            output.Path,
            LedgerCommands.KnownAt,
            LedgerCommands.Unreviewed,
        }.Does(parsed =>
        {
            var (questions, path) = (LedgerCommands.Ask(parsed), parsed.GetRequiredValue(file));
            var (first, last) = (parsed.GetValue(from)!.Value, parsed.GetValue(to)!.Value);
            var remembered = new CommandContext(parsed).OpenExisting().Read(session => new RememberedColumns(session).All());
            var choices = new ColumnChoices(parsed.GetValue(column) ?? [], remembered);
            output.Check(parsed, input: path);
            try
            {
                var positions = new PositionFile(
                    DiskFiles.ReadBytes(path, PositionFile.LargestFile, PositionFile.TooLarge),
                    choices
                );
                if (parsed.GetValue(explain))
                {
                    Explain(positions);
                }

                var rows = positions.Read(first, parsed.GetValue(opened));
                WarningsOn(positions, choices, first, last).ToList().ForEach(Terminal.Say);
                List<string> Write(Stream stream, TableFormat format) =>
                    questions.WithCarrier(carrier =>
                        new BookCarrier(carrier, first, last).Write(positions, rows, stream, format)
                    );
                var onlyExplains = parsed.GetValue(explain) && parsed.GetValue(output.Path) is null;
                var problems = onlyExplains ? Write(Stream.Null, TableFormat.Csv) : output.Write(parsed, Write);
                return ExitCode.With(problems.ConvertAll(problem => $"{path}, {problem}."));
            }
            catch (Exception e) when (e is UserErrorException or TableException)
            {
                return ExitCode.With([$"{path}: {e.Message}"]);
            }
        });
    }

    private static IEnumerable<string> WarningsOn(PositionFile positions, ColumnChoices choices, DateOnly from, DateOnly to)
    {
        foreach (var assumption in positions.Assumptions.Append(positions.WarningOnDay(from, to)).OfType<string>())
        {
            yield return $"Warning: {assumption}";
        }

        if (positions.Choices.Except(choices.Given.Select(choice => choice.ToString())).ToList() is { Count: > 0 } earlier)
        {
            yield return $"These roles were set on the Positions page for files with this header: {string.Join(", ", earlier)}.";
        }

        if (from > to)
        {
            yield return BookCarrier.SayBackwards(from, to);
        }
    }

    private static void Explain(PositionFile positions)
    {
        var withOptions = positions.Layouts.FindAll(layout => layout.Section.Sample.Count > 0);
        foreach (var layout in withOptions.Count > 0 ? withOptions : positions.Layouts)
        {
            var columns = ColumnReading.AllOf(layout);
            var width = columns.Select(column => column.Heading.Length).Append("Column".Length).Max();
            var start = layout.Section.Sample is [var first, ..]
                ? $", whose first option is on line {first.Line}"
                : ", with no option";
            Console.WriteLine($"A table of {(layout.Signs.ListsTrades ? "trades" : "holdings")}{start}:");
            Console.WriteLine($"  {"Column".PadRight(width)}  {"Role",-11}  What bears it out");
            foreach (var column in columns)
            {
                var doubt = column.IsInDoubt ? "unsure: " : "";
                Console.WriteLine(
                    Terminal.Safe($"  {column.Heading.PadRight(width)}  {column.Role.Spelling(),-11}  {doubt}{column.Evidence}")
                );
            }
        }
    }
}
