using CsCheck;
using MemoPipeline.Extract;
using MemoPipeline.Terms.Text;
using MemoPipeline.Training.Evaluating;

namespace MemoPipeline.Tests.Extract.Checks.Sentences;

/// <summary>A memo skips review only when all of it is understood.</summary>
public class UnderstandingCheckTests
{
    private const string StoryEnd = "for each share held.";

    [Fact]
    public void Each_edit_to_a_real_memo_is_stopped_or_passed_as_it_should_be()
    {
        var results = EditTrials.Try(Paths.Shared("cases/wording.jsonl"), Paths.Shared("memos"), SampleMemos.Extractor);
        Assert.Equal(109, results.Count);
        Assert.Empty(results.Where(r => !r.IsRight).Select(r => r.Edit.Name));
    }

    [Theory]
    [InlineData("#70001", "UPDATE: This distribution has been cancelled.\n#70001")]
    [InlineData("OCC's format.", "OCC's format.\nUPDATE: This distribution has been cancelled.")]
    [InlineData(StoryEnd, StoryEnd + " The Board decided not to proceed with the distribution.")]
    [InlineData(StoryEnd, StoryEnd + " The distribution has been postponed indefinitely.")]
    public void A_memo_that_calls_its_event_off_is_read_as_cancelled_with_one_doubt(string old, string now)
    {
        var read = SampleMemos.Read(SampleMemos.SpinOff.Swap(old, now));
        Assert.True(read.Memo.Cancelled);
        Assert.Contains("ALDW", read.Memo.Roots());
        Assert.Equal(DoubtKind.Cancelled, Assert.Single(read.Checks.Doubts()).Code);
    }

    [Theory]
    [InlineData("reverse-cancelled", "ABC", 70001)]
    [InlineData("reverse-not-proceeding", "ABC", 70001)]
    public void A_cancellation_names_its_roots_and_the_memo_that_it_concerns(string file, string root, int concerned)
    {
        var read = SampleMemos.ReadFile(Paths.Shared($"cases/ledger/{file}.txt"));
        Assert.True(read.Memo.Cancelled && read.NeedsReview);
        Assert.Contains(root, read.Memo.Roots());
        Assert.Contains(concerned, read.Memo.Citations);
    }

    [Theory]
    [InlineData(StoryEnd, StoryEnd + " The ratio is one-fifth of a share for each share held.", "one-fifth")]
    [InlineData(StoryEnd, StoryEnd + " The company has announced a three-for-one stock split.", "three-for-one")]
    [InlineData(StoryEnd, StoryEnd + " Holders will receive $3.00.", "$3.00")]
    [InlineData(
        StoryEnd,
        StoryEnd + " The record date is March 3, 2026; the payable date is April 9, 2026. The ex-date is March 10, 2026.",
        "payable"
    )]
    [InlineData(StoryEnd, StoryEnd + " The distribution is effective after the close on March 10, 2026.", "after the close")]
    [InlineData(StoryEnd, StoryEnd + " A fee applies to the distribution.", "fee")]
    [InlineData("(BRCH) shares", "(BRCH) Class B Common Shares", "Class")]
    [InlineData("fractional BRCH Shares", "fractional BRCH Shares or loan notes of equal face value", "loan")]
    [InlineData(StoryEnd, StoryEnd + " For example, with ALDW at 8.00 and BRCH at 16.00, the price would be 11.00.", "8.00")]
    [InlineData(StoryEnd, StoryEnd + " Fractions will be rounded up to the next whole share.", "fractions are rounded")]
    [InlineData(StoryEnd, StoryEnd + " The deliverable will no longer include the cash component.", "will not include cash")]
    [InlineData("(BRCH) Common Shares", "(BRCH) Preferred Shares", "Preferred")]
    [InlineData("- Distribution", "- Distribution - Reversal", "Reversal")]
    public void What_nothing_accounts_for_is_a_doubt(string old, string now, string named) =>
        Assert.Contains(SampleMemos.Read(SampleMemos.SpinOff.Swap(old, now)).Checks.Doubts(), r => r.Message.Contains(named));

    [Theory]
    [InlineData("The distribution ratio is one-eighth of a BRCH share for each ALDW share held.")]
    [InlineData("The board of directors approved the distribution on February 2, 2026.")]
    [InlineData("For example, with ALDW at 8.00 and BRCH at 16.00, the ALDW1 price would be 10.00.")]
    [InlineData("The distribution does not require shareholder approval.")]
    public void A_harmless_remark_whose_figures_agree_skips_review(string remark) =>
        Assert.Empty(SampleMemos.Read(SampleMemos.SpinOff.Swap(StoryEnd, $"{StoryEnd} {remark}")).Checks.Doubts());

