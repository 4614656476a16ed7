using AngleSharp.Dom;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Finds the rules of a page's style sheets that may apply to each element. Which of them wins is not worked out: that depends on
/// the browser, the window and the pointer, so every one must be understood.
/// </summary>
internal sealed partial class StyleSheets
{
    public const string Elsewhere = "a style sheet that is not in the file";

    private const int MostRules = 2000;
    private const int DeepestNesting = 8;
    private const int MostBrackets = 100;

    private readonly IDocument page;
    private readonly ShownText text;
    private readonly Dictionary<IElement, List<CssDeclaration>> rules = [];
    private int count;

    public StyleSheets(IDocument page, ShownText text)
    {
        (this.page, this.text) = (page, text);

        // A page without a doctype matches classes in either case, so selectors and attributes are all put in lower case.
        foreach (var attribute in page.All.SelectMany(element => element.Attributes).ToList())
        {
            attribute.Value = attribute.Value.ToLowerInvariant();
        }

        foreach (var sheet in page.QuerySelectorAll("style"))
        {
            Add(sheet.TextContent, Attach);
        }
    }

    public List<CssDeclaration> RulesOf(IElement element) => rules.GetValueOrDefault(element) ?? [];

    /// <summary>Judges a sheet that only Outlook and Word use, as if each of its elements held text.</summary>
    public void AddForOffice(string sheet) => Add(sheet, (selector, declarations) =>
        {
            var look = declarations.Aggregate(new HtmlLook(), CssProperties.Apply);
            if ((look.Unknown ?? look.Text.Fault) is { } construct && Matching(selector).Any(e => e.TextContent.Length > 0))
            {
                text.Doubt(construct);
            }
        });

    private void Add(string sheet, Action<string, List<CssDeclaration>> take) =>
        AddRules(CssDeclaration.WithoutComments(sheet).ToLowerInvariant(), take, 0);

    private void AddRules(string css, Action<string, List<CssDeclaration>> take, int depth)
    {
        for (var start = 0; start < css.Length;)
        {
            if (++count > MostRules || depth > DeepestNesting)
            {
                text.Doubt("a style sheet too long to check");
                return;
            }

            var open = CssDeclaration.Find(css, start, "{;");
            var close = open < css.Length && css[open] == '{' ? CssDeclaration.Find(css, open + 1, "}") : open;
            var (head, body) = (css[start..open].Trim(), close > open ? css[(open + 1)..close] : "");
            start = close + 1;
            switch (AtRule().Match(head).Value)
            {
                case "":
                    take(head, CssDeclaration.ParseAll(body));
                    break;
                case "@media" or "@supports" or "@layer":
                    AddRules(body, take, depth + 1);
                    break;

                // Word describes its fonts, pages and lists so. With an address or words of their own, they show more.
                case "@font-face"
                or "@page"
                or "@list" when !BringsContent().IsMatch(body):
                case "@charset" or "@namespace":
                    break;
                case var name:
                    text.Doubt(name == "@import" ? Elsewhere : $"the style rule {name}");
                    break;
            }
        }
    }

    private void Attach(string selector, List<CssDeclaration> declarations)
    {
        foreach (var element in declarations.Count > 0 ? Matching(selector) : [])
        {
            rules.TryAdd(element, []);
            rules[element].AddRange(declarations);
        }
    }

    /// <summary>A selector that cannot be read may mean any element, so it is taken for the whole page.</summary>
    private IEnumerable<IElement> Matching(string selector)
    {
        // The selector's parser recurses at each bracket, and a stack overflow cannot be caught.
        if (selector.AsSpan().Count('(') > MostBrackets)
        {
            return [page.DocumentElement];
        }

        try
        {
            return page.QuerySelectorAll(StateOrPart().Replace(selector, match => match.Groups["alone"].Success ? "*" : ""));
        }
        catch (DomException)
        {
            return [page.DocumentElement];
        }
    }

    [GeneratedRegex(@"\A@[^\s(""']*", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex AtRule();

    [GeneratedRegex(@"url\(|\bsrc\s*:|\bcontent\s*:", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex BringsContent();

    /// <example>:hover, ::before</example>
    [GeneratedRegex(
        """
            (?<alone>(?<=\A|[\s,>+~]))?
            (?: ::[a-z-]+
              | :(?:before|after|first-line|first-letter|link|visited|any-link|hover|active|target|focus[a-z-]*)(?![a-z-]) )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex StateOrPart();
}
