using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads the paragraphs and tables of a .docx file. An element that is not named here is a doubt.</summary>
internal sealed class DocxReader(MainDocumentPart main)
{
    private const double UnitsOfDrawingInAPoint = 12700;

    private static readonly NameSet Wrappers = new("body hyperlink smartTag customXml sdt sdtContent");

    /// <summary>Marks that show nothing, and properties, which are read with the element that they describe.</summary>
    private static readonly NameSet Unseen = new(
        """
        bookmarkStart bookmarkEnd proofErr permStart permEnd lastRenderedPageBreak softHyphen commentRangeStart
        commentRangeEnd pPr rPr tblPr tblPrEx tblGrid trPr tcPr sdtEndPr smartTagPr customXmlPr
        """
    );

    private readonly ShownText text = new();
    private readonly DocxStyles styles = new(DocxXml.Load(main.StyleDefinitionsPart));
    private readonly DocxLists lists = new(DocxXml.Load(main.NumberingDefinitionsPart));

    /// <summary>The instruction of the field that is open, which may be spread over many runs.</summary>
    private readonly StringBuilder instruction = new();

    public static SourceText Read(MainDocumentPart main) => new DocxReader(main).ReadParts();

    private SourceText ReadParts()
    {
        ReadPart(main, PagePart.Body);
        main.HeaderParts.ToList().ForEach(part => ReadPart(part, PagePart.Header));
        main.FooterParts.ToList().ForEach(part => ReadPart(part, PagePart.Footer));
        DoubtWordsOf(main.WordprocessingCommentsPart, ShownText.Comment);
        DoubtWordsOf(main.FootnotesPart, ShownText.Footnote);
        DoubtWordsOf(main.EndnotesPart, ShownText.Footnote);
        if (main.VbaProjectPart is not null)
        {
            text.Doubt("a macro, which may change the text");
        }

        return text.ToSource();
    }

    private void ReadPart(OpenXmlPart part, PagePart place)
    {
        text.Part = place;
        ReadChildren(DocxXml.Load(part)!, styles.Default);
        EndInstruction();
    }

    private void DoubtWordsOf(OpenXmlPart? part, string construct)
    {
        if (DocxXml.Load(part)?.Words() is { } words && !string.IsNullOrWhiteSpace(words))
        {
            text.Doubt(construct, words);
        }
    }

    private void ReadChildren(XElement parent, TextLook look)
    {
        foreach (var element in parent.Elements())
        {
            if (!ReadText(element, look) && !ReadStructure(element, look) && !Unseen.Has(element.Tag()))
            {
                ReadOther(element, look);
            }
        }
    }

    private bool ReadText(XElement element, TextLook look)
    {
        var shown = element.Tag() switch
        {
            "t" or "delText" => element.Value.ReplaceLineEndings(" "),
            "br" or "cr" => "\n",
            "tab" or "ptab" => " ",
            "noBreakHyphen" => "-",
            _ => null,
        };
        text.Add(shown ?? "", look);
        return shown is not null;
    }

    private bool ReadStructure(XElement element, TextLook look)
    {
        switch (element.Tag())
        {
            case "p":
                ReadParagraph(element, look);
                return true;
            case "r":
                ReadChildren(element, styles.Apply(look, element.Child("rPr")));
                return true;
            case "tbl":
                ReadChildren(element, styles.Apply(look, element.Child("tblPr")));
                return true;
            case "tr":
                ReadChildren(element, styles.Apply(styles.Apply(look, element.Child("tblPrEx")), element.Child("trPr")));
                return true;
            case "tc":
                ReadChildren(element, styles.Apply(look, element.Child("tcPr")));
                return true;
            case "sectPr":
                ReadSection(element);
                return true;
            case "fldSimple":
                text.AddField(element.Setting("instr") ?? "");
                ReadChildren(element, look);
                return true;
            case "instrText":
                instruction.Append(element.Value);
                return true;
            case "fldChar":
                EndInstruction();
                return true;
            case var tag when Wrappers.Has(tag):
                ReadChildren(element, look);
                return true;
            default:
                return false;
        }
    }

