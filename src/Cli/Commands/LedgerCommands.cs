using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ledger;
using MemoPipeline.Store;
using MemoPipeline.Tables;

namespace MemoPipeline.Cli.Commands;

internal static class LedgerCommands
{
    private static readonly Option<DateOnly?> AsOf = Options.Date("--as-of", "The day to answer for [default: today]");
    private static readonly Option<bool> Unreviewed = Options.Flag("--include-unreviewed", "Also use memos that await review");
    private static readonly Option<bool> Json = Options.Flag("--json", "Print JSON");

    private static readonly Option<DateTimeOffset?> KnownAt = Options.Parsed(
        "--known-at",
        "TIME",
        "Answer as the database would have then; UTC unless a zone is given",
        Stamps.TryParse,
        "a time such as 2021-09-10T14:30:00Z"
    );

    public static Command Terms()
    {
        var symbol = new Argument<string>("SYMBOL") { Description = "A root, or a contract symbol in any vendor's spelling" };
        return new Command("terms", "Show what a root or contract delivers") { symbol, AsOf, KnownAt, Unreviewed, Json }.Does(
            parsed =>
            {
                var terms = Ask(parsed).Terms(parsed.GetRequiredValue(symbol), parsed.GetValue(AsOf));
                return Print(
                    parsed,
                    terms,
                    terms.Warnings,
                    ("Root", $"{terms.Root} on {terms.AsOf.Iso()}"),
                    ("Delivers", terms.Deliverables.Describe()),
                    ("Multiplier", terms.Multiplier.Plain() ?? "not stated"),
                    (
                        "Formula",
                        terms.Pricing is not { } p
                            ? null
                            : $"{terms.Root} = {string.Join(" + ", p.Terms.Select(t => $"{t.Value.Plain()} ({t.Key})").Concat(p.Cash == 0 ? [] : [p.Cash.Plain()]))}"
                    ),
                    ("Expires by", terms.AcceleratedExpiration?.Iso()),
                    (
                        "Since",
                        terms.ValidFrom.Iso()
                            + (terms.FormerRoots.Count > 0 ? $", formerly {string.Join(", ", terms.FormerRoots)}" : "")
                    ),
                    ("Memos", terms.Memos.Count > 0 ? string.Join(", ", terms.Memos) : "unnumbered")
                );
            }
        );
    }

    public static Command Value()
    {
        var symbol = new Argument<string>("SYMBOL") { Description = "A contract symbol, such as ABC1260116C00015000" };
        var prices = new Option<Dictionary<string, decimal>>("--price")
        {
            Description = "The price of a delivered security; give one for each",
            HelpName = "SYM=PRICE",
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
            CustomParser = result =>
            {
                try
                {
                    return Valuation.ParsePrices(result.Tokens.Select(t => t.Value));
                }
                catch (UserErrorException e)
                {
                    result.AddError(e.Message);
                    return null;
                }
            },
        };
        return new Command("value", "Show what exercising a contract costs and yields")
        {
            symbol,
            prices,
            AsOf,
            KnownAt,
            Unreviewed,
            Json,
        }.Does(parsed =>
        {
            var value = Ask(parsed).Value(parsed.GetRequiredValue(symbol), parsed.GetValue(prices) ?? [], parsed.GetValue(AsOf));
            return Print(
                parsed,
                value,
                value.Warnings,
                ("Contract", $"{value.Root} {value.Strike.Plain()} {value.Right.Name()}"),
                ("Exercise", value.ExerciseCost.Dollars()),
                ("Delivers", value.DeliverableValue.Dollars()),
                ("Intrinsic", value.IntrinsicValue.Dollars() + (value.Estimated ? " (an estimate)" : "")),
                ("Break-even", value.BreakEven?.Dollars())
            );
        });
    }

    public static Command Positions()
    {
        var file = new Argument<string>("FILE") { Description = "CSV or XLSX with the columns symbol and quantity" };
        var from = Options.Date("--from", "The day on which the positions were held", required: true);
        var to = Options.Date("--to", "The day to carry them to; an earlier one carries them back", required: true);
        return new Command("positions", "Carry a position file through the adjustments between two dates")
        {
            file,
            from,
            to,
            KnownAt,
            Unreviewed,
        }.Does(parsed =>
        {
            var (questions, path) = (Ask(parsed), parsed.GetRequiredValue(file));
            try
            {
                var bytes = DiskFiles.ReadBytes(path);
                var carried = questions.WithMapper(mapper =>
                    PositionFile.Carry(bytes, mapper, parsed.GetValue(from)!.Value, parsed.GetValue(to)!.Value)
                );
                using var output = Console.OpenStandardOutput();
                TableWriter.Write(output, TableFormat.Csv, "positions", carried.Columns, carried.Rows);
                return Exit.With(carried.Problems.ConvertAll(problem => $"{path}, {problem}."));
            }
            catch (UserErrorException e)
            {
                return Exit.With([$"{path}: {e.Message}"]);
            }
        });
    }

    private static Questions Ask(ParseResult parsed) =>
        new(new Workspace(parsed).OpenExisting(), parsed.GetValue(Unreviewed), parsed.GetValue(KnownAt));

    private static int Print<T>(ParseResult parsed, T answer, List<string> warnings, params (string Label, string? Value)[] lines)
    {
        Console.WriteLine(
            parsed.GetValue(Json)
                ? MemoJson.Write(answer)
                : string.Join(
                    '\n',
                    lines
                        .Where(l => l.Value is not null)
                        .Concat(warnings.Select(w => ("Warning", (string?)w)))
                        .Select(l => $"{l.Item1,-12}{Terminal.Safe(l.Item2!)}")
                )
        );
        return Exit.Done;
    }
}
