using CsCheck;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Text;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace MemoPipeline.Tests.Extract.Reading;

public class DocumentReaderTests
{
    [Theory]
    [InlineData("utf-8 with a mark")]
    [InlineData("utf-16")]
    [InlineData("utf-16 without a mark")]
    [InlineData("utf-16 big-endian")]
    [InlineData("windows-1252")]
    [InlineData("mojibake")]
    [InlineData("utf-8 with a stray byte")]
    [InlineData("markdown")]
    [InlineData("one line")]
    public void The_way_a_text_was_saved_changes_nothing(string way)
    {
        var text = SampleMemos
            .SpinOff.Replace(" - ", " \u2013 ")
            .Replace("'", "\u2019")
            .Replace(": ", ":\u00a0")
            .Replace("\n", "\r\n");
        byte[] bytes = way switch
        {
            "utf-8 with a mark" => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
            "utf-16" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
            "utf-16 without a mark" => Encoding.Unicode.GetBytes(text),
            "utf-16 big-endian" => [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
            "windows-1252" => TextDecoder.Windows1252.GetBytes(text),
            "utf-8 with a stray byte" => [.. Encoding.UTF8.GetBytes(text), 0xe9],
            "mojibake" => Encoding.UTF8.GetBytes(TextDecoder.Windows1252.GetString(Encoding.UTF8.GetBytes(text))),
            "markdown" => Encoding.UTF8.GetBytes(
                text.Swap("$", "\\$")
                    .Swap("Pricing", "## **Pricing**")
                    .Swap("\n2)", "\n- 2)")
                    .Swap("ALDW1 = ALDW + 0.125 (BRCH)", @"$$\text{ALDW1} = \text{ALDW} + 0.125 (\text{BRCH})$$")
            ),
            _ => Encoding.UTF8.GetBytes(text.Replace("\r\n", " ").Swap("Pricing", "Business Sensitive Pricing")),
        };
        var read = SampleMemos.Extractor.Extract(bytes, "memo.txt");
        Assert.Empty(MemoFields.Changes(SampleMemos.Read(SampleMemos.SpinOff).Memo, read.Memo));
        Assert.Empty(read.Checks.Doubts());
        Assert.Equal(
            "0.125",
            read.Text[
                read.Evidence["/adjustments/0/pricing/terms/BRCH"].Start..read.Evidence["/adjustments/0/pricing/terms/BRCH"].End
            ]
        );
    }

    [Theory]
    [InlineData("Contract Adjustment", "Options Contract Adjustment")]
    [InlineData("Strike Divisor: 1", "STRIKE PRICES No Change")]
    [InlineData("Contract Multiplier: 1", "Contracts\nMultiplier: 1")]
    [InlineData("BRCH: 09075E100", "BRCH (New): 09075E100")]
    [InlineData(
        "(BRCH)\nBackground",
        "(BRCH)\nFor example, if ALDW closes at 8.00 and BRCH closes at 16.00, the price is as follows:\nALDW1 = 8.00 + 0.125 (16.00) = 10.00\nBackground"
    )]
    public void Another_way_to_say_the_same_changes_nothing(string old, string now)
    {
        var read = SampleMemos.Read(SampleMemos.SpinOff.Swap(old, now));
        Assert.Empty(MemoFields.Changes(SampleMemos.Read(SampleMemos.SpinOff).Memo, read.Memo));
        Assert.Empty(read.Checks.Doubts());
    }

    [Fact]
    public void Every_value_has_evidence_that_maps_back_to_the_original() =>
        Gen.Int[0, 50_000]
            .Holds(seed =>
            {
                var text = MemoGenerator.Clean(seed).Text;
                var read = SampleMemos.Read(text);
                Assert.Equal(read.Memo.Flatten().Keys.Select(path => path.Text), read.Evidence.Keys);
                Assert.All(read.Evidence.Values, e => Assert.Equal(text[e.Start..e.End], e.Text));
                Assert.All(read.Memo.Flatten().Where(f => f.Key.Kind is "cusip" or "old" or "number"), f =>
                    Assert.Equal(f.Value, read.Evidence[f.Key.Text].Text)
                );
            });

    [Fact]
    public void A_value_level_with_the_first_line_of_its_label_is_read_in_order()
    {
        var pdf = Pdf(
            1,
            ("New Deliverable", 50, 700),
            ("1) 100 ALDW", 200, 700),
            ("Per Contract:", 50, 688),
            ("2) 12 BRCH", 200, 688),
            ("1", 300, 30)
        );
        Assert.Equal("New Deliverable Per Contract: 1) 100 ALDW\n2) 12 BRCH", DocumentReader.Read(pdf, "memo.pdf").Lines);
    }

    [Theory]
    [InlineData("SpacesLost", "spaces_lost")]
    [InlineData("Displaced", "displaced_value")]
    public void Damaged_text_is_read_and_sent_to_review(string damage, string code)
    {
        var read = SampleMemos.Read(TextDamage.Apply(SampleMemos.SpinOff, Enum.Parse<DamageKind>(damage), new SeededRandom(1)));
        Assert.Equal((70001, new SymbolChange("ALDW", "ALDW1")), (read.Memo.Number, read.Memo.Adjustments[0].Symbols[0]));
        Assert.Contains(read.Checks.Doubts(), r => r.Code.Code == code);
    }

    [Theory]
    [InlineData("empty", "is empty")]
    [InlineData("cut", "cut off")]
    [InlineData("html", "HTML page titled \"Just a moment...\"")]
    [InlineData("text", "not a PDF")]
    [InlineData("locked", "password")]
    [InlineData("garbage", "damaged")]
    [InlineData("long", "501 pages")]
    [InlineData("large", "50 MB")]
    public void An_unreadable_pdf_is_refused_with_its_cause(string kind, string cause)
    {
        var bytes = kind switch
        {
            "empty" => [],
            "cut" => File.ReadAllBytes(Paths.Sample("93001"))[..1500],
            "html" => "<!DOCTYPE html><title>Just a moment...</title>"u8.ToArray(),
            "text" => "Not found"u8.ToArray(),
            "locked" => File.ReadAllBytes(Path.Combine(Paths.Repository, "tests/Tests/Fixtures/password.pdf")),
            "garbage" => "%PDF-1.5 nothing here %%EOF"u8.ToArray(),
            "long" => Pdf(501, ("Page", 50, 700)),
            _ => new byte[DocumentLimits.Bytes + 1],
        };
        Assert.Contains(cause, Assert.Throws<UserErrorException>(() => SampleMemos.Extractor.Extract(bytes, "memo.pdf")).Message);
    }

    [Theory]
    [InlineData("pdf-plain.pdf html-plain.html docx-plain.docx rtf-plain.rtf pdf-incremental.pdf", false)]
    [InlineData(
        "pdf-struck-line.pdf pdf-covered.pdf pdf-layer-off.pdf pdf-highlight-note.pdf pdf-pattern-text.pdf pdf-portfolio.pdf",
        true
    )]
    [InlineData("rtf-comment.rtf rtf-header.rtf rtf-tracked-delete.rtf rtf-watermark.rtf", true)]
    [InlineData("docx-equation.docx docx-strike-style.docx html-strike-class.html", true)]
    public void Only_a_file_that_shows_what_was_read_skips_review(string files, bool needsReview) =>
        Assert.All(files.Split(' ').Select(file => Paths.Shared("cases/formats/" + file)).ToList(), path =>
        {
            var read = SampleMemos.ReadFile(path);
            Assert.Equal((70001, needsReview), (read.Memo.Number, read.NeedsReview));
        });

    [Fact]
    public void A_document_past_its_time_limit_is_given_up()
    {
        var hasty = new Extractor(null) { TimeLimit = TimeSpan.Zero };
        Assert.Contains(
            "longer than the limit",
            Assert.Throws<UserErrorException>(() => hasty.Extract(Pdf(400, ("Page", 50, 700)), "memo.pdf")).Message
        );
    }

    // A pattern that ran away would meet its time-out and throw.
    [Theory]
    [InlineData("1")]
    [InlineData("1 ")]
    [InlineData("A/")]
    [InlineData("(")]
    [InlineData("* ")]
    [InlineData("1) 1 ")]
    [InlineData("$1 x ")]
    [InlineData("CUSIP: ")]
    [InlineData("Odd Label:\n")]
    [InlineData("AB = AB + ")]
    [InlineData("Old Strike 1.00 ")]
    [InlineData("A changes to B ")]
    [InlineData("1AB AB C 01/16/2026 5 ")]
    [InlineData("Date: March 10, 2026 Deliverable: 1 A (B) Shares ")]
    public void Endless_repetition_ends_in_review(string unit)
    {
        var filler = string.Concat(Enumerable.Repeat(unit, Soak.Of(200_000) / unit.Length));
        Assert.True(SampleMemos.Read(SampleMemos.SpinOff.Swap("Per Contract: ", "Per Contract: 7 " + filler)).NeedsReview);
    }

    [Fact]
    public void Shuffled_words_never_crash_the_extractor_or_skip_review() =>
        Gen.Int[0, 50_000]
            .Holds(
                seed =>
                {
                    var words = MemoGenerator
                        .Clean(seed, kind: ShareEvents.Distribution)
                        .Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                    var random = new Random(seed);
                    random.Shuffle(words.AsSpan(random.Next(12), 60));
                    Assert.True(SampleMemos.Read(string.Join(' ', words)).NeedsReview, string.Join(' ', words));
                },
                500
            );

    [Theory]
    [InlineData("Dear team, lunch is at noon.")]
    [InlineData("#12345\nDate: March 2, 2026\nSubject: Lunch\nIt is at noon.\nDisclaimer\nNot a promise.")]
    [InlineData("#12345\nDate: March 2, 2026\nSubject: Alder - Special Event\nOption Symbol: AB\nOCC has news.\nDisclaimer")]
    public void What_is_no_recognisable_memo_is_never_approved(string text) => Assert.True(SampleMemos.Read(text).NeedsReview);

    [Fact]
    public void A_scan_is_read_by_ocr_with_its_confidences()
    {
        Paths.Program("tesseract");
        using var scratch = new Scratch();
        var source = DocumentReader.Read(ScanOf(Paths.Sample("93003"), scratch), "scan.pdf");
        var (scan, original) = (SampleMemos.Extractor.Extract(source), SampleMemos.ReadFile(Paths.Sample("93003")));
        Assert.Equal(
            (93003, original.Memo.Ratio, original.Memo.FirstEffectiveDate()),
            (scan.Memo.Number, scan.Memo.Ratio, scan.Memo.FirstEffectiveDate())
        );
        Assert.All(source.WordsIn(new(0, 200)), word => Assert.InRange(word.Confidence.Value, 0, 1));
        Assert.InRange(scan.Evidence["/number"].Boxes[0].Y - original.Evidence["/number"].Boxes[0].Y, -5, 5);
        Assert.Contains(scan.Checks.Doubts(), r => r.Code == DoubtKind.Scanned);
    }

    /// <summary>A PDF whose only page is a picture of the first page of another.</summary>
    internal static byte[] ScanOf(string pdf, Scratch scratch)
    {
        var picture = Path.Combine(scratch.Folder, "page");
        MemopipeProcess.Other(Paths.Program("pdftoppm"), "-r", "200", "-jpeg", "-singlefile", pdf, picture);
        using var document = new PdfDocumentBuilder();
        document.AddPage(PageSize.Letter).AddJpeg(File.ReadAllBytes(picture + ".jpg"), new PdfRectangle(0, 0, 612, 792));
        return document.Build();
    }

    private static byte[] Pdf(int pages, params (string Text, double X, double Y)[] pieces)
    {
        using var document = new PdfDocumentBuilder();
        var font = document.AddStandard14Font(Standard14Font.Helvetica);
        for (var i = 0; i < pages; i++)
        {
            var page = document.AddPage(PageSize.Letter);
            Array.ForEach(pieces, p => page.AddText(p.Text, 10, new PdfPoint(p.X, p.Y), font));
        }

        return document.Build();
    }
}
