using MemoPipeline.Extract.Parsing;
using static MemoPipeline.Training.Generating.TermsWriter;

namespace MemoPipeline.Training.Generating;

/// <summary>Memos about splits, dividends and distributions.</summary>
internal static class ShareEvents
{
    public static void ReverseSplit(MemoSheet s)
    {
        var old = s.Dice.Pick(2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40);
        var ratio = Math.Round(1m / old, 6);
        var renamed = s.Dice.Chance(0.2);
        var after = renamed ? s.Dice.Company(s.Issuer.Type) : s.Issuer;
        var options = (s.Options(after.Adjusted()) with { Deliverables = Shares(after, Numbers.Times(ratio, 100)) }).Priced();
        s.Title(
            MemoEvent.ReverseSplit,
            renamed
                ? "Reverse Split and Name/Symbol/CUSIP Change"
                : s.Wording("Reverse Split", "Reverse Split", "Share Consolidation"),
            renamed ? [MemoEvent.SymbolChange] : []
        );
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say(
            $"{s.Issuer} {s.Dice.Pick("has announced", "will carry out")} a 1-for-{old} reverse stock split.",
            $"Every share is to be converted into the right to receive {ratio.Plain()} of a new share, before the market open on {MemoSheet.Long(s.Effective)}."
        );
        s.Truth = s.Truth with { Ratio = ratio };
        s.Terms(options);
    }

    public static void Split(MemoSheet s)
    {
        var (now, old) = s.Dice.Pick((2, 1), (2, 1), (3, 1), (4, 1), (5, 1), (10, 1), (3, 2), (5, 4));
        Scaled(s, MemoEvent.Split, (decimal)now / old, $"{now} For {old} Stock Split", $"{now} for {old} stock split");
    }

    public static void StockDividend(MemoSheet s)
    {
        var percent = s.Dice.Pick(2, 3, 4, 5, 10);
        Scaled(s, MemoEvent.StockDividend, 1 + (percent / 100m), $"{percent}% Stock Dividend", $"{percent}% stock dividend");
    }

    public static void CashDistribution(MemoSheet s)
    {
        var amount = s.Dice.Chance(0.7) ? s.Dice.Decimal(15, 900, 2) : s.Dice.Decimal(1500, 90000, 4);
        var same = s.Options(s.Issuer.Ticker) with { Deliverables = Shares(s.Issuer, 100) };
        var way = s.Dice.Pick("strike", "strike", "cash", "both");
        var options =
            way == "cash"
                ? (s.Options(s.Issuer.Adjusted()) with { Deliverables = [.. same.Deliverables, Cash(amount * 100)] }).Priced()
                : same with
                {
                    StrikeDivisor = null,
                    StrikeReduction = amount,
                };
        s.Title(MemoEvent.CashDistribution, s.Wording("Cash Distribution", "Cash Distribution", "Special Dividend"));
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say(
            $"{s.Issuer} {s.Dice.Pick("has announced", "has declared", "will pay")} a special cash dividend of {amount.Dollars()} a share.",
            s.Calendar()
        );
        s.Truth = s.Truth with { CashPerShare = amount };
        if (way != "both")
        {
            s.Terms(options);
            return;
        }

        var next = MemoSheet.BusinessDay(s.Effective.AddDays(1));
        var first = same with { Deliverables = [.. same.Deliverables, Cash(amount * 100)] };
        s.Heading("Contract Adjustment");
        s.DateRow();
        s.MultiplierRow(100);
        s.Row(LabelField.ContractMultiplier, "1");
        s.Row(LabelField.StrikePrices, $"{s.Short(s.Effective)} - No Change", $"{s.Short(next)} - Reduced by {amount.Plain()}");
        s.Row(LabelField.OptionSymbols, [.. same.Symbols.Select(Change)]);
        s.Row(
            LabelField.Deliverable,
            [s.Short(s.Effective), .. Lines(first.Deliverables), s.Short(next), .. Lines(same.Deliverables)]
        );
        s.SecurityRows(same.Deliverables);
        s.Add(first);
        s.Add(options with { EffectiveDate = next });
    }

