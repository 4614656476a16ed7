using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;

namespace MemoPipeline.Tests.Support;

/// <summary>Small memos to test with, as text and as terms.</summary>
internal static class SampleMemos
{
    public const string SpinOff = """
        #70001
        Date: March 2, 2026
        Subject: Alder Works, Inc. - Distribution
        Option Symbol: ALDW
        New Symbol: ALDW1
        Date: 03/10/2026
        Contract Adjustment
        Effective Date: March 10, 2026
        Option Symbol: ALDW changes to ALDW1
        Strike Divisor: 1
        Contract Multiplier: 1
        New Multiplier: 100 (e.g., a premium of 2.00 yields $200)
        New Deliverable
        Per Contract: 1) 100 Alder Works, Inc. (ALDW) Common Shares
        2) 12 Birch's Tools Corporation (BRCH) Common Shares
        3) Cash in lieu of 0.5 fractional BRCH Shares
        Settlement Allocation: ALDW: 90%
        BRCH: 10%
        CUSIPs: ALDW: 002824100
        BRCH: 09075E100
        Pricing
        The underlying price of ALDW1 is calculated as follows:
        ALDW1 = ALDW + 0.125 (BRCH)
        Background
        Alder Works, Inc. (ALDW) is making a distribution of Birch's Tools Corporation (BRCH) shares. The distribution ratio is 0.125 for each share held.
        Disclaimer
        An invented memo in OCC's format.
        """;

    public static Extractor Extractor { get; } = new(ExtractionModel.Shipped);

    public static Extraction Read(string text) => Extractor.Extract(new SourceText(text));

    public static Extraction ReadFile(string path) => Extractor.Extract(File.ReadAllBytes(path), path);

    public static string Swap(this string text, string old, string now)
    {
        Assert.Contains(old, text);
        return text.Replace(old, now, StringComparison.Ordinal);
    }

    public static DateOnly Day(string iso) => Dates.Parse(iso).Value;

    public static Deliverable Shares(decimal quantity, string symbol) => new() { Quantity = quantity, Symbol = symbol };

    public static Deliverable Fraction(decimal quantity, string symbol) =>
        new()
        {
            Kind = DeliverableKind.CashInLieu,
            Quantity = quantity,
            Symbol = symbol,
            Delayed = true,
        };

    public static Deliverable Cash(decimal amount) => TermsWriter.Cash(amount);

    /// <param name="roots">"OLD NEW", or one root that stays.</param>
    public static Memo Of(int number, MemoEvent kind, string date, string effective, string roots, params Deliverable[] items) =>
        new()
        {
            Number = number,
            Date = Day(date),
            Issuer = "Alder Works, Inc.",
            Event = kind,
            Anticipated = effective is null,
            Adjustments =
            [
                new()
                {
                    EffectiveDate = effective is null ? null : Day(effective),
                    Symbols = [new(roots.Split(' ')[0], roots.Split(' ')[^1])],
                    Multiplier = 100,
                    Deliverables = items,
                },
            ],
        };

    public static Memo With(this Memo memo, Func<Adjustment, Adjustment> change) =>
        memo with
        {
            Adjustments = [.. memo.Adjustments.Select(change)],
        };
}
