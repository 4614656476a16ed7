using System.Globalization;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Training.Generating;

/// <summary>Writes the rows, formula and remarks that state an adjustment, and records it as true.</summary>
internal static class TermsWriter
{
    /// <summary>A standard option on <paramref name="sheet"/>'s issuer, and perhaps its FLEX twin, taking a new root.</summary>
    public static Adjustment Options(this MemoSheet sheet, string newRoot, string? oldRoot = null)
    {
        var change = new SymbolChange(oldRoot ?? sheet.Issuer.Ticker, newRoot);
        return new Adjustment
        {
            EffectiveDate = sheet.Truth.Anticipated ? null : sheet.Effective,
            Symbols = sheet.Dice.Chance(0.2) ? [change, new SymbolChange($"2{change.Old}", $"2{change.New}")] : [change],
            Multiplier = 100,
            ContractMultiplier = 1,
            StrikeDivisor = 1,
        };
    }

    /// <summary>Whole shares, and cash in lieu of the rest.</summary>
    public static List<Deliverable> Shares(Company company, decimal quantity)
    {
        var whole = decimal.Floor(quantity);
        List<Deliverable> items =
        [
            new()
            {
                Quantity = whole,
                Symbol = company.Ticker,
                Name = company.Name,
                SecurityType = company.Type,
                Cusip = company.Cusip,
            },
        ];
        return quantity == whole
            ? items
            :
            [
                .. items,
                new()
                {
                    Kind = DeliverableKind.CashInLieu,
                    Quantity = quantity - whole,
                    Symbol = company.Ticker,
                    Delayed = true,
                },
            ];
    }

    public static Deliverable Cash(decimal amount) =>
        new()
        {
            Kind = DeliverableKind.Cash,
            Amount = amount,
            Currency = "USD",
        };

    public static Adjustment Priced(this Adjustment a) =>
        a with
        {
            Pricing = new Pricing
            {
                Terms = a.Deliverables.Shares().ToDictionary(s => s.Key, s => s.Value / 100),
                Cash = a.Deliverables.Cash() / 100,
            },
        };

    public static string Describe(Deliverable item, bool isNew = false) =>
        item.Kind switch
        {
            _ when item.Note is { } note => $"{Describe(item with { Note = null }, isNew)} ({note})",
            DeliverableKind.Security =>
                $"{item.Quantity.Plain()} {(isNew ? "(New) " : "")}{item.Name} ({item.Symbol}) {new Company("", "", "", item.SecurityType!.Value).Descriptor}",
            DeliverableKind.CashInLieu => $"Cash in lieu of {item.Quantity.Plain()} fractional {item.Symbol} Shares",
            DeliverableKind.Cash => $"{item.Amount!.Value.Dollars()} Cash",
            _ => item.Text!,
        };

    public static string[] Lines(IReadOnlyList<Deliverable> items, bool isNew = false) =>
        items.Count == 1 ? [Describe(items[0], isNew)] : [.. items.Select((item, i) => $"{i + 1}) {Describe(item, isNew)}")];

    public static string Change(SymbolChange s) => $"{s.Old} {(s.Old == s.New ? "remains" : "changes to")} {s.New}";

    /// <summary>The usual section: heading, rows, and the formula and settlement if there are any.</summary>
    public static void Terms(this MemoSheet sheet, Adjustment a, string heading = "Contract Adjustment")
    {
        sheet.Heading(heading);
        sheet.DateRow();
        sheet.Row(
            a.Product == Product.Future ? LabelField.FuturesSymbols : LabelField.OptionSymbols,
            [.. a.Symbols.Select(Change)]
        );
        sheet.ScaleRows(a);
        sheet.Row(LabelField.Deliverable, Lines(a.Deliverables, sheet.Dice.Chance(0.3)));
        sheet.SecurityRows(a.Deliverables);
        sheet.Add(sheet.Remarks(a));
    }

    public static void DateRow(this MemoSheet sheet) =>
        sheet.Row(
            LabelField.EffectiveDate,
            sheet.Truth.Anticipated
                ? "Effective the opening of the business day after the transaction is completed."
                : MemoSheet.Long(sheet.Effective)
        );

