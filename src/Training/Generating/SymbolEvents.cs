using System.Globalization;
using MemoPipeline.Extract.Parsing;
using static MemoPipeline.Training.Generating.TermsWriter;

namespace MemoPipeline.Training.Generating;

/// <summary>Memos that change a root and nothing else.</summary>
internal static class SymbolEvents
{
    public static void SymbolChange(MemoSheet s)
    {
        var after = s.Dice.Company(s.Issuer.Type);
        var named = s.Dice.Chance(0.75);
        after = named ? after : after with { Name = s.Issuer.Name };
        var options = s.Options(after.Ticker) with { Deliverables = Shares(after, 100) };
        var way = s.Dice.Pick("plain", "plain", "plain", "steps", "roots");
        s.Title(
            MemoEvent.SymbolChange,
            named ? s.Wording("Name/Symbol Change", "Name/Symbol/CUSIP Change", "Name/ Symbol/ CUSIP Change") : "Symbol Change"
        );
        s.Say(
            $"{s.Issuer} will change its {(!named ? "" : s.Dice.Chance(0.3) ? "name and its " : $"name to {after.Name} and its ")}trading symbol to {after.Ticker}, {s.Dice.Pick("following a rebranding", "as its listing moves")}."
        );
        List<Adjustment> all = [options];
        if (way == "steps")
        {
            all =
            [
                options with
                {
                    Symbols = [.. options.Symbols.Select(c => c with { New = c.Old })],
                },
                options with
                {
                    EffectiveDate = MemoSheet.BusinessDay(s.Effective.AddDays(1)),
                },
            ];
        }
        else if (way == "roots")
        {
            List<Deliverable> basket = [.. Shares(after, s.Dice.Between(5, 50)), Cash(s.Dice.Decimal(20, 900, 2))];
            all.Add((options with { Symbols = [new(s.Issuer.Adjusted(), after.Adjusted())], Deliverables = basket }).Priced());
        }

        string[] changes =
        [
            .. all.SelectMany(a =>
                a.Symbols.Select(c => (way == "steps" ? $"{s.Short(a.EffectiveDate!.Value)} - " : "") + Change(c))
            ),
        ];
        if (way == "steps")
        {
            s.Subject.AddRange([$"{s.Cased("Option Symbol:")} {changes[0]}", .. changes[1..]]);
        }
        else
        {
            s.SubjectSymbols(options with { Symbols = [.. all.SelectMany(a => a.Symbols)] });
        }

        s.SubjectDate();
        s.Say(
            $"Members must use {after.Ticker} commencing {MemoSheet.Long(all[^1].EffectiveDate!.Value)}.",
            "The other terms will not change."
        );
        s.DateRow();
        s.Row(LabelField.OptionSymbols, changes);
        s.Row(LabelField.Underlying, $"{s.Issuer.Ticker} changes to {after.Ticker}");
        s.ScaleRows(options);
        s.Row(
            LabelField.Deliverable,
            way == "roots"
                ? [.. all.SelectMany(a => Lines(a.Deliverables).Prepend(a.Symbols[0].New!))]
                : Lines(options.Deliverables)
        );
        s.SecurityRows(options.Deliverables);
        all.ForEach(a => s.Add(s.Remarks(a)));
    }

    public static void Consolidation(MemoSheet s)
    {
        var issuers = Enumerable
            .Range(0, s.Dice.Pick(1, 1, 2, 4))
            .Select(i => i == 0 ? s.Issuer : s.Dice.Company())
            .DistinctBy(c => c.Ticker)
            .ToList();
        var rows = new List<string> { "Name\tOld Symbol\tNew Symbol\tSeries" };
        foreach (var issuer in issuers)
        {
            var change = new SymbolChange($"{s.Dice.Between(1, 2)}{issuer.Ticker}", issuer.Ticker);
            var series = Enumerable
                .Range(0, s.Dice.Between(1, 4))
                .Select(_ => new Series(
                    s.Dice.Pick(OptionRight.Call, OptionRight.Put),
                    MemoSheet.BusinessDay(s.Effective.AddDays(s.Dice.Between(5, 400))),
                    s.Dice.Between(2, 200) * 2.5m
                ))
                .ToList();
            rows.AddRange(
                series.Select(x =>
                    $"{issuer.Name.ToUpperInvariant()}\t{change.Old}\t{change.New}\t{x.Right.ToString()[0]} {x.Expiration.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture)} {x.Strike.Plain()}"
                )
            );
            s.Add(
                new Adjustment
                {
                    EffectiveDate = s.Effective,
                    Symbols = [change],
                    Series = series,
                }
            );
        }

        if (issuers.Count == 1)
        {
            s.Title(MemoEvent.Consolidation, "Flex Position Consolidation");
            s.Subject.Add($"{s.Cased("Option Symbol:")} {s.Truth.Adjustments[0].Symbols[0].Old}");
        }
        else
        {
            s.Subject.Add(s.Cased("Multiple Flex Position Consolidations"));
            s.Truth = s.Truth with { Event = MemoEvent.Consolidation };
        }

        s.SubjectDate("Effective Date");
        s.Say($"OCC will consolidate the flex series below at the opening of business on {MemoSheet.Long(s.Effective)}.");
        s.DateRow();
        s.Table(rows);
    }
}
