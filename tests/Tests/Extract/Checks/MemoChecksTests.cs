using CsCheck;
using MemoPipeline.Extract;

namespace MemoPipeline.Tests.Extract.Checks;

/// <summary>A memo that skips review, once tampered with, must not.</summary>
public class MemoChecksTests
{
    private static readonly string[] Conditions =
    [
        "Note: A withholding tax of 15% applies.",
        "This holds only for exercises before June.",
        "The shares are subject to a lock-up.",
        "Holders also receive one contingent value right.",
        "Settlement is suspended until further notice.",
        "Special Terms: see the prospectus",
    ];

    public static TheoryData<string> Sources => ["generated", "real"];

    [Theory]
    [MemberData(nameof(Sources))]
    public void One_changed_character_in_a_checked_term_is_pointed_at(string source) =>
        ForProvenMemos(source, 1500, (memo, dice) =>
        {
            var terms = memo.Evidence.Where(e => IsChecked(e.Key, memo) && e.Value.Text.Any(char.IsAsciiLetterOrDigit)).ToList();
            if (terms.Count == 0)
            {
                return false;
            }

            var (path, evidence) = dice.Pick(terms);
            var places = Enumerable
                .Range(evidence.Start, evidence.End - evidence.Start)
                .Where(i => char.IsAsciiDigit(memo.Text[i]) || char.IsAsciiLetterUpper(memo.Text[i]))
                .ToList();
            var at = dice.Pick(places);
            var (first, size) = char.IsAsciiDigit(memo.Text[at]) ? ('0', 10) : ('A', 26);
            var text =
                $"{memo.Text[..at]}{(char)(first + ((memo.Text[at] - first + dice.Between(1, size - 1)) % size))}{memo.Text[(at + 1)..]}";

            // One wrong letter in ten leaves a CUSIP's check digit right; nothing can catch that.
            if (MemoFields.Kind(path) == "cusip" && Cusip.IsValid(text[evidence.Start..evidence.End]))
            {
                return false;
            }

            var doubts = SampleMemos.Read(text).Checks.Doubts().ToList();
            Assert.True(
                doubts.Exists(r => Points(r, path, at) || r.Message.Contains(text[evidence.Start..evidence.End])),
                $"{path} as \"{text[evidence.Start..evidence.End]}\" in memo {memo.Memo.Number}: {string.Join(' ', doubts)}"
            );
            return true;
        });

    [Theory]
    [MemberData(nameof(Sources))]
    public void A_dropped_deliverable_line_is_noticed(string source) => ForProvenMemos(source, 300, (memo, dice) =>
        {
            var lines = memo
                .Evidence.Where(e =>
                    e.Key.Contains("/deliverables/")
                    && MemoFields.Kind(e.Key) == "kind"
                    && memo.Memo.Event != MemoEvent.Bankruptcy
                )
                .Select(e => e.Value)
                .ToList();
            if (lines.Count == 0)
            {
                return false;
            }

            var line = dice.Pick(lines);
            var start = memo.Text[line.Start - 2] == ')' ? line.Start - 3 : line.Start;
            Assert.Contains(SampleMemos.Read(memo.Text.Remove(start, line.End - start)).Checks.Doubts(), r =>
                r.Path.Text.StartsWith("/adjustments", StringComparison.Ordinal) || r.Start > 0
            );
            return true;
        });

    [Theory]
    [MemberData(nameof(Sources))]
    public void A_condition_added_to_the_terms_is_pointed_at(string source) => ForProvenMemos(source, 600, (memo, dice) =>
        {
            var values = memo
                .Evidence.Where(e =>
                    e.Key.StartsWith("/adjustments", StringComparison.Ordinal)
                    && MemoFields.Kind(e.Key) is "cusip" or "kind" or "multiplier" or "strike"
                )
                .ToList();
            if (values.Count == 0)
            {
                return false;
            }

            var (at, condition) = (dice.Pick(values).Value.End, dice.Pick(" ", "\n") + dice.Pick(Conditions));
            var read = SampleMemos.Read(memo.Text.Insert(at, condition));
            Assert.True(
                read.Checks.Doubts().Any(r => r.Start <= at + condition.Length && r.End > at),
                $"\"{condition}\" at {at} in memo {memo.Memo.Number}: {string.Join(' ', read.Checks.Doubts())}"
            );
            return true;
        });

    [Theory]
    [MemberData(nameof(Sources))]
    public void A_cut_never_yields_approval_of_other_terms(string source) => ForProvenMemos(source, 3000, (memo, dice) =>
        {
            var cut = SampleMemos.Read(memo.Text[..dice.Between(1, memo.Text.Length)]);
            Assert.True(
                cut.NeedsReview || MemoFields.TermChanges(memo.Memo, cut.Memo).Count == 0,
                $"memo {memo.Memo.Number} cut at {cut.Text.Length}"
            );
            return true;
        });

