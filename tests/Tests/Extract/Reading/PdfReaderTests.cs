using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Tests.Extract.Reading;

public class PdfReaderTests
{
    private const string Gradient =
        "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 600 0]/Function<</FunctionType 2/Domain[0 1]/C0[0 0 0]/C1[0 0 1]/N 1>>>>";
    private const string Dot = "BI /W 1 /H 1 /BPC 8 /CS /G ID \u0080 EI";

    private static readonly HandMadePdf Plain = new()
    {
        Resources =
            $"/ExtGState<</Faint<</ca 0.1>>/Invert<</BM/Difference>>>>/Shading<</S{Gradient}>>/Pattern<</P<</PatternType 2/Shading{Gradient}>>>>",
    };

    [Theory]
    [InlineData("", "")]
    [InlineData("1 g 0 0 612 792 re f", "0.5 w 58 468.6 m 118 468.6 l S")]
    [InlineData("0.85 g 38 465 400 16 re f", "36 465 400 16 re S 30 30 552 740 re 31 31 550 738 re f*")]
    [InlineData("", "30 472 m 30 474 34 474 34 472 c 34 470 30 470 30 472 c f")]
    [InlineData("", "q 100 0 0 40 400 740 cm " + Dot + " Q")]
    public void Rules_frames_shading_and_a_letterhead_skip_review(string before, string after) =>
        SavedMemo.SkipsReview((Plain with { Before = before, After = after }).Bytes());

    [Theory]
    [InlineData("", "58 473 m 118 473 l S", "a line through the words \"12 Birch's\"")]
    [InlineData("0.8 g 58 473 60 0.5 re f", "", "a line through")]
    [InlineData("", "1 g 58 468 60 11 re f", "paint over or behind the words \"12 Birch's\"")]
    [InlineData("58 468 60 11 re f", "", "paint over or behind")]
    [InlineData("", "12 w 1 G 58 467 m 118 467 l S", "paint over")]
    [InlineData("", "q 58 468 60 11 re W n /S sh Q", "paint over")]
    [InlineData("", "q 60 0 0 1 58 473 cm " + Dot + " Q", "a picture over its words")]
    [InlineData("q 60 0 0 1 58 473 cm " + Dot + " Q", "", "a line through")]
    [InlineData("q 200 0 0 330 40 560 cm " + Dot + " Q", "", "paint over or behind")]
    [InlineData("", "400 100 m 450 150 l 400 150 m 450 100 l S", "a drawing")]
    [InlineData("", "BT /F 10 Tf 60 470 Td (||||) Tj ET", "printed over each other")]
    [InlineData("", "400 468 60 11 re f", "a dark bar")]
    [InlineData("", "54 470 m 55 470 l 55 477 l 54 477 l 53 475 l 54 475 l f", "a drawing")]
    [InlineData("", "1 2 nosuch", "could not be read")]
    public void Paint_that_touches_words_is_named(string before, string after, string construct) =>
        SavedMemo.IsDoubtedFor(construct, (Plain with { Before = before, After = after }).Bytes());

    [Theory]
    [InlineData("0.9 g @ Tj", "pale colour: \"12 Birch's\"")]
    [InlineData("/Faint gs @ Tj", "pale")]
    [InlineData("(1) Tj 1 g (2) Tj 0 g ( Birch's) Tj", "cannot be seen")]
    [InlineData("@ Tj 18 0 Td 1 g @ Tj", "hidden text")]
    [InlineData("1 Tr 1 G @ Tj", "cannot be seen")]
    [InlineData("2 Tr 9 w @ Tj", "blotted")]
    [InlineData("4 Tr @ Tj", "stencil")]
    [InlineData("/Invert gs @ Tj", "blending")]
    [InlineData("/Pattern cs /P scn @ Tj", "gradient")]
    [InlineData("/F 1 Tf @ Tj", "too small")]
    [InlineData("5 Tz @ Tj", "squeezed")]
    [InlineData("0 0 64 792 re W n @ Tj", "cut off")]
    [InlineData("/OC /L BDC @ Tj EMC", "a layer")]
    [InlineData("(1) Tj 3.3 Ts /F 6 Tf (2) Tj 0 Ts /F 10 Tf ( Birch's) Tj", "raised")]
    public void Text_that_is_not_plainly_shown_is_named(string marked, string construct) =>
        SavedMemo.IsDoubtedFor(construct, (Plain with { Marked = marked }).Bytes());

    [Theory]
    [InlineData("/CropBox[0 250 612 792]", "", "outside the page")]
    [InlineData("/Annots[<</Subtype/Highlight/C[1 1 0]/Contents(Now 20)>>]", "", "(Highlight): \"Now 20\"")]
    [InlineData("/Annots[<</Subtype/Highlight/C[0 0 0]>>]", "", "Highlight")]
    [InlineData("/Annots[<</Subtype/StrikeOut>>]", "", "StrikeOut")]
    [InlineData("/Annots[<</Subtype/Link/Rect[58 473 118 473]>>]", "", "Link")]
    [InlineData("/Annots[<</Subtype/Link/Border[0 0 0]/AP<<>>>>]", "", "Link")]
    [InlineData("", "/OpenAction<</S/JavaScript/JS(app.alert(1))>>", "a script")]
    [InlineData("", "/AcroForm<</Fields[]/XFA[]>>", "XFA")]
    [InlineData("", "/NeedsRendering true", "/NeedsRendering")]
    public void What_a_viewer_adds_to_a_page_is_named(string page, string catalog, string construct) =>
        SavedMemo.IsDoubtedFor(construct, (Plain with { Page = page, Catalog = catalog }).Bytes());