    [Theory]
    [InlineData("36527", "The Payable", "For example, a CX 10.00 call becomes a CX2 9.62 call.", "9.62", "9.26")]
    [InlineData("48402", "As a result", "For example, a call with a strike of 20 settles for $200.00.", "$200", "$220")]
    public void An_example_is_accounted_for_only_if_it_computes(
        string memo,
        string before,
        string example,
        string right,
        string wrong
    )
    {
        var text = File.ReadAllText(Paths.Shared($"memos/{memo}.txt")).Swap(before, $"{example} {before}");
        Assert.DoesNotContain(SampleMemos.Read(text).Checks.Doubts(), r => r.Wording is null);
        Assert.Contains(
            SampleMemos.Read(text.Swap(example, example.Swap(right, wrong))).Checks.Doubts(),
            r => r.Wording is null
        );
    }

    [Theory]
    [InlineData("from 4SPX to SPXW", "from SPXW to 4SPX", "SPXW is an old root")]
    [InlineData("SPXW P 10/13/2021", "SPX P 10/13/2021", "names only SPXW")]
    public void A_consolidation_whose_text_and_rows_disagree_is_a_doubt(string old, string now, string named)
    {
        var text = File.ReadAllText(Paths.Shared("memos/49270.txt")).Swap(old, now);
        Assert.Contains(named, Assert.Single(SampleMemos.Read(text).Checks.Doubts()).Message);
    }

    [Fact]
    public void An_amount_in_another_currency_keeps_it_and_is_reviewed()
    {
        var text = MemoGenerator.Clean(7, kind: TakeoverEvents.CashSettlement).Text;
        var read = SampleMemos.Read(text + "\nAll amounts in this memo are in Canadian dollars.");
        var cash = read.Memo.Adjustments.SelectMany(a => a.Deliverables).Where(d => d.Kind == DeliverableKind.Cash);
        Assert.Equal(["CAD"], cash.Select(d => d.Currency).Distinct());
        Assert.Contains(read.Checks.Doubts(), r => r.Code == DoubtKind.Currency);
    }

    [Fact]
    public void A_new_word_is_marked_in_one_doubt_wherever_it_stands() =>
        Gen.Select(Gen.Int[0, 5000], Gen.Int[0, 1000])
            .Holds(c =>
            {
                var text = MemoGenerator.Clean(c.Item1).Text;
                var ends = Enumerable
                    .Range(1, text.Length - 1)
                    .Where(i => text[i] == '\n' && text[i - 1] == '.')
                    .Append(text.Length)
                    .ToList();
                var read = SampleMemos.Read(text.Insert(ends[c.Item2 % ends.Count], " The shares will be frobnicated."));
                Assert.True(read.NeedsReview, read.Text);
                Assert.InRange(read.Checks.Doubts().Count(r => r.Marked?.Contains("frobnicated") == true), 0, 1);
            });

    [Fact]
    public void A_wording_is_the_same_whatever_its_names_symbols_and_figures()
    {
        var first = SampleMemos.SpinOff.Swap(
            StoryEnd,
            StoryEnd + " Alder Works, Inc. (ALDW) serenaded its holders on February 2, 2026."
        );
        var second = first.Swap("Alder Works", "Cedar Mills").Swap("ALDW", "CEDR").Swap("February 2", "January 9");
        var doubt = Assert.Single(SampleMemos.Read(first).Checks.Doubts());
        Assert.Equal(["serenaded"], doubt.Marked);
        Assert.Equal(doubt.Wording, Assert.Single(SampleMemos.Read(second).Checks.Doubts()).Wording);
    }

    [Fact]
    public void Numbers_in_words_have_their_value() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[0, 6])
            .Holds(c =>
            {
                string[] units = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
                (string Word, int Value)[] parts =
                [
                    ("third", 3),
                    ("quarter", 4),
                    ("fifth", 5),
                    ("eighth", 8),
                    ("tenth", 10),
                    ("twentieth", 20),
                    ("hundredth", 100),
                ];
                var text = $"{units[c.Item1 - 1]}-{parts[c.Item2].Word}{(c.Item1 > 1 ? "s" : "")} of a share";
                var token = MemoPipeline.Extract.Wording.Tokenizer.Read(text, new TextSpan(0, text.Length))[0];
                Assert.Equal((decimal)c.Item1 / parts[c.Item2].Value, token.Value.Value, 4);
            });

    [Fact]
    public void The_rules_alone_do_not_judge_wording()
    {
        var text = SampleMemos.SpinOff.Swap(StoryEnd, StoryEnd + " The distribution was not approved.");
        Assert.False(new Extractor(null).Extract(Encoding.UTF8.GetBytes(text), "memo.txt").NeedsReview);
        Assert.True(SampleMemos.Read(text).NeedsReview);
    }
}
