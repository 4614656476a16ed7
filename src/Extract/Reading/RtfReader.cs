using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads the text of an RTF file. A group or control word that is not understood is a doubt.</summary>
internal sealed class RtfReader(RtfNode document)
{
    private readonly RtfTables tables = new(document);
    private readonly ShownText text = new();
    private readonly RtfRow row = new();

    /// <summary>Outlook wraps a message's HTML in RTF, and shows the HTML.</summary>
    private readonly StringBuilder? html = document.NumberOf("fromhtml") == 1 ? new() : null;

    public static SourceText Read((RtfNode Document, string After) file) => new RtfReader(file.Document).Read(file.After);

    private static string Letters(SourceText source) => string.Concat(source.Flat.Where(char.IsLetterOrDigit));

    private static string WordsOfShape(RtfNode shape) =>
        string.Concat(
            shape
                .Descendants()
                .Where(node =>
                    node.Group is [{ Word: "sp" }, ..] && node.Words().StartsWith("gtextUNICODE", StringComparison.Ordinal)
                )
                .Select(property => property.Words()["gtextUNICODE".Length..])
        );

    private SourceText Read(string after)
    {
        ReadNodes(document.Group!, new RtfFormat());
        if (tables.DefaultFault is { } fault)
        {
            text.Doubt(fault);
        }

        if (after.Any(char.IsLetterOrDigit))
        {
            text.Doubt("text after its end", after);
        }

        if (html is null)
        {
            return text.ToSource();
        }

        var page = HtmlReader.Read(html.ToString()).Text;
        text.AddDoubtsOf(page);
        if (Letters(page) != Letters(text.ToSource()))
        {
            text.Doubt("HTML inside it that reads otherwise");
        }

        var rich = text.ToSource();
        return MemoDetector.HoldsMemo(rich.Flat) ? rich : page.Doubted(rich.UnreadInk.Select(note => note.Value));
    }

    /// <param name="isMarkup">The nodes are tags of the wrapped HTML, which a word processor does not show.</param>
    private void ReadNodes(List<RtfNode> nodes, RtfFormat format, bool isMarkup = false)
    {
        var (bytes, substitutes) = (new List<byte>(), 0);
        foreach (var node in nodes)
        {
            if (node is { Word: null, Group: null })
            {
                var skipped = Math.Min(substitutes, node.Bytes.Length);
                bytes.AddRange(node.Bytes.Span[skipped..]);
                substitutes -= skipped;
                continue;
            }

            AddBytes();
            row.Follow(node.Word ?? "");
            if (node.Group is not null)
            {
                substitutes = 0;
                ReadGroup(node, format);
            }
            else if (substitutes > 0)
            {
                substitutes--;
            }
            else if (node.Word == "u")
            {
                Add(unchecked((char)(node.Number ?? 0xfffd)).ToString());
                substitutes = Math.Max(0, format.Substitutes);
            }
            else if (RtfWords.TextOf(node.Word!) is { } character)
            {
                Add(character);
            }
            else if (!isMarkup)
            {
                format = Apply(node, format);
            }
        }

        AddBytes();

        // One character may take two bytes, so they are decoded together.
        void AddBytes()
        {
            if (bytes.Count > 0)
            {
                Add(tables.EncodingOfFont(format.Font).GetString([.. bytes]));
                bytes.Clear();
            }
        }

        void Add(string characters)
        {
            html?.Append(format.IsOutsideHtml && !isMarkup ? "" : characters);
            text.Add(isMarkup ? "" : characters, format.Look(tables).With(row.IsInMergedCell ? TextLook.Hidden : null));
        }
    }

    private RtfFormat Apply(RtfNode word, RtfFormat format)
    {
        var next = format.Apply(word, tables, out var fault);
        if (fault is not null)
        {
            text.Doubt(fault, fault == ShownText.ListLabel ? tables.OddListLabel : null);
        }

        return next;
    }

    private void ReadGroup(RtfNode group, RtfFormat format)
    {
        switch (group.Destination)
        {
            case "header" or "headerl" or "headerr" or "headerf":
                ReadMargin(group, PagePart.Header);
                break;
            case "footer" or "footerl" or "footerr" or "footerf":
                ReadMargin(group, PagePart.Footer);
                break;
            case "fldinst":
                text.AddField(group.Words());
                break;
            case "htmltag" when html is not null:
                ReadNodes(group.Group!, format, isMarkup: true);
                break;
            case "pict":
                ReadPicture(group);
                break;
            case "pn" when RtfWords.IsWordyLabel(group.Words()):
                text.Doubt(ShownText.ListLabel, group.Words());
                break;
            case "annotation":
                text.Doubt(ShownText.Comment, group.Words());
                break;
            case "footnote":
                text.Doubt(ShownText.Footnote, group.Words());
                break;
            case "mmath":
                text.Doubt(ShownText.Equation, group.Words());
                break;
            case "object":
                text.Doubt("another file inside it");
                break;
            case "shp" or "shpgrp" or "do" or "background":
                ReadShape(group, format);
                break;
            // A bullet says nothing.
            case "listtext" or "pntext" when !RtfWords.IsWordyLabel(group.Words()):
            case "pn":
            case not null when RtfWords.UnseenGroups.Has(group.Destination):
                break;
            case var name when group.IsOptional && name is not ("shppict" or "nesttableprops" or "cs" or "htmlbase"):
                text.Doubt($@"the control word \{name}", group.Words());
                break;
            default:
                ReadNodes(group.Group!, format);
                break;
        }
    }

    private void ReadMargin(RtfNode group, PagePart part)
    {
        var outer = text.Part;
        text.Part = part;
        ReadNodes(group.Group!.FindAll(node => node.Word != group.Destination), new RtfFormat());
        text.Add("\n");
        text.Part = outer;
    }

    // Word writes a horizontal rule as a picture.
    private void ReadPicture(RtfNode picture)
    {
        var twips = (picture.NumberOf("pichgoal") ?? 0) * (picture.NumberOf("picscaley") ?? 100) / 100.0;
        if (twips > 60 || !picture.Descendants().Any(node => node.Destination == "sn" && node.Words() == "fHorizRule"))
        {
            text.AddPicture(twips / 20);
        }
    }

    /// <summary>A whole memo may stand in a text box, so its text is still read.</summary>
    private void ReadShape(RtfNode shape, RtfFormat format)
    {
        var box = shape.Descendants().FirstOrDefault(node => node.Destination is "shptxt" or "dptxbxtext");
        text.Doubt(ShownText.Shape, WordsOfShape(shape) + box?.Words());
        ReadNodes([.. box?.Group!.Where(node => node.Word != box.Destination) ?? []], format);
    }
}
