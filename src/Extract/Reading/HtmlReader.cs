using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads the text that a browser would show of a saved page or an e-mail. Nothing that it links to is fetched.</summary>
internal sealed partial class HtmlReader
{
    private const string Declarations = @"(?:<\?xml[^>]*>\s*)*";

    /// <summary>The parser and the walk both recurse, and a stack overflow cannot be caught.</summary>
    private const int DeepestNesting = 400;

    private static readonly NameSet Blocks = new(
        """
        html head body address article aside blockquote br caption center col colgroup dd div dl dt figcaption figure footer
        form h1 h2 h3 h4 h5 h6 header hgroup hr li main nav ol p pre section table tbody td tfoot th thead tr ul
        """
    );

    /// <summary>
    /// Those with a colon are Office's marks for paragraphs, places, dates and content controls; LibreOffice adds sdfield.
    /// </summary>
    private static readonly NameSet Inline = new(
        """
        a abbr acronym b bdi big cite code del dfn em font i ins kbd label mark nobr s samp small span strike strong sub sup
        time tt u var wbr o:p o:smarttagtype st1:* w:sdt w:sdtpr sdfield
        """
    );

    private readonly ShownText text = new();
    private readonly StyleSheets styles;

    private HtmlReader(IDocument page) => styles = new StyleSheets(page, text);

    public static bool IsHtml(string text) => Start().IsMatch(text.AsSpan(0, Math.Min(text.Length, 2000)));

    public static (SourceText Text, string? Title) Read(string html)
    {
        using var page = new HtmlParser().ParseDocument(html);
        RequireShallow(page.DocumentElement, 0);
        var reader = new HtmlReader(page);
        reader.ReadChildren(page, new HtmlLook());
        return (reader.text.ToSource(), page.Title);
    }

    private static void RequireShallow(IElement element, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new UserErrorException($"The page is nested more than {DeepestNesting} deep.");
        }

        foreach (var child in element.ChildNodes.OfType<IElement>())
        {
            RequireShallow(child, depth + 1);
        }
    }

    private static bool HasLetters(string words) => words.Any(char.IsLetterOrDigit);

    private void ReadChildren(INode parent, HtmlLook look)
    {
        var itemNumber = 1;
        foreach (var node in parent.ChildNodes)
        {
            switch (node)
            {
                case IElement { LocalName: "li" } item when parent is IElement { LocalName: "ol" }:
                    ReadElement(item, look, $"{itemNumber++}) ");
                    break;
                case IElement element:
                    ReadElement(element, look);
                    break;
                case IText run:
                    text.Add(look.KeepsLines ? run.Data : run.Data.ReplaceLineEndings(" "), look.Text);
                    break;
                case IComment comment:
                    ReadComment(comment.Data);
                    break;
            }
        }
    }

    private void ReadElement(IElement element, HtmlLook inherited, string label = "")
    {
        var name = element.LocalName;
        if (ReadMachinery(element))
        {
            return;
        }

        var look = inherited.Inside(element, styles.RulesOf(element));
        if (look.Unknown is { } construct)
        {
            text.Doubt(construct);
        }

        if (name == "img" || (name == "svg" && !HasLetters(element.TextContent)))
        {
            ReadPicture(element);
            return;
        }

        if (!Blocks.Has(name) && !Inline.Has(name))
        {
            text.Doubt(name == "math" ? ShownText.Equation : $"the element <{name}>", element.TextContent);
        }

        var border = (look.IsBlock ?? !Inline.Has(name)) ? "\n" : "";
        border = name is "td" or "th" ? " " : border;
        text.Add(border + label, new TextLook { IsLeftOut = look.Text.IsLeftOut });

        // LibreOffice names a page's header and footer so.
        var outer = text.Part;
        text.Part = element.GetAttribute("title")?.ToLowerInvariant() switch
        {
            "header" => PagePart.Header,
            "footer" => PagePart.Footer,
            _ => outer,
        };
        ReadChildren(element, look);
        text.Part = outer;
        text.Add(name == "br" ? "" : border, look.Text);
    }

    /// <summary>Whether the element is one that shows no text of its own. It may still change what the others show.</summary>
    private bool ReadMachinery(IElement element)
    {
        switch (element.LocalName)
        {
            case "script" when element.GetAttribute("type")?.EndsWith("json", StringComparison.OrdinalIgnoreCase) != true:
                text.Doubt("a script, which may change the text");
                return true;
            case "link" when element.GetAttribute("rel")?.Contains("stylesheet", StringComparison.OrdinalIgnoreCase) == true:
                text.Doubt(StyleSheets.Elsewhere, element.GetAttribute("href"));
                return true;
            case "meta" when "refresh".Equals(element.GetAttribute("http-equiv"), StringComparison.OrdinalIgnoreCase):
                text.Doubt("an order to load another page");
                return true;
            case "noscript" when HasLetters(element.TextContent):
                text.Doubt("text that shows only where scripts are off", element.TextContent);
                return true;
            case "template" when element.Attributes.Any(a => a.Name.StartsWith("shadowroot", StringComparison.Ordinal)):
                text.Doubt("a template that shows in place of other text");
                return true;
            default:
                return element.LocalName
                    is "script"
                        or "link"
                        or "meta"
                        or "noscript"
                        or "template"
                        or "style"
                        or "title"
                        or "base";
        }
    }

    private void ReadPicture(IElement picture)
    {
        // A dot that counts the readers of an e-mail.
        var (width, height) = (picture.GetAttribute("width"), picture.GetAttribute("height"));
        if (width is not ("0" or "1") || height is not (null or "0" or "1"))
        {
            text.AddPicture(CssValues.Points($"{height}px", 0) ?? 0);
        }
    }

    /// <summary>
    /// Outlook shows what stands in a comment such as <c>[if mso]&gt;...&lt;![endif]</c>, and a browser does not.
    /// </summary>
    private void ReadComment(string comment)
    {
        if (!OfficeOnly().IsMatch(comment))
        {
            return;
        }

        using var inner = new HtmlParser().ParseDocument(comment[(comment.IndexOf('>') + 1)..]);
        RequireShallow(inner.DocumentElement, 0);
        foreach (var sheet in inner.QuerySelectorAll("style"))
        {
            styles.AddForOffice(sheet.TextContent);
        }

        inner.QuerySelectorAll("xml, style").ToList().ForEach(settings => settings.Remove());
        var words = inner.DocumentElement.TextContent + string.Concat(inner.All.Select(e => e.GetAttribute("string")));
        if (HasLetters(words))
        {
            text.Doubt("text that only Outlook or Word shows", words);
        }
    }

    /// <example>&lt;?xml version="1.0"?&gt;&lt;!-- saved --&gt;&lt;html&gt;</example>
    [GeneratedRegex(
        $$"""
            \A\s*{{Declarations}}(?:<!--(?s:.*?)-->\s*{{Declarations}})?
            <(?:!doctype\ html|html|head|body|meta|div|p|pre|table)\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"\A\s*\[if (?!supportFields)[^\]]*\]>", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex OfficeOnly();
}
