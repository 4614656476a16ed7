namespace MemoPipeline.Tests.Terms.Checks;

public class ContractCheckTests
{
    [Theory]
    [InlineData("ALD ALD1,2ALD 2ALD1", 10, 0, false)]
    [InlineData("ALD ALD1,2ALD 2ALD", 10, 0, true)]
    [InlineData("ALD1 ALD", 20, 0, true)]
    [InlineData("ALD1 ALD", 100, 0, false)]
    [InlineData("ALD ALD,2ALD 2ALD", 100, 50, false)]
    [InlineData("ALD ALD1,2ALD 2ALD", 100, 50, true)]
    public void A_standard_root_that_is_to_deliver_no_standard_lot_is_doubted(string roots, int shares, int cash, bool isDoubted)
    {
        var step = new Adjustment
        {
            EffectiveDate = SampleMemos.Day("2026-03-10"),
            Symbols = [.. roots.Split(',').Select(pair => new SymbolChange(pair.Split(' ')[0], pair.Split(' ')[1]))],
            Deliverables =
                cash == 0 ? [SampleMemos.Shares(shares, "ALD")] : [SampleMemos.Shares(shares, "ALD"), SampleMemos.Cash(cash)],
        };
        var nextDay = step with
        {
            EffectiveDate = SampleMemos.Day("2026-03-11"),
            Symbols = [.. step.Symbols.Select(s => new SymbolChange(s.New, s.New + "2"))],
        };
        Assert.Equal(isDoubted, IsDoubted(step));
        Assert.False(IsDoubted(step, nextDay));
    }

    private static bool IsDoubted(params Adjustment[] steps)
    {
        List<CheckResult> checks = [];
        ContractCheck.Run(new AdjustmentScope(new Memo { Event = MemoEvent.Merger, Adjustments = steps }, steps[0], 0), checks);
        return checks.Doubts().Any(doubt => doubt.Code == DoubtKind.UnusualTerms);
    }
}