    [Theory]
    [InlineData("calculated as follows:", "calculated, unless the board decides otherwise, as follows:", "left_over")]
    [InlineData("(BRCH) Common Shares", "(BRCH) Common Shares (when and if issued)", "condition")]
    [InlineData("for each share held.", "for each share held. The distribution is contingent on a vote.", "condition")]
    [InlineData("for each share held.", "for each share held. Options will also deliver a warrant.", "condition")]
    [InlineData("Strike Divisor: 1", "Strike Divisor: 1\nStrike Divisor: 2", "restated")]
    [InlineData("Strike Divisor: 1", "Price Divisor: 1", "unknown_label")]
    [InlineData("Date: 03/10/2026", "Date: 03/40/2026", "unread_value")]
    [InlineData("yields $200", "yields $300", "arithmetic")]
    [InlineData("ratio is 0.125", "ratio is 0.25", "ratio_mismatch")]
    [InlineData("(ALDW) is making", "(ALDV) is making", "restated")]
    [InlineData("Subject: Alder Works", "Subject: Alder Worms", "restated")]
    [InlineData("BRCH: 09075E100", "BRCH: 09075E100\nCEDR: 46333X108", "left_over")]
    [InlineData("OCC's format.", "OCC's format.\nNew Deliverable Per Contract: $5.00 Cash", "left_over")]
    [InlineData("- Distribution", "- Distribution - Postponed", "cancelled")]
    [InlineData("Date: 03/10/2026", "Date: 03/10/2026 * * * Cancelled * * *", "cancelled")]
    [InlineData("is making a distribution", "has cancelled its distribution", "cancelled")]
    [InlineData("for each share held.", "for each share held. Holders voted against it.", "condition")]
    [InlineData("for each share held.", "for each share held. It will not take place.", "cancelled")]
    [InlineData("#70001", "", "missing")]
    [InlineData("OCC's", "another exchange's", "not_occ")]
    public void A_fault_elsewhere_in_the_memo_is_named(string old, string now, string code)
    {
        Assert.False(SampleMemos.Read(SampleMemos.SpinOff).NeedsReview);
        Assert.Contains(SampleMemos.Read(SampleMemos.SpinOff.Swap(old, now)).Checks.Doubts(), r => r.Code.Code == code);
    }

    private static bool IsChecked(string path, Extraction memo) =>
        path.StartsWith("/adjustments", StringComparison.Ordinal)
        && memo.Memo.Event is not (MemoEvent.Bankruptcy or MemoEvent.Consolidation)
        && MemoFields.Kind(path) switch
        {
            "quantity"
            or "cusip"
            or "allocation"
            or "symbol"
            or "strikes"
            or "amount"
            or "weight"
            or "strikeReduction"
            or "acceleratedExpiration" => true,
            "old" or "new" => memo.Text.AsSpan().Count(memo.Evidence[path].Text) > 1,
            "strikeDivisor" or "multiplier" or "contractMultiplier" => memo.Evidence[path].Text is [>= '0' and <= '9', ..],
            "effectiveDate" => memo.Memo.Event != MemoEvent.CashInLieu,
            _ => false,
        };

    /// <summary>A reason points at a change if it covers the place, or is about that value, its list or its counterpart.</summary>
    private static bool Points(CheckResult reason, string path, int at) =>
        (reason.Start <= at + 1 && reason.End >= at)
        || reason.Path.Kind == MemoFields.Kind(path)
        || (reason.Path.Text.Split('/').ElementAtOrDefault(3) is { } part && part == path.Split('/')[3]);

    private static void ForProvenMemos(string source, int count, Func<Extraction, SeededRandom, bool> check)
    {
        var memos = (
            source == "real"
                ? Directory.GetFiles(Paths.Shared("memos")).Where(f => f[^4..] is ".txt" or ".pdf").Order().Select(SampleMemos.ReadFile)
                : Enumerable.Range(40_000, 30 + Soak.Of(120)).Select(seed => SampleMemos.Read(MemoGenerator.Clean(seed).Text))
        )
            .Where(m => !m.NeedsReview)
            .ToArray();
        (var tried, count) = (0, Math.Max(100, Soak.Of(count)));
        Gen.Select(PropertyTest.OneOf(memos), Gen.Int).Holds(
            c => tried += check(c.Item1, new SeededRandom(c.Item2)) ? 1 : 0,
            count
        );
        Assert.InRange(tried, count / 2, count);
    }
}
