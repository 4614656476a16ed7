using MemoPipeline.Ledger.References;

namespace MemoPipeline.Holdings.References;

/// <summary>Reads OCC's daily Equity Special Settlements report: a blank-separated record for each component of each non-standard root.</summary>
internal static partial class SettlementsReport
{
    private const int BytesToRecognise = 8000;
    private const string Pended = "00000000";

    public static bool IsReport(byte[] bytes) =>
        Sign().IsMatch(TextDecoder.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, BytesToRecognise))));

    /// <param name="asOf">In place of the report's own activity date.</param>
    public static ReferenceFile Read(byte[] bytes, string name, DateOnly? asOf = null)
    {
        var text = TextDecoder.Decode(bytes).ReplaceLineEndings("\n");
        var records = text.Split('\n')
            .Index()
            .Where(line => RecordStart().IsMatch(line.Item))
            .Select(line => Parse(line.Item, line.Index + 1))
            .ToList();
        var total = Total().Matches(text) is [var only]
            ? Numbers.Parse(only.Groups["n"].Value)
            : throw new UserErrorException(
                "The report does not end with one REPORT DETAIL TOTAL, so it may be cut short. Save it again."
            );
        if (total != records.Count)
        {
            throw new UserErrorException(
                $"The report's total is {total.Plain()} records, but it has {records.Count}. It is cut short or damaged; save it again."
            );
        }

        var day = asOf
            ?? Dates.Parse(ActivityDate().Match(text).Groups["date"].Value)
            ?? throw new UserErrorException("The report has no ACTIVITY DATE. Give --as-of.");
        return new ReferenceFile(
            ReferenceKind.OccReport,
            name,
            day,
            [.. records.GroupBy(record => record.Groups["root"].Value.ToUpperInvariant()).Select(Entry)]
        );
    }

    private static Match Parse(string line, int number) =>
        Record().Match(line) is { Success: true } record
            ? record
            : throw new UserErrorException(
                $"Line {number} of the report is not a whole record, so the report is damaged: \"{line.Trim()}\"."
            );

    /// <summary>A root is listed once for each product that has it, with the same components.</summary>
    private static ReferenceEntry Entry(IGrouping<string, Match> records)
    {
        var components = records.DistinctBy(r => Numbers.ParseInt(r.Groups["number"].ValueSpan)).ToList();
        return new ReferenceEntry(
            records.Key,
            components.ConvertAll(Component),
            components.Count >= Numbers.ParseInt(components[0].Groups["of"].ValueSpan)
        );
    }

    /// <summary>The fixed amount is for each unit. Cash that is pended or has no amount is still to be fixed.</summary>
    private static Deliverable Component(Match record)
    {
        decimal Figure(string name) => Numbers.Parse(record.Groups[name].ValueSpan);
        if (record.Groups["method"].Value.Equals("MON", StringComparison.OrdinalIgnoreCase))
        {
            var amount = Figure("units") * Figure("amount");
            return new Deliverable
            {
                Kind = DeliverableKind.Cash,
                Amount = amount,
                Delayed = amount == 0 || record.Groups["settles"].Value == Pended,
            };
        }

        return new Deliverable
        {
            Symbol = record.Groups["symbol"].Value.ToUpperInvariant(),
            Cusip = record.Groups["cusip"].Success ? record.Groups["cusip"].Value.ToUpperInvariant() : null,
            Quantity = Figure("units"),
            Allocation = Figure("percent"),
        };
    }

    [GeneratedRegex(
        @"NON-STANDARD SETTLEMENTS.{0,80}ACTIVITY DATE|^\s*0?706\s+\S{1,8}\s+OSTK\s",
        Patterns.AnyCase | RegexOptions.Multiline
    )]
    private static partial Regex Sign();

    [GeneratedRegex(@"^\s*0?706\s")]
    private static partial Regex RecordStart();

    /// <example>0706 ABC1 OSTK USD EU 01 01 ABC 10 CNS 100 0.00 20260302 20260303</example>
    [GeneratedRegex(
        $$"""
            ^\s*0?706\s+(?<root>[A-Z0-9]{1,8})\s+[A-Z]{4}\s+[A-Z]{3}\s+[A-Z]{2}\s+(?<of>[0-9]{1,3})\s+
            (?<number>[0-9]{1,3})\s+(?<symbol>[A-Z0-9./+-]{1,12}(?:\ [A-Z]{1,3})?)\s+(?:(?<cusip>[A-Z0-9]{9})\s+)?
            (?<units>{{Numbers.Pattern}})\s+(?<method>[A-Z]{3,4})\s+(?<percent>{{Numbers.Pattern}})\s+
            (?<amount>{{Numbers.Pattern}})\s+[0-9]{8}\s+(?<settles>[0-9]{8})\s*\z
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Record();

    [GeneratedRegex(@"REPORT\s+DETAIL\s+TOTAL\s+(?<n>[0-9,]{1,10})", Patterns.AnyCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"ACTIVITY\s+DATE\s+(?<date>[0-9/-]{6,10})", Patterns.AnyCase)]
    private static partial Regex ActivityDate();
}
