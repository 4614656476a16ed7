using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Tests.Extract.Reading;

public class DocxReaderTests
{
    private const string Run = "<r><t>" + SavedMemo.Marked + "</t></r>";

    private const string Styles = """
        <style w:type="paragraph" w:default="1" w:styleId="Normal"><name w:val="Normal"/><qFormat/></style>
        <style w:type="character" w:styleId="Gone"><rPr><strike/></rPr></style>
        <style w:type="character" w:styleId="Heir"><basedOn w:val="Gone"/></style>
        <style w:type="character" w:styleId="Ring"><basedOn w:val="Ring"/><rPr><b/></rPr></style>
        <style w:type="paragraph" w:styleId="Secret"><rPr><vanish/></rPr></style>
        <style w:type="table" w:styleId="Bands"><tblStylePr w:type="lastRow"><rPr><strike/></rPr></tblStylePr></style>
        """;

    private const string Lists = """
        <abstractNum w:abstractNumId="0"><lvl w:ilvl="0"><start w:val="1"/><numFmt w:val="decimal"/><lvlText w:val="%1)"/></lvl>
        <lvl w:ilvl="1"><numFmt w:val="none"/><lvlText w:val="Not"/></lvl></abstractNum>
        <num w:numId="1"><abstractNumId w:val="0"/></num>
        """;

    private const string Picture = """
        <r><drawing><x:inline><x:extent cy="900000"/><x:graphicData><x:pic/></x:graphicData></x:inline></drawing></r>
        """;

    [Theory]
    [InlineData(
        "<b/><i/><u w:val='single'/><color w:val='1F497D'/><sz w:val='20'/><highlight w:val='yellow'/><lang w:val='en-US'/>"
    )]
    [InlineData("<strike w:val='0'/><vanish w:val='false'/><rtl w:val='0'/><vertAlign w:val='baseline'/><position w:val='0'/>")]
    [InlineData("<rStyle w:val='Ring'/><shd w:val='clear' w:fill='D9D9D9' w:themeFill='background1' w:themeFillShade='D9'/>")]
    public void Plain_formatting_skips_review(string properties) => SavedMemo.SkipsReview(Docx(Formatted(properties)));

    [Theory]
    [InlineData("<proofErr/><bookmarkStart/><hyperlink>" + Run + "</hyperlink><bookmarkEnd/>")]
    [InlineData("<sdt><sdtPr/><sdtContent>" + Run + "</sdtContent></sdt>")]
    [InlineData(
        "<r><fldChar/><instrText>HYPER</instrText><instrText>LINK a</instrText><fldChar/></r>" + Run + "<r><fldChar/></r>"
    )]
    public void Marks_that_show_nothing_skip_review(string markup) => SavedMemo.SkipsReview(Docx(markup));

    [Theory]
    [InlineData("<dstrike/>", "struck-out text: \"12 Birch's\"")]
    [InlineData("<rStyle w:val='Heir'/>", "struck-out")]
    [InlineData("<vanish/>", "hidden text")]
    [InlineData("<color w:val='FFFFFF'/>", "pale")]
    [InlineData("<color w:val='000000' w:themeColor='background1'/>", "pale")]
    [InlineData("<highlight w:val='black'/>", "dark background")]
    [InlineData("<shd w:val='solid' w:color='auto' w:fill='FFFFFF'/>", "dark background")]
    [InlineData("<sz w:val='2'/>", "too small")]
    [InlineData("<w w:val='1'/>", "squeezed")]
    [InlineData("<spacing w:val='-200'/>", "squeezed")]
    [InlineData("<vertAlign w:val='superscript'/>", "raised")]
    [InlineData("<rFonts w:ascii='Webdings'/>", "font of symbols")]
    [InlineData("<x:textFill/>", "<x:textFill>")]
    public void Formatting_that_could_hide_or_change_text_is_named(string properties, string construct) =>
        SavedMemo.IsDoubtedFor(construct, Docx(Formatted(properties)));