    public static void ScaleRows(this MemoSheet sheet, Adjustment a)
    {
        var inWords = sheet.Dice.Chance(0.35);
        var rows = new List<Action>
        {
            () =>
                sheet.Row(
                    LabelField.ContractMultiplier,
                    inWords && a.ContractMultiplier == 1 ? "No Change" : a.ContractMultiplier.Plain()!
                ),
            () => sheet.MultiplierRow(a.Multiplier!.Value),
        };
        rows.Insert(sheet.Dice.Between(0, 2), () =>
        {
            if (a.StrikeReduction is { } cut)
            {
                sheet.Row(
                    LabelField.StrikePrices,
                    $"Reduced by {cut.Plain()} (for example, a strike of 40.00 becomes {Money(a.ComputeStrike(40))})"
                );
            }
            else
            {
                var (field, value) =
                    inWords && a.StrikeDivisor == 1
                        ? (LabelField.StrikePrices, sheet.Dice.Pick("No Change", "Unchanged"))
                        : (LabelField.StrikeDivisor, a.StrikeDivisor.Plain()!);
                sheet.Row(field, value);
            }
        });
        rows.ForEach(write => write());
    }

    public static void MultiplierRow(this MemoSheet sheet, decimal multiplier) =>
        sheet.Row(
            LabelField.Multiplier,
            multiplier.Plain()
                + sheet.Dice.Pick(
                    "",
                    $" (e.g., a premium of 2.50 yields {(2.5m * multiplier).Dollars()})",
                    $" (e.g., 1.00 equals ${multiplier.Plain()})"
                )
        );

    public static void SecurityRows(this MemoSheet sheet, IReadOnlyList<Deliverable> items)
    {
        var securities = items.Securities();
        if (securities.Exists(d => d.Allocation is not null))
        {
            sheet.Row(LabelField.Allocation, [.. securities.Select(d => $"{d.Symbol}: {d.Allocation.Plain()}%")]);
        }

        if (securities.Count > 0)
        {
            sheet.Row(
                LabelField.Cusips,
                securities.Count == 1 && sheet.Dice.Chance(0.5)
                    ? [securities[0].Cusip!]
                    : [.. securities.Select(d => $"{d.Symbol}: {d.Cusip}")]
            );
        }
    }

    /// <summary>Writes the strike table, formula and settlement, and returns the adjustment with what they add.</summary>
    public static Adjustment Remarks(this MemoSheet sheet, Adjustment a)
    {
        var root = a.Symbols[0].New;
        if (a.Strikes.Count > 0)
        {
            sheet.Table(a.Strikes.Select(s => $"{Money(s.Old)}\t{Money(s.New)}").Prepend(sheet.Cased("Old Strike\tNew Strike")));
            sheet.Say("Strikes added after this memo will be adjusted using the divisor.");
        }

        if (a.Pricing is { } pricing)
        {
            sheet.Heading("Pricing");
            sheet.Say($"The underlying price of {root} is calculated as follows:");
            var terms = pricing.Terms.Select(t => t.Value == 1 ? t.Key : $"{t.Value.Plain()} ({t.Key})");
            sheet.Table([$"{root} = {string.Join(" + ", pricing.Cash == 0 ? terms : terms.Append(pricing.Cash.Plain()))}"]);
        }

        if (!a.Deliverables.Any(DeliverableKind.CashInLieu))
        {
            return a;
        }

        sheet.Heading("Delayed Settlement");
        sheet.Say(
            $"The shares in {root} will settle through NSCC.",
            $"OCC will delay the cash portion of {root} until its amount is determined."
        );
        return a with
        {
            Settlement = Settlement.Nscc,
            Deliverables = [.. a.Deliverables.Select(d => d with { Delayed = d.Delayed || d.Kind != DeliverableKind.Security })],
        };
    }

    /// <summary>The record, payable and ex-dates, as sentences.</summary>
    public static string Calendar(this MemoSheet sheet)
    {
        var (record, payable) = (
            sheet.Effective.AddDays(-sheet.Dice.Between(3, 12)),
            sheet.Effective.AddDays(sheet.Dice.Between(-1, 9))
        );
        sheet.Truth = sheet.Truth with { RecordDate = record, PayableDate = payable, ExDate = sheet.Effective };
        return sheet.Dice.Chance(0.5)
            ? $"Its record date is {MemoSheet.Long(record)}, its payable date is {MemoSheet.Long(payable)}, and its ex-date is {MemoSheet.Long(sheet.Effective)}."
            : $"Holders of record on {MemoSheet.Long(record)} will be paid on {MemoSheet.Long(payable)}. The exchange has named {MemoSheet.Long(sheet.Effective)} as the ex-distribution date.";
    }

    public static string Money(decimal value) => value.ToString("0.00", CultureInfo.InvariantCulture);
}
