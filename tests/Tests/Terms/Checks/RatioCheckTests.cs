namespace MemoPipeline.Tests.Terms.Checks;

public class RatioCheckTests
{
    [Theory]
    [InlineData("ALD", "100", 100, "2", false)]
    [InlineData("ALD", "100", 100, "0.2", true)]
    [InlineData("ALD1", "10", 100, "2", true)]
    [InlineData("ALD1", "10", 100, "0.2", false)]
    [InlineData("ALD1", "250", 100, "2", true)]
    [InlineData("ALD1", "250", 100, "5", false)]
    [InlineData("ALD1", "150", 150, "2", false)]
    [InlineData("ALD7", "10", 10, "2", false)]
    [InlineData("ALD1", "100 10", 100, "2", true)]
    public void Strikes_fall_by_what_the_shares_of_a_contract_are_paid(
        string root,
        string shares,
        int multiplier,
        string reduction,
        bool isDoubted
    )
    {
        var items = shares
            .Split(' ')
            .Select((n, i) => new Deliverable { Quantity = Numbers.Parse(n), Symbol = i == 0 ? "ALD" : "BIR" })
            .ToList();
        var step = new Adjustment
        {
            Symbols = [new(root, root)],
            Multiplier = multiplier,
            StrikeReduction = Numbers.Parse(reduction),
            Deliverables = items,
        };
        var memo = new Memo
        {
            Event = MemoEvent.CashDistribution,
            CashPerShare = 2,
            Adjustments = [step],
        };

        // A memo on an adjusted root may quote the old deliverable or not.
        Assert.All([memo, memo with { PriorDeliverables = items }], terms =>
        {
            List<CheckResult> checks = [];
            RatioCheck.Run(new AdjustmentScope(terms, step, 0), checks);
            var onReduction = checks.FindAll(check => check.Path.Kind == "strikeReduction");
            Assert.NotEmpty(onReduction);
            Assert.Equal(isDoubted, onReduction.Doubts().Any());
        });
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(200, true)]
    public void A_mini_is_paid_for_ten_shares(int cash, bool isDoubted)
    {
        var memo = SampleMemos
            .Of(
                70001,
                MemoEvent.CashDistribution,
                "2026-03-02",
                "2026-03-10",
                "ALD7 ALD8",
                SampleMemos.Shares(10, "ALD"),
                SampleMemos.Cash(cash)
            )
            .With(step => step with { Multiplier = 10 }) with
        {
            CashPerShare = 2,
        };
        List<CheckResult> checks = [];
        RatioCheck.Run(new AdjustmentScope(memo, memo.Adjustments[0], 0), checks);
        Assert.Equal(isDoubted, checks.Find(check => check.Path.Kind == "amount").Outcome == CheckOutcome.Failed);
    }
}
