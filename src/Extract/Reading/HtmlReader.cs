using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads the text that a browser would show of a saved page or an e-mail. Nothing that it links to is fetched.</summary>
internal static partial class HtmlReader
{
    /// <summary>The parser and the walk both recurse, and a stack overflow cannot be caught.</summary>
    private const int DeepestNesting = 400;

    private static readonly HashSet<string> Unseen = ["head", "script", "style", "template", "noscript"];

    private static readonly HashSet<string> Inline =
    [
        .. "a abbr b bdi big cite code del em font i ins mark s small span strike strong sub sup tt u wbr".Split(' '),
    ];

    public static bool IsHtml(string text) => Start().IsMatch(text.AsSpan(0, Math.Min(text.Length, 2000)));

    public static (SourceText Text, string? Title) Read(string html)
    {
        using var page = new HtmlParser().ParseDocument(html);
        var (text, unread) = (new StringBuilder(), new List<Located<string>>());
        Walk(page.DocumentElement, 0, text, unread);
        var whole = text.ToString();
        return (new SourceText(whole) { UnreadInk = UnreadContent.ExceptLetterhead(unread, whole) }, page.Title);
    }

    private static void Walk(IElement element, int depth, StringBuilder text, List<Located<string>> unread)
    {
        if (depth > DeepestNesting)
        {
            throw new UserErrorException($"The page is nested more than {DeepestNesting} deep.");
        }

        var (name, style, start) = (element.LocalName, element.GetAttribute("style") ?? "", text.Length);
        if (Unseen.Contains(name) || element.HasAttribute("hidden") || HiddenStyle().IsMatch(style))
        {
            return;
        }

        var border = name is "td" or "th" ? " " : "\n";
        text.Append(Inline.Contains(name) ? "" : border);
        foreach (var node in element.ChildNodes)
        {
            if (node is IElement child)
            {
                Walk(child, depth + 1, text, unread);
            }
            else if (node is IText run)
            {
                text.Append(element.Closest("pre") is null ? run.Data.ReplaceLineEndings(" ") : run.Data);
            }
        }

        var struck = name is "s" or "strike" or "del" || style.Contains("line-through", StringComparison.OrdinalIgnoreCase);
        if (struck && text.Length > start)
        {
            unread.Add(new(UnreadContent.StruckOut, new TextSpan(start, text.Length)));
        }
        else if (name is "img" or "svg" or "embed" or "object" or "iframe" && element.GetAttribute("width") is not ("0" or "1"))
        {
            unread.Add(new(UnreadContent.Unread, new TextSpan(start, start)));
        }

        text.Append(Inline.Contains(name) || name == "br" ? "" : border);
    }

    [GeneratedRegex(
        @"\A\s*(?:<\?xml[^>]*>\s*|<!--(?s:.*?)-->\s*)*<(?:!doctype html|html|head|body|meta|div|p|pre|table)\b",
        Patterns.AnyCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"display\s*:\s*none|visibility\s*:\s*hidden", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex HiddenStyle();
}