    public static void Distribution(MemoSheet s)
    {
        var child = s.Dice.Company(
            s.Dice.Pick(
                SecurityType.Common,
                SecurityType.Common,
                SecurityType.Ordinary,
                SecurityType.Warrant,
                SecurityType.Unit,
                SecurityType.Preferred
            )
        );
        var ratio = s.Dice.Pick(0.5m, 0.25m, 0.1m, 1m, 0.333333m, s.Dice.Decimal(150, 9999, 4));
        var share = s.Dice.Between(1, 10) * 5;
        var items = Shares(s.Issuer, 100)
            .Concat(Shares(child, Numbers.Times(ratio, 100)))
            .Select(d =>
                d.Kind == DeliverableKind.Security ? d with { Allocation = d.Symbol == child.Ticker ? share : 100 - share } : d
            )
            .ToList();
        items[1] = s.Dice.Chance(0.3) ? items[1] with { Delayed = true, Note = "subject to delayed settlement" } : items[1];
        var options = (s.Options(s.Issuer.Adjusted()) with { Deliverables = items }).Priced();
        var futures = s.Dice.Chance(0.25)
            ? options with
            {
                Product = Product.Future,
                Symbols = [new($"{s.Issuer.Ticker}1D", $"{s.Issuer.Ticker}2D")],
            }
            : null;
        s.Title(MemoEvent.Distribution, s.Wording("Distribution", "Distribution", "Spin-Off"));
        s.SubjectSymbols(options);
        s.Terms(options, futures is null ? "Contract Adjustment" : "Contract Adjustment - Options");
        if (futures is not null)
        {
            s.SubjectSymbols(futures);
            s.Terms(futures, "Contract Adjustment - Futures");
        }

        s.SubjectDate();
        s.Heading("Background");
        s.Say(
            $"{s.Issuer} {s.Dice.Pick("has announced", "is making")} a distribution of {child} {child.Descriptor} to its holders.",
            $"The distribution ratio is {ratio.Plain()} {child.Ticker} for each {s.Issuer.Ticker} share held.",
            s.Calendar()
        );
        s.Truth = s.Truth with { Ratio = ratio };
    }

    public static void Rights(MemoSheet s)
    {
        var rights = s.Dice.Company(SecurityType.Right) with { Name = s.Issuer.Name, Ticker = s.Issuer.Ticker + "R" };
        var options = (
            s.Options(s.Issuer.Adjusted()) with
            {
                Deliverables = [.. Shares(s.Issuer, 100), .. Shares(rights, 100)],
            }
        ).Priced();
        s.Title(MemoEvent.Rights, s.Wording("Rights Distribution", "Rights Offering"));
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say($"{s.Issuer} has declared a rights offering, in which holders may subscribe for new shares.");
        s.Fact(s.Dice.Pick("Price", "Subscription Price"), $"{s.Dice.Decimal(100, 3000, 2).Dollars()} to subscribe");
        var (label, expires) = (s.Dice.Pick("Expiration", "Offer Ends", "Deadline"), s.Effective.AddDays(21));
        s.Fact(label, MemoSheet.Long(expires));
        s.Fact(s.Dice.Pick("Subscription Agent", "Agent", "Depositary"), s.Dice.Company().Name);
        s.Fact("Guaranty Period", s.Dice.Pick("Unknown", "2 business days"));
        s.Terms(options with { Deliverables = [options.Deliverables[0], options.Deliverables[1] with { Expires = expires }] });
    }

    /// <summary>A whole ratio multiplies the contracts; an odd one enlarges each and gives it a new root.</summary>
    private static void Scaled(MemoSheet s, MemoEvent kind, decimal ratio, string wording, string prose)
    {
        var whole = ratio % 1 == 0;
        var size = whole ? 100 : decimal.Round(100 * ratio);
        var options = s.Options(whole ? s.Issuer.Ticker : s.Issuer.Adjusted()) with
        {
            Multiplier = size,
            ContractMultiplier = whole ? ratio : 1,
            StrikeDivisor = ratio,
            Deliverables = Shares(s.Issuer, size),
        };
        var (lowest, step) = (s.Dice.Between(2, 40) * 5, s.Dice.Pick(1m, 2.5m, 5m));
        options = options with
        {
            Strikes =
            [
                .. Enumerable
                    .Range(0, s.Dice.Pick(4, 8, 12, 60))
                    .Select(i => lowest + (i * step))
                    .Select(k => new StrikeChange(k, options.ComputeStrike(k))),
            ],
        };
        s.Title(kind, s.Wording(wording));
        s.SubjectSymbols(options);
        s.SubjectDate("Ex-Date");
        s.Say($"{s.Issuer} {s.Dice.Pick("has announced", "has declared")} a {prose}.", s.Calendar());
        s.Say($"Under Article VI, {s.Issuer.Ticker} options are adjusted as follows:");
        s.Truth = s.Truth with { Ratio = ratio };
        s.Terms(options);
    }
}
