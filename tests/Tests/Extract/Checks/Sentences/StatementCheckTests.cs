using MemoPipeline.Training.Evaluating;

namespace MemoPipeline.Tests.Extract.Checks.Sentences;

/// <summary>What a sentence says is held against the terms.</summary>
public class StatementCheckTests
{
    private const string StoryEnd = "for each share held.";

    private const string Split = """
        #70002
        Date: March 2, 2026
        Subject: Alder Works, Inc. - 2 For 1 Stock Split
        Option Symbol: ALDW
        Date: 03/10/2026
        Alder Works, Inc. (ALDW) has announced a 2 for 1 stock split. REMARK
        Contract Adjustment
        Effective Date: March 10, 2026
        Option Symbol: ALDW remains ALDW
        Strike Divisor: 2
        Contract Multiplier: 2
        New Multiplier: 100 (e.g., a premium of 2.00 yields $200)
        New Deliverable Per Contract: 100 Alder Works, Inc. (ALDW) Common Shares
        CUSIP: 002824100
        Disclaimer
        An invented memo in OCC's format.
        """;

    [Fact]
    public void Each_claim_added_to_a_real_memo_is_stopped_or_passed_as_it_should_be()
    {
        var results = EditTrials.Try(Paths.Shared("cases/claims.jsonl"), Paths.Shared("memos"), SampleMemos.Extractor);
        Assert.NotEmpty(results);
        Assert.Empty(results.Where(r => !r.IsRight).Select(r => r.Edit.Name));
    }

    [Fact]
    public void Ordinary_memos_skip_review_but_for_an_election_merger()
    {
        var waiting = Directory
            .GetFiles(Paths.Shared("cases/ordinary"), "*.txt")
            .Where(file => SampleMemos.ReadFile(file).NeedsReview);
        var election = SampleMemos.ReadFile(Assert.Single(waiting));
        Assert.Contains("may elect", Assert.Single(election.Checks.Doubts()).Message);
        Assert.NotEmpty(election.Memo.Adjustments[0].Deliverables);
    }

    [Theory]
    [InlineData("Strike prices will not change.", "This says that strikes do not change, but they are divided by 2")]
    [InlineData("The option symbol changes.", "This says that the symbol will change, but ALDW stays")]
    [InlineData("The number of contracts will be multiplied by 3.", "each contract becomes 2")]
    [InlineData("The multiplier will increase to 200.", "the multiplier is 100")]
    [InlineData("ALDW options will settle in cash.", "the deliverable is 100 ALDW")]
    [InlineData("Thus, one 200.00 call will become one 100.00 call.", "they are divided by 2")]
    [InlineData("OCC will consolidate these series.", "the memo is on a split")]
    public void What_is_false_of_a_split_is_a_doubt_that_names_both_sides_and_cannot_be_taught(string remark, string message)
    {
        var doubt = Assert.Single(SampleMemos.Read(Split.Swap("REMARK", remark)).Checks.Doubts());
        Assert.Contains(message, doubt.Message);
        Assert.Null(doubt.Wording);
    }

    [Theory]
    [InlineData("Strike prices will be halved.")]
    [InlineData("The number of contracts will double.")]
    [InlineData("The option symbol does not change.")]
    public void One_sentence_is_true_of_a_split_and_false_of_a_distribution(string remark)
    {
        Assert.Empty(SampleMemos.Read(Split.Swap("REMARK", remark)).Checks.Doubts());
        Assert.StartsWith("This says that", Assert.Single(DoubtsOfSpinOff(StoryEnd, $"{StoryEnd} {remark}")).Message);
    }

    [Theory]
    [InlineData("1) 100 Alder Works, Inc. (ALDW)", "1) 100 Birch's Tools Corporation (ALDW)")]
    [InlineData("0.125 for each share held", "0.125 of an ALDW share for each BRCH share held")]
    [InlineData("ALDW: 90%\nBRCH: 10%", "ALDW: 100%\nBRCH: 0%")]
    [InlineData("ALDW: 90%\nBRCH: 10%\n", "ALDW: 100%\n")]
    [InlineData(
        "Settlement Allocation: ALDW: 90%\nBRCH: 10%",
        "The settlement allocation is provided only for the interface between OCC and NSCC."
    )]
    [InlineData(StoryEnd, StoryEnd + " BRCH takes the place of ALDW as the sole security underlying ALDW1.")]
    [InlineData(StoryEnd, StoryEnd + " Birch's Tools Corporation is the new name of Alder Works, Inc.")]
    [InlineData("New Deliverable\nPer", "Old Deliverable\nPer")]
    [InlineData("ALDW changes to ALDW1", "ALDW changes from ALDW1")]
    [InlineData(StoryEnd, StoryEnd + " The distribution will not be paid on March 9, 2026.")]
    public void A_slip_of_one_who_writes_from_a_template_is_a_doubt(string old, string now) =>
        Assert.NotEmpty(DoubtsOfSpinOff(old, now));

    [Fact]
    public void A_sentence_on_a_term_that_yields_no_statement_is_taught_only_for_memos_that_treat_the_term_alike()
    {
        const string Remark = "Strike prices deserve a second look.";
        var inSplit = Assert.Single(SampleMemos.Read(Split.Swap("REMARK", Remark)).Checks.Doubts()).Wording;
        Assert.EndsWith("[where strikes are divided]", inSplit.Text);
        Assert.False(inSplit.HoldsFor(SampleMemos.Read(SampleMemos.SpinOff).Memo));
    }

    [Fact]
    public void A_warrant_keeps_its_expiry_and_a_fact_without_a_field_is_kept_as_printed()
    {
        const string Fact =
            "Each Warrant entitles the holder to purchase one ALDW share at an exercise price of $32.00 per share.";
        var text = SampleMemos
            .SpinOff.Swap("(BRCH) Common Shares", "(BRCH) Warrants")
            .Swap("fractional BRCH Shares", "fractional BRCH Warrants")
            .Swap("(BRCH) shares.", "(BRCH) Warrants.")
            .Swap(StoryEnd, $"{StoryEnd} {Fact} The Warrants will expire on October 30, 2026.");
        var read = SampleMemos.Read(text);
        Assert.Empty(read.Checks.Doubts());
        Assert.Equal(SampleMemos.Day("2026-10-30"), read.Memo.Adjustments[0].Deliverables[1].Expires);
        Assert.Equal(Fact, Assert.Single(read.Facts).Trim());
        Assert.True(SampleMemos.Read(text.Swap("will expire", "will not expire")).NeedsReview);
    }

    [Fact]
    public void A_notice_that_tells_of_a_split_waits()
    {
        var notice = MemoGenerator.Clean(900_032).Text;
        Assert.False(SampleMemos.Read(notice).NeedsReview);
        var at = notice.IndexOf("An offer", StringComparison.Ordinal);
        var read = SampleMemos.Read(notice.Insert(at, "Alder Works, Inc. (ALDW) has announced a 2 for 1 stock split. "));
        Assert.Contains(read.Checks.Doubts(), doubt => doubt.Message.Contains("no terms were found"));
    }

    private static List<CheckResult> DoubtsOfSpinOff(string old, string now) =>
        [.. SampleMemos.Read(SampleMemos.SpinOff.Swap(old, now)).Checks.Doubts()];
}
