using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Support;

/// <summary>The usual memos on a standard root, as terms. Each ticker has an issuer of its own.</summary>
internal static class SampleEvents
{
    public static Memo Dividend(int number, string date, string effective, string root, decimal cash) =>
        On(root, Of(number, MemoEvent.CashDistribution, date, effective, root, Shares(100, root)))
            .With(a => a with { StrikeReduction = cash }) with
        {
            CashPerShare = cash,
        };

    public static Memo Split(int number, string date, string effective, string root) =>
        On(root, Of(number, MemoEvent.Split, date, effective, root, Shares(100, root)))
            .With(a => a with { ContractMultiplier = 2, StrikeDivisor = 2 }) with
        {
            Ratio = 2,
        };

    public static Memo ReverseSplit(int number, string date, string effective, string newRoot, int shares)
    {
        var root = OptionRoot.Stem(newRoot);
        var memo = Of(number, MemoEvent.ReverseSplit, date, effective, $"{root} {newRoot}", Shares(shares, root));
        return On(root, memo) with { Ratio = shares / 100m };
    }

    public static Memo Distribution(int number, string date, string effective, string root, string child)
    {
        var memo = Of(number, MemoEvent.Distribution, date, effective, $"{root} {root}1", Shares(100, root), Shares(25, child));
        return On(root, memo) with { Ratio = 0.25m };
    }

    public static Memo Merger(int number, string date, string effective, string root, string newRoot, int shares)
    {
        var memo = Of(number, MemoEvent.Merger, date, effective, $"{root} {newRoot}", Shares(shares, OptionRoot.Stem(newRoot)));
        return On(root, memo) with { Ratio = shares / 100m };
    }

    public static Memo CashMerger(int number, string day, string root) =>
        On(root, Of(number, MemoEvent.CashSettlement, day, day, root, Cash(2200))) with { CashPerShare = 22 };

    public static Memo Rename(int number, string date, string effective, string root, string newRoot) =>
        On(root, Of(number, MemoEvent.SymbolChange, date, effective, $"{root} {newRoot}", Shares(100, newRoot)));

    /// <summary>A dividend of $2 for AB1, which delivered 10 AB.</summary>
    public static Memo FurtherDividend(int number, string date, string effective) =>
        On("AB", Of(number, MemoEvent.CashDistribution, date, effective, "AB1", Shares(10, "AB"), Cash(20))) with
        {
            CashPerShare = 2,
            PriorDeliverables = [Shares(10, "AB")],
        };

    private static Memo On(string ticker, Memo memo) => memo with { Issuer = $"{ticker}ora Works, Inc." };
}
