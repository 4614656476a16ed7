using MemoPipeline.Extract.Parsing;
using static MemoPipeline.Training.Generating.TermsWriter;

namespace MemoPipeline.Training.Generating;

/// <summary>Memos about roots that an earlier memo adjusted.</summary>
internal static class FollowUpEvents
{
    public static void CashInLieu(MemoSheet s)
    {
        var prior = Shares(s.Issuer, s.Dice.Between(2, 90) + s.Dice.Pick(0.5m, 0.3333m, 0.6667m, 0.25m, 0.86m));
        var (fraction, price, root) = (prior[1].Quantity!.Value, s.Dice.Decimal(900, 9000, 2), s.Issuer.Adjusted());
        var cash = Numbers.Cents(fraction * price);
        Recall(s, prior);
        s.Say(
            $"The price of {price.Dollars()} per whole {s.Issuer.Ticker} share is used to determine the cash in lieu amount as follows:"
        );
        s.Table([$"{fraction.Plain()} x {price.Dollars()} = {cash.Dollars()}"]);
        if (s.Issuer.Type == SecurityType.Ads && cash > 1)
        {
            s.Say("With a cancellation fee, the total cash amount is as follows:");
            s.Table([$"{cash.Dollars()} - $0.25 = {(cash -= 0.25m).Dollars()}"]);
        }

        var options = new Adjustment
        {
            EffectiveDate = s.Date,
            Symbols = [new(root, root)],
            Multiplier = 100,
            StrikeDivisor = 1,
            Deliverables = [prior[0], Cash(cash)],
        }.Priced();
        s.Title(MemoEvent.CashInLieu, "Cash In Lieu Settlement");
        s.SubjectSymbols(options);
        s.Say($"The {root} terms are as follows:");
        s.Row(LabelField.Deliverable, Lines(options.Deliverables));
        s.Row(LabelField.StrikePrices, "Unchanged");
        s.SecurityRows(options.Deliverables);
        s.MultiplierRow(100);
        s.Add(s.Remarks(options));
    }

    public static void FurtherAdjustment(MemoSheet s)
    {
        var (held, cash, root) = (s.Dice.Between(2, 9) * 10, Cash(s.Dice.Decimal(50, 4000, 2)), s.Issuer.Adjusted());
        var other = s.Dice.Company(SecurityType.Common);
        var own = Shares(s.Issuer, held);
        Recall(s, [.. own, cash]);
        var kind = s.Dice.Pick(MemoEvent.ReverseSplit, MemoEvent.Distribution, MemoEvent.Merger, MemoEvent.CashDistribution);
        var (ratio, dividend) = (s.Dice.Pick(0.1m, 0.2m, 0.5m), s.Dice.Decimal(20, 400, 2));
        (string Story, List<Deliverable> Items) cause = kind switch
        {
            MemoEvent.ReverseSplit => (
                $"has announced a 1-for-{(1 / ratio).Plain()} reverse stock split, so each share is converted into {ratio.Plain()} new shares.",
                [.. Shares(s.Issuer, held * ratio), cash]
            ),
            MemoEvent.Distribution => (
                $"is making a distribution of {other} shares. The distribution ratio is {ratio.Plain()} for each share held.",
                [own.Single() with { Allocation = 80 }, Shares(other, held * ratio).Single() with { Allocation = 20 }, cash]
            ),
            MemoEvent.Merger => (
                $"has completed its merger with {other}, and each share is converted into the right to receive {ratio.Plain()} {other.Ticker} shares.",
                [.. Shares(other, held * ratio), cash]
            ),
            _ => (
                $"has declared a special cash dividend of {dividend.Dollars()} a share.",
                [.. own, Cash(cash.Amount!.Value + (held * dividend))]
            ),
        };
        s.Say($"{s.Issuer} {cause.Story}");
        s.Truth = kind == MemoEvent.CashDistribution ? s.Truth with { CashPerShare = dividend } : s.Truth with { Ratio = ratio };
        var options = (
            s.Options(kind == MemoEvent.Merger ? other.Adjusted(2) : root, root) with
            {
                Deliverables = cause.Items,
            }
        ).Priced();
        s.Title(kind, "Further Adjustment");
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Terms(options);
    }

    private static void Recall(MemoSheet s, List<Deliverable> prior)
    {
        var cited = Math.Clamp(s.Truth.Number!.Value - s.Dice.Between(5, 900), 10000, 99999);
        s.Truth = s.Truth with { PriorDeliverables = [.. prior.Select(d => d with { Cusip = null })], Citations = [cited] };
        s.Say(
            $"{s.Issuer.Name} options were adjusted on {MemoSheet.Long(MemoSheet.BusinessDay(s.Date.AddDays(-9)))} (See OCC Information Memo #{cited}).",
            $"Their deliverable became {string.Join(", and ", Lines(prior))}."
        );
    }
}