    [Theory]
    [InlineData("<ins>" + Run + "</ins>", "tracked change")]
    [InlineData("<moveFrom>" + Run + "</moveFrom>", "tracked change")]
    [InlineData(Run + "<del><r><delText>0</delText></r></del>", "tracked change")]
    [InlineData(Run + "<x:oMath><x:t>1</x:t></x:oMath>", "equation")]
    [InlineData(Run + "<r><sym w:char='00BD'/></r>", "font of symbols")]
    [InlineData(Run + "<r><ruby/></r>", "<ruby>")]
    [InlineData(Run + Picture, "a picture")]
    [InlineData(Run + "<r><pict><x:textpath string='DRAFT'/></pict></r>", "watermark: \"DRAFT\"")]
    [InlineData(Run + "<r><drawing><x:anchor><x:wsp/></x:anchor></drawing></r>", "a shape")]
    [InlineData("<fldSimple w:instr='DOCPROPERTY Shares'>" + Run + "</fldSimple>", "DOCPROPERTY")]
    [InlineData("</p><altChunk/><p>" + Run, "another file")]
    [InlineData("</p><p><pPr><pStyle w:val='Secret'/></pPr>" + Run, "hidden text")]
    [InlineData("</p><p><pPr><framePr w:w='99'/></pPr>" + Run, "a frame")]
    [InlineData("</p><p><pPr><numPr><ilvl w:val='1'/><numId w:val='1'/></numPr></pPr>" + Run, "\"Not\"")]
    [InlineData("</p><tbl><tblPr><tblStyle w:val='Bands'/></tblPr><tr><tc><p>" + Run + "</p></tc></tr></tbl><p>", "struck-out")]
    [InlineData("</p><tbl><tr><tc><tcPr><vMerge/></tcPr><p>" + Run + "</p></tc></tr></tbl><p>", "hidden text")]
    public void An_element_that_could_show_hide_or_change_text_is_named(string markup, string construct) =>
        SavedMemo.IsDoubtedFor(construct, Docx(markup));

    [Fact]
    public void Headers_footers_and_comments_are_judged()
    {
        const string Words = $"<p><r><t>{SavedMemo.Cancelled}</t></r></p>";
        SavedMemo.SkipsReview(Docx(Run, main => Write(main.AddNewPart<HeaderPart>(), "hdr", $"<p>{Picture}<r><t>2</t></r></p>")));
        SavedMemo.IsDoubtedFor("cancelled", Docx(Run, main => Write(main.AddNewPart<HeaderPart>(), "hdr", Words)));
        SavedMemo.IsDoubtedFor("cancelled", Docx(Run, main => Write(main.AddNewPart<FooterPart>(), "ftr", Words)));
        SavedMemo.IsDoubtedFor("a footnote", Docx(Run, main => Write(main.AddNewPart<FootnotesPart>(), "footnotes", Words)));
        SavedMemo.IsDoubtedFor(
            "a comment",
            Docx(Run, main => Write(main.AddNewPart<WordprocessingCommentsPart>(), "comments", Words))
        );
    }

    [Fact]
    public void A_list_is_read_with_its_numbers()
    {
        const string Item = "</p><p><pPr><numPr><numId w:val='1'/></numPr></pPr>";
        var text = WordDocumentReader.ReadDocx(Docx($"{Item}<r><t>one</t></r>{Item}<r><t>two</t></r>"));
        Assert.Contains("\n1) one\n2) two", text.Lines);
        Assert.Empty(text.UnreadInk);
    }

    private static string Formatted(string properties) => $"<r><rPr>{properties}</rPr><t>{SavedMemo.Marked}</t></r>";

    private static byte[] Docx(string markup, Action<MainDocumentPart> addParts = null)
    {
        var body = string.Concat(SavedMemo.Lines.Select(line => $"<p><r><t>{line}</t></r></p>"));
        using var file = new MemoryStream();
        using (var document = WordprocessingDocument.Create(file, WordprocessingDocumentType.Document))
        {
            var main = document.AddMainDocumentPart();
            Write(main, "document", $"<body>{body.Swap(SavedMemo.Marked, $"</t></r>{markup}<r><t>")}</body>");
            Write(main.AddNewPart<StyleDefinitionsPart>(), "styles", Styles);
            Write(main.AddNewPart<NumberingDefinitionsPart>(), "numbering", Lists);
            addParts?.Invoke(main);
        }

        return file.ToArray();
    }

    private static void Write(OpenXmlPart part, string root, string xml)
    {
        const string Word = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
        using var bytes = new MemoryStream(
            Encoding.UTF8.GetBytes($"<{root} xmlns='{Word}' xmlns:w='{Word}' xmlns:x='urn:x'>{xml}</{root}>")
        );
        part.FeedData(bytes);
    }
}
