using MemoPipeline.Extract.Reading;
using MemoPipeline.Training.Evaluating;

namespace MemoPipeline.Tests.Extract;

public class ExtractorCorpusTests
{
    [Fact]
    public void Real_memos_are_read_right_and_the_clean_ones_skip_review()
    {
        var result = Evaluation.Of(Paths.Shared("memos"), SampleMemos.Extractor);
        Assert.Empty(result.Memos.SelectMany(m => m.Fields.Where(f => !f.Right).Select(f => $"{m.File} {f.Path} {f.Detail}")));
        Assert.Equal((13, 13, 0), (result.CleanSkipReview.Right, result.CleanSkipReview.Total, result.SilentErrors));
    }

    [Theory]
    [InlineData("49225", " Delayed Settlement")]
    [InlineData("49258", " Pricing")]
    [InlineData("49297", " 290.00")]
    [InlineData("49441", " OCC will delay")]
    public void A_real_memo_that_is_only_cut_short_skips_review_once_it_is_closed(string number, string cutAt)
    {
        var text = File.ReadAllText(Paths.Shared($"memos/{number}.txt")).Split(cutAt)[0];
        Assert.Contains(SampleMemos.Read(text).Checks, f => f.Code == DoubtKind.CutShort);
        Assert.Empty(SampleMemos.Read(text + "\nDisclaimer\nFrom OCC.").Checks.Doubts());
    }

    [Fact]
    public void A_misread_cusip_stays_as_printed_with_a_suggestion()
    {
        var read = SampleMemos.ReadFile(Paths.Shared("memos/THRX-2014.txt"));
        Assert.Equal("883387104", read.Memo.Adjustments[0].Deliverables[0].Cusip);
        Assert.Contains(read.Checks, f =>
            f is { Path.Text: "/adjustments/0/deliverables/0/cusip", Suggestion: "88338T104", Outcome: CheckOutcome.Failed }
        );
        Assert.Contains(read.Checks, f => f is { Path.Text: "/number", Code.Code: "missing" });
        Assert.Contains(read.Checks, f => f.Code == DoubtKind.LabelsApart);
    }

    [Theory]
    [InlineData("52179")]
    [InlineData("52352")]
    [InlineData("54105")]
    public void Skipping_the_font_program_changes_no_word_or_box(string number)
    {
        var bytes = File.ReadAllBytes(Paths.Shared($"memos/{number}.pdf"));
        var (quick, full) = (PdfReader.Read(bytes, default), PdfReader.Read(bytes, default, skipFontPrograms: false));
        Assert.Equal(full.Original, quick.Original);
        Assert.Equal(full.WordsIn(new(0, full.Original.Length)), quick.WordsIn(new(0, quick.Original.Length)));
        Assert.Contains("memberservices", quick.Original);
    }

    [Theory]
    [InlineData("samples", 1.0)]
    [InlineData("fresh/a", 0.99)]
    [InlineData("fresh/b", 0.99)]
    public void Invented_memos_are_read_with_no_silent_error(string folder, double share)
    {
        var result = Evaluation.Of(Path.Combine(Paths.Repository, "corpus", folder), SampleMemos.Extractor);
        Assert.Equal(0, result.SilentErrors);
        Assert.InRange(result.Fields.Right, share * result.Fields.Total, result.Fields.Total);
    }

    [Fact]
    public void Every_kind_is_read_right_in_every_layout()
    {
        var events = new HashSet<MemoEvent>();
        foreach (
            var (i, (kind, arrangement)) in MemoGenerator
                .Kinds.SelectMany(k => Enum.GetValues<TextArrangement>().Select(a => (k, a)))
                .Index()
        )
        {
            var memo = MemoGenerator.Clean(30_000 + i, kind: kind, arrangement: arrangement);
            foreach (var read in new[] { SampleMemos.Read(memo.Text), SampleMemos.Extractor.Extract(memo.ToPdf(), "memo.pdf") })
            {
                var wrong = FieldScorer
                    .Compare(System.Text.Json.Nodes.JsonNode.Parse(memo.ToExpectedJson()), FieldScorer.ToJson(read.Memo))
                    .Where(f => !f.Right);
                Assert.Empty(wrong.Select(f => $"{i} {arrangement} {f.Path} {f.Detail}"));
                events.Add(read.Memo.Event);
            }
        }

        Assert.Equal(Enum.GetValues<MemoEvent>(), events.Order());
    }
}
