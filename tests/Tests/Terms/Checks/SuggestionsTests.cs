namespace MemoPipeline.Tests.Terms.Checks;

public class SuggestionsTests
{
    [Theory]
    [InlineData("/adjustments/0/effectiveDate", "2026-03-11", false)]
    [InlineData("/adjustments/0/deliverables/1/quantity", "13", false)]
    [InlineData("/adjustments/0/deliverables/1/cusip", "09075E101", false)]
    [InlineData("/adjustments/0/deliverables/1/cusip", "002824100", false)]
    [InlineData("/recordDate", "2026-03-06", true)]
    public void A_suggestion_is_kept_only_if_no_other_check_would_then_fail(string path, string value, bool isKept)
    {
        CheckResult check = new(new FieldPath(path), DoubtKind.Restated, CheckOutcome.Failed, "It differs.", value);
        Assert.Equal(
            isKept,
            Suggestions.KeepSound(SampleMemos.Read(SampleMemos.SpinOff).Memo, [check])[0].Suggestion is not null
        );
    }

    [Fact]
    public void The_real_memo_with_two_effective_dates_offers_neither()
    {
        var doubts = SampleMemos.ReadFile(Paths.Shared("memos/38736.txt")).Checks.Doubts();
        Assert.Null(doubts.First(doubt => doubt.Code == DoubtKind.Restated).Suggestion);
    }
}
