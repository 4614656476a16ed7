using MemoPipeline.Cli.Shell;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Store.Answers;

namespace MemoPipeline.Cli.Commands;

internal static class LedgerCommands
{
    private static readonly Option<DateOnly?> AsOf = CommonOptions.Date("--as-of", "The day to answer for [default: today]");
    public static readonly Option<bool> Unreviewed = CommonOptions.Flag(
        "--include-unreviewed",
        "Also use memos that await review"
    );
    public static readonly Option<bool> Json = CommonOptions.Flag("--json", "Print JSON");

    public static readonly Option<DateTimeOffset?> KnownAt = CommonOptions.Parsed(
        "--known-at",
        "TIME",
        "Answer as the database would have then; UTC unless a zone is given",
        Timestamps.TryParse,
        "a time such as 2021-09-10T14:30:00Z"
    );

    public static Command Terms()
    {
        var symbol = new Argument<string>("SYMBOL")
        {
            Description = "A root, or a contract symbol as a broker or vendor spells it",
        };
        return new Command("terms", "Show what a root or contract delivers") { symbol, AsOf, KnownAt, Unreviewed, Json }.Does(
            parsed =>
            {
                var terms = Ask(parsed).Terms(parsed.GetRequiredValue(symbol), parsed.GetValue(AsOf));
                return Print(
                    parsed,
                    terms,
                    terms.Warnings,
                    terms.Cautions,
                    ("Root", $"{terms.Root} on {terms.AsOf.Iso()}"),
                    ("Delivers", terms.Deliverables.Describe()),
                    ("Multiplier", terms.Multiplier.Plain() ?? "not stated"),
                    ("Formula", FormulaOf(terms)),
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
                value.Cautions,
                ("Contract", $"{value.Root} {value.Strike.Plain()} {value.Right.Name()}"),
                ("Exercise", value.ExerciseCost.Dollars()),
                ("Delivers", value.DeliverableValue.Dollars()),
                ("Intrinsic", value.IntrinsicValue.Dollars() + (value.Estimated ? " (an estimate)" : "")),
                ("Break-even", value.BreakEven?.Dollars())
            );
        });
    }

    public static Command Roots()
    {
        var security = new Argument<string>("SECURITY") { Description = "A ticker, in any spelling, or a CUSIP" };
        return new Command("roots", "Show the roots that deliver a security") { security, AsOf, KnownAt, Unreviewed, Json }.Does(
            parsed =>
            {
                var (ask, asked) = (Ask(parsed), parsed.GetRequiredValue(security));
                var (roots, waiting) = (
                    ask.Roots(asked, parsed.GetValue(AsOf)),
                    ask.RootsAwaitingReview(asked, parsed.GetValue(AsOf))
                );
                var lines = roots.SelectMany(root =>
                    root.Cautions.Select(Line)
                        .Concat(root.Notices.Select(notice => ("Note", (string?)notice.Message)))
                        .Prepend((root.Root, $"{root.Delivers}, since {root.ValidFrom.Iso()}"))
                );
                foreach (var root in waiting)
                {
                    var memo = root.Memos is [.., var number] ? $"Memo {number}" : "A memo";
                    Terminal.Say($"{memo} awaits review, and has {root.Root} delivering {asked}. --include-unreviewed shows it.");
                }

                if (roots.Count + waiting.Count == 0)
                {
                    Terminal.Say($"No memo on file has a root delivering {asked} on that day.");
                }

                return Print(parsed, roots, [], [], [.. lines]);
            }
        );
    }

    public static LedgerQueries Ask(ParseResult parsed) =>
        new(new CommandContext(parsed).OpenExisting(), parsed.GetValue(Unreviewed), parsed.GetValue(KnownAt));

    private static (string, string?) Line(Caution caution) => ("Caution", $"{caution.Code}: {caution.Message}");

    private static string? FormulaOf(ContractTerms terms) =>
        terms.Pricing is not { } pricing
            ? null
            : $"{terms.Root} = {string.Join(" + ", pricing.Terms.Select(t => $"{t.Value.Plain()} ({t.Key})").Concat(pricing.Cash == 0 ? [] : [pricing.Cash.Plain()]))}";

    /// <param name="warnings">They include the cautions' messages, which are printed once.</param>
    private static int Print<T>(
        ParseResult parsed,
        T answer,
        List<string> warnings,
        List<Caution> cautions,
        params (string Label, string? Value)[] facts
    )
    {
        var others = warnings
            .Except(cautions.Select(c => c.Message))
            .Select((string Label, string? Value) (warning) => ("Warning", warning));
        var lines = facts
            .Concat(others)
            .Concat(cautions.Select(Line))
            .Where(line => line.Item2 is not null)
            .Select(line => $"{line.Item1,-12}{Terminal.Safe(line.Item2!)}");
        foreach (var line in parsed.GetValue(Json) ? [MemoJson.Write(answer)] : lines)
        {
            Console.WriteLine(line);
        }

        return ExitCode.Done;
    }
}