    private void ReadOther(XElement element, TextLook look)
    {
        switch (element.Tag())
        {
            case "ins" or "moveTo":
                ReadChildren(element, look.With(TextLook.Tracked));
                break;
            case "del" or "moveFrom":
                ReadChildren(element, look.LeftOutAs(TextLook.Tracked));
                break;
            case "sdtPr" when element.Child("dataBinding") is null:
            case "background" when !element.HasElements && Colour.OfHex(element.Setting("color") ?? "") is { IsPaper: true }:
                break;
            case "drawing" or "pict":
                ReadDrawing(element, look);
                break;
            case "commentReference" or "footnoteReference" or "endnoteReference":
                // The note's own part is doubted, with its words.
                break;
            case var tag:
                DoubtAndRead(element, NameOf(tag, element.Name.LocalName), look);
                break;
        }
    }

    private static string NameOf(string tag, string localName) =>
        localName switch
        {
            "oMath" or "oMathPara" => ShownText.Equation,
            "AlternateContent" => ShownText.Shape,
            "object" or "altChunk" or "subDoc" => "another file inside it",
            "sym" => "a sign from a font of symbols",
            "sdtPr" => "a field that may show other text",
            "background" => "a dark or pictured background",
            _ => $"the element <{tag}>",
        };

    private void ReadParagraph(XElement paragraph, TextLook outer)
    {
        var properties = paragraph.Child("pPr");
        var all = styles.OfParagraph(properties);
        var look = all.Aggregate(outer, DocxProperties.Apply);

        // Word puts a page's number in a frame, which is no higher than its one line.
        if (all.Exists(p => p.Tag() == "framePr" && (text.Part == PagePart.Body || p.Setting("h") is not null)))
        {
            text.Doubt(ShownText.Frame, paragraph.Words());
        }

        // The mark that ends the paragraph has its own look. Without it, two paragraphs run together.
        var mark = styles.Apply(default, properties.Child("rPr"));
        if (mark.Fault == TextLook.Tracked || (mark.Fault == TextLook.Hidden && paragraph.Words().Length > 0))
        {
            text.Doubt(mark.Fault == TextLook.Hidden ? "a hidden end of a paragraph" : mark.Fault, paragraph.Words());
        }

        text.Add("\n");
        lists.AddLabel(all.FindAll(p => p.Tag() == "numPr"), text);
        ReadChildren(paragraph, look);
        ReadSection(properties.Child("sectPr"));
    }

    private void ReadSection(XElement? section)
    {
        if (section?.Elements().Aggregate(default(TextLook), DocxProperties.Apply).Fault is { } fault)
        {
            text.Doubt(fault);
        }
    }

    private void ReadDrawing(XElement drawing, TextLook look)
    {
        var isRule = drawing.Elements().All(shape => shape.Setting("hr") == "t");
        var isPicture = drawing.Below("graphicData").ToList() is [var data] && data.Child("pic") is not null;
        if (drawing.Words().Length > 0 || !(isRule || isPicture))
        {
            DoubtAndRead(drawing, ShownText.Shape, look);
        }
        else if (isPicture)
        {
            text.AddPicture(ReachOf(drawing.Elements().First()) / UnitsOfDrawingInAPoint);
        }
    }

    /// <summary>How far down a picture reaches from where it is placed. One that may lie over text has no limit.</summary>
    private static double ReachOf(XElement placing)
    {
        var height = placing.Child("extent").Number("cy") ?? double.MaxValue;
        if (placing.Name.LocalName == "inline")
        {
            return height;
        }

        var covers = placing.Child("wrapNone") is not null && placing.Setting("behindDoc") is not ("1" or "true");
        var position = placing.Child("positionV");
        var offset = position.Child("align")?.Value == "top" ? 0 : CssValues.Number(position.Child("posOffset")?.Value ?? "");
        return covers || offset is null ? double.MaxValue : offset.Value + height;
    }

    /// <summary>A whole memo may stand in a text box, so the paragraphs in what is doubted are still read.</summary>
    private void DoubtAndRead(XElement element, string construct, TextLook look)
    {
        var shown = element.Child("Choice") ?? element;
        text.Doubt(construct, shown.Words());
        var paragraphs = shown
            .Descendants()
            .Where(e => e.Tag() == "p" && e.Ancestors().TakeWhile(a => a != shown).All(a => a.Tag() != "p"));
        paragraphs.ToList().ForEach(paragraph => ReadParagraph(paragraph, look));
    }

    private void EndInstruction()
    {
        if (instruction.Length > 0)
        {
            text.AddField(instruction.ToString());
            instruction.Clear();
        }
    }
}
