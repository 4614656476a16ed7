using MemoPipeline.Extract.Parsing;
using static MemoPipeline.Training.Generating.TermsWriter;

namespace MemoPipeline.Training.Generating;

/// <summary>Memos about mergers, liquidations and bankruptcies.</summary>
internal static class TakeoverEvents
{
    public static void Merger(MemoSheet s)
    {
        s.Truth = s.Truth with { Anticipated = s.Dice.Chance(0.3) };
        var buyer = s.Dice.Company(SecurityType.Common);
        var ratio = s.Dice.Decimal(500, 25000, 4);
        decimal? cash = s.Dice.Chance(0.35) ? s.Dice.Decimal(100, 6000, 2) : null;
        var items = Shares(buyer, Numbers.Times(ratio, 100));
        var options = (
            s.Options(buyer.Adjusted()) with
            {
                Deliverables = cash is null ? items : [.. items, Cash(cash.Value * 100)],
            }
        ).Priced();
        s.Title(MemoEvent.Merger, s.Truth.Anticipated ? "Adjustment" : "Contract Adjustment");
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Terms(options);
        if (s.Dice.Chance(0.3))
        {
            return;
        }

        s.Heading("Background");
        s.Say(
            Vote(s, buyer),
            $"Each {s.Issuer.Ticker} share is converted into the right to receive {ratio.Plain()} {buyer.Ticker} shares{(cash is null ? "" : $" and {cash.Value.Dollars()} cash")}."
        );
        s.Truth = s.Truth with { Ratio = ratio, CashPerShare = cash };
    }

    public static void ElectionMerger(MemoSheet s)
    {
        s.Truth = s.Truth with { Anticipated = s.Dice.Chance(0.5) };
        var buyer = s.Dice.Company(SecurityType.Common);
        var open = new Deliverable
        {
            Kind = DeliverableKind.Undetermined,
            Text = "Whatever a non-electing holder of 100 shares turns out to be owed.",
            Delayed = true,
        };
        var options = s.Options(buyer.Adjusted()) with { Deliverables = [open] };
        s.Title(MemoEvent.Merger, s.Truth.Anticipated ? "Adjustment" : "Contract Adjustment");
        s.Subject[0] = s.Subject[0].Insert(s.Issuer.Name.Length, s.Cased(" (Election Merger)"));
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say(Vote(s, buyer), "Holders may elect shares or cash, and each choice is subject to proration.");
        s.Fact("Election Deadline", MemoSheet.Long(s.Date.AddDays(3)));
        s.Terms(options);
    }

    public static void CashSettlement(MemoSheet s)
    {
        var liquidation = s.Dice.Chance(0.25);
        s.Issuer = liquidation ? s.Dice.Company(SecurityType.Fund) : s.Issuer;
        s.Truth = s.Truth with { Anticipated = !liquidation && s.Dice.Chance(0.3), CashPerShare = s.Dice.Decimal(100, 19000, 2) };
        var price = s.Truth.CashPerShare!.Value;
        var options = CashOnly(s, price * 100);
        s.Title(
            MemoEvent.CashSettlement,
            liquidation
                ? "Liquidation/Cash Settlement"
                : s.Wording("Cash Settlement", "Cash Settlement/Acceleration of Expirations")
        );
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say(
            liquidation ? $"{s.Issuer} has sold its holdings and is being liquidated." : Vote(s, s.Dice.Company()),
            $"Each {s.Issuer.Ticker} share is converted into the right to receive {price.Dollars()} in cash."
        );
        s.Heading("Contract Adjustment");
        s.DateRow();
        s.Row(LabelField.Deliverable, $"{(price * 100).Dollars()} Cash ({price.Dollars()} x 100)");
        Accelerate(s, options);
    }

    public static void Bankruptcy(MemoSheet s)
    {
        var options = CashOnly(s, 0);
        s.Title(
            MemoEvent.Bankruptcy,
            s.Dice.Pick("Contract Adjustment/Acceleration of Expirations", "Contract Adjustment", "Bankruptcy")
        );
        s.SubjectSymbols(options);
        s.SubjectDate();
        s.Say(
            $"A bankruptcy court has confirmed the Chapter 11 plan of {s.Issuer}, under which the existing shares are cancelled and receive nothing."
        );
        s.Heading("Contract Adjustment");
        s.Say($"Effective {MemoSheet.Long(s.Effective)}, {s.Issuer.Ticker} options no longer call for delivery of shares.");
        Accelerate(s, options);
    }

    private static Adjustment CashOnly(MemoSheet s, decimal amount) =>
        s.Options(s.Issuer.Ticker) with
        {
            Multiplier = null,
            ContractMultiplier = null,
            StrikeDivisor = null,
            Deliverables = [Cash(amount)],
            Settlement = Settlement.Cash,
        };

    private static void Accelerate(MemoSheet s, Adjustment options)
    {
        s.Say($"{s.Issuer.Ticker} options settle in the cash settlement system.");
        if (s.Truth.Anticipated)
        {
            s.Add(options);
            return;
        }

        var expiry = MemoSheet.BusinessDay(s.Effective.AddDays(s.Dice.Between(3, 30)));
        s.Heading("Acceleration of Expirations");
        s.Say($"Under Rule 807, each series expiring after {s.Short(expiry)} is advanced to {s.Short(expiry)}.");
        s.Row(LabelField.ExistingExpiration, "All months");
        s.Row(LabelField.NewExpiration, s.Short(expiry));
        s.Add(options with { AcceleratedExpiration = expiry });
    }

    private static string Vote(MemoSheet s, Company buyer)
    {
        var deal = s.Dice.Pick("merger", "merger", "merger", "scheme of arrangement", "takeover");
        return s.Truth.Anticipated
            ? $"Shareholders of {s.Issuer} will vote next month on a proposed {deal} with {buyer}, which has yet to be approved."
            : $"Shareholders of {s.Issuer} voted for a proposed {deal} with a subsidiary of {buyer}, and it has been approved and consummated.";
    }
}