    [Fact]
    public void A_link_and_a_silent_highlight_skip_review() =>
        SavedMemo.SkipsReview(
            (Plain with { Page = "/Annots[<</Subtype/Link/Border[0 0 0]>><</Subtype/Highlight/C[1 1 0]>>]" }).Bytes()
        );

    [Theory]
    [InlineData("/BBox[0 0 612 792]/OC<</Type/OCG>>", "", "a layer")]
    [InlineData("/BBox[0 0 612 792]/Group<</S/Transparency>>", "/Faint gs", "pale")]
    [InlineData("/BBox[0 0 10 10]", "", "cut off")]
    public void A_form_is_judged_with_its_layer_opacity_and_bounds(string entries, string state, string construct)
    {
        var form = HandMadePdf.Stream($"/Subtype/Form{entries}", "BT /F 10 Tf 40 40 Td (Business Sensitive) Tj ET");
        var pdf = Plain with { Resources = Plain.Resources + "/XObject<</X 6 0 R>>", Extra = form, After = $"{state} /X Do" };
        SavedMemo.IsDoubtedFor(construct, pdf.Bytes());
    }

    [Fact]
    public void A_font_that_shows_one_digit_and_gives_another_is_named()
    {
        const string Map = "1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfchar <39> <0032> endbfchar";
        var pdf = Plain with
        {
            SecondFont =
                "<</Type/Font/Subtype/Type1/BaseFont/Mono/Encoding/WinAnsiEncoding/ToUnicode 6 0 R/FirstChar 32/LastChar 126"
                + $"/Widths[{string.Join(' ', Enumerable.Repeat(600, 95))}]/FontDescriptor<</FontName/Mono/Flags 33>>>>",
            Extra = HandMadePdf.Stream("", $"begincmap {Map} endcmap"),
        };
        SavedMemo.SkipsReview((pdf with { Marked = "/G 10 Tf @ Tj" }).Bytes());
        SavedMemo.IsDoubtedFor("shows other characters", (pdf with { Marked = "/G 10 Tf (19 Birch's) Tj" }).Bytes());
    }

    [Fact]
    public void An_update_that_is_cut_off_anywhere_is_refused()
    {
        const string Update =
            "4 0 obj\n<</Length 3>>\nstream\nq Q\nendstream\nendobj\nxref\n0 0\ntrailer\n<<>>\nstartxref\n9\n%%EOF";
        var pdf = Plain.Bytes();
        Assert.All(Enumerable.Range(1, Update.Length - 1), length =>
        {
            byte[] cut = [.. pdf, .. Encoding.ASCII.GetBytes(Update[..length])];
            Assert.Contains("update has no end marker", Assert.Throws<UserErrorException>(() => SavedMemo.Read(cut)).Message);
        });
        SavedMemo.SkipsReview([.. pdf, .. "\r\n<!-- served in 3 ms -->\0\0"u8]);
    }

    [Fact]
    public void A_portfolio_gives_each_memo_inside_it_for_review_and_names_what_it_could_not_read()
    {
        var second = Plain with { Lines = ["#70002", .. Plain.Lines[1..]] };
        var portfolio = HandMadePdf.Holding("Memos from OCC", Plain.Bytes(), second.Bytes(), Plain.Bytes()[..900]);
        var memos = SampleMemos.Extractor.ExtractAll(portfolio.Bytes(), "all.pdf");

        Assert.Equal([(70001, 0), (70002, 1)], memos.Select(memo => (memo.Memo.Number.Value, memo.Part)));
        Assert.All(memos, memo =>
            Assert.Contains("\"2.pdf\" inside the PDF was not read", Assert.Single(memo.Checks.Doubts()).Message)
        );
        Assert.All(memos[0].Evidence.Values, evidence => Assert.Null(evidence.Page));
    }

    [Fact]
    public void A_portfolio_whose_only_file_is_cut_off_fails_with_that_cause() =>
        Assert.Contains(
            "cut off",
            Assert
                .Throws<UserErrorException>(() => SavedMemo.Read(HandMadePdf.Holding("Open me", Plain.Bytes()[..900]).Bytes()))
                .Message
        );

    [Fact]
    public void A_memo_with_a_file_inside_it_is_doubted() =>
        SavedMemo.IsDoubtedFor("\"0.pdf\"", HandMadePdf.Holding(string.Join('\n', Plain.Lines), "A note."u8.ToArray()).Bytes());

    [Theory]
    [InlineData("q 90 0 0 90 40 100 cm " + Dot + " Q")]
    [InlineData("400 100 m 450 150 l S 58 733 m 118 733 l S")]
    public void A_pdf_about_something_else_is_passed_over_whatever_is_drawn_on_it(string after)
    {
        var menu = Plain with
        {
            Lines = [.. Enumerable.Repeat("Soup of the day is served with bread and butter.", 9)],
            After = after,
        };
        Assert.Throws<NoMemoException>(() => SavedMemo.Read(menu.Bytes()));
    }
}
