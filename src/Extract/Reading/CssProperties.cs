namespace MemoPipeline.Extract.Reading;

/// <summary>The CSS properties and values that are understood. Any other is a doubt that quotes it.</summary>
internal static class CssProperties
{
    // In points. Word hangs a list's label half an inch to the left, and a page is about 600 wide.
    private const double FurthestLeft = -40;
    private const double FurthestUp = -4;
    private const double Furthest = 600;

    /// <summary>With any value, these leave every word visible and in its place.</summary>
    private static readonly NameSet Harmless = new(
        """
        font-weight font-style font-variant font-variant-caps font-variant-ligatures font-stretch font-kerning
        font-optical-sizing text-align* text-justify text-autospace text-underline text-rendering text-wrap* text-size-adjust
        text-decoration-style text-decoration-color text-decoration-skip* word-wrap word-break overflow-wrap line-break
        hyphens tab-stops tab-interval tab-size border* box-sizing width min-width max-width min-height table-layout clear
        cursor caret-color color-scheme page page-break-* break-* orphans widows layout-grid* punctuation-wrap so-language
        list-style-position -webkit-text-size-adjust -ms-text-size-adjust -webkit-font-smoothing -webkit-nbsp-mode
        -webkit-line-break -webkit-tap-highlight-color -ms-interpolation-mode --*
        """
    );

    /// <summary>Values that switch a property off, or leave it as it was.</summary>
    private static readonly NameSet Neutral = new("initial inherit unset revert normal none auto");

    private static readonly NameSet InLine = new("inline inline-block inline-table");
    private static readonly NameSet OnLines = new("block flex list-item table table-row table-cell table-row-group");

    public static bool Hides(CssDeclaration style) => style is ("display", "none") or ("visibility", "hidden" or "collapse");

    public static HtmlLook Apply(HtmlLook look, CssDeclaration style)
    {
        var (property, value) = style;
        if (Hides(style) || style is ("mso-hide", not "none"))
        {
            return look.With(TextLook.Hidden);
        }

        // Office keeps the rest of a file's settings in properties of its own, which browsers pass over.
        if (Neutral.Has(value) || property.StartsWith("mso-", StringComparison.Ordinal))
        {
            return look;
        }

        var isLiteral =
            !value.AsSpan().ContainsAny('\\', '{')
            && !value.Contains("url(", StringComparison.Ordinal)
            && !value.Contains("var(", StringComparison.Ordinal);
        var known = isLiteral ? OfText(look, property, value) ?? OfLayout(look, property, value) : null;
        return known ?? look with { Unknown = look.Unknown ?? $"the style {Quotes.Short(style.ToString())}" };
    }

    private static HtmlLook? OfText(HtmlLook look, string property, string value) =>
        (property, value) switch
        {
            ("color", _) when CssValues.ColourOf(value) is { } ink => look with { Text = look.Text.InInk(ink) },
            ("background" or "background-color", _) => OnBackground(look, value),
            ("opacity", _) when CssValues.Number(value) is { } opacity => look.With(opacity < 0.7 ? TextLook.Pale : null),
            ("font", _) => InFont(look, value),
            ("font-family", _) => InFamily(look, value),
            ("font-size", _) when CssValues.FontSize(value, look.Points) is { } points => look.AtSize(points),
            ("line-height", _) => WithLineHeight(look, value),
            ("text-decoration" or "text-decoration-line", _) when value.Contains("line-through", StringComparison.Ordinal) =>
                look.With(TextLook.Struck),
            ("text-decoration" or "text-decoration-line", _)
                when CssValues.Parts(value).TrueForAll(part => CssValues.Points(part, 12) is null) => look,
            ("vertical-align", "baseline" or "top" or "middle" or "bottom" or "text-top" or "text-bottom") => look,
            ("vertical-align", _) => look with { Text = look.Text with { IsRaised = true } },
            ("letter-spacing" or "word-spacing", _) => Within(look, value, -1, 3),
            ("white-space" or "white-space-collapse", _) => look with { KeepsLines = value is not ("nowrap" or "collapse") },
            ("text-transform", "uppercase") => look,
            ("direction", "ltr") or ("unicode-bidi", "embed" or "isolate") or ("-webkit-text-stroke-width", "0" or "0px") => look,
            _ => null,
        };

    private static HtmlLook? OfLayout(HtmlLook look, string property, string value) =>
        (property, value) switch
        {
            ("display", _) when InLine.Has(value) || OnLines.Has(value) => look with { IsBlock = OnLines.Has(value) },
            ("visibility" or "overflow" or "overflow-x" or "overflow-y", "visible") => look,
            ("overflow" or "overflow-x" or "overflow-y", _) => look.With(TextLook.Displaced),
            ("position", "static" or "relative") or ("outline", "0" or "0px") => look,
            ("list-style" or "list-style-type", "disc" or "circle" or "square" or "decimal") => look,
            ("height" or "max-height", _) => look.With(CssValues.Points(value, Furthest) >= 6 ? null : TextLook.Displaced),
            ("margin-left", _) when IsWithin(look, value, FurthestLeft, Furthest) => look with
            {
                Indent = look.Indent + (CssValues.Points(value, look.Points) ?? 0),
            },
            ("text-indent", _) => Within(look, value, FurthestLeft - look.Indent, Furthest),
            ("margin-right", _) => Within(look, value, FurthestLeft, Furthest),
            _ when property.StartsWith("margin", StringComparison.Ordinal) => WithMargins(look, value),
            _ when property.StartsWith("padding", StringComparison.Ordinal) => Within(look, value, 0, Furthest),
            _ => Harmless.Has(property) ? look : null,
        };

    private static HtmlLook? OnBackground(HtmlLook look, string value) =>
        CssValues.Parts(value).FindAll(part => part is not ("none" or "repeat" or "scroll" or "0" or "0%" or "0px")) switch
        {
            [] => look,
            [var colour] when CssValues.ColourOf(colour) is { } paper => look with { Text = look.Text.OnPaper(paper) },
            _ => null,
        };

    private static HtmlLook InFamily(HtmlLook look, string families) =>
        look with
        {
            Text = look.Text with { IsInSymbolFont = look.Text.IsInSymbolFont || TextLook.IsSymbolFont(families.Split(',')[0]) },
        };

    /// <example>bold 12px/1.4 Arial, sans-serif</example>
    private static HtmlLook? InFont(HtmlLook look, string font)
    {
        foreach (var part in CssValues.Parts(font).Where(part => CssValues.Number(part) is not >= 100))
        {
            var sizes = part.Split('/');
            if (CssValues.FontSize(sizes[0], look.Points) is { } points)
            {
                var sized = InFamily(look, font).AtSize(points);
                return sizes is [_, not "normal" and var height] ? WithLineHeight(sized, height) : sized;
            }
        }

        return null;
    }

    private static HtmlLook? WithLineHeight(HtmlLook look, string height) =>
        ((CssValues.Number(height) * look.Points) ?? CssValues.Points(height, look.Points)) is { } points
            ? look.With(points < 0.6 * look.Points ? TextLook.Displaced : null)
            : null;

    // The second and fourth of the margins are those at the sides.
    private static HtmlLook? WithMargins(HtmlLook look, string value) =>
        CssValues
            .Parts(value)
            .Index()
            .All(part => IsWithin(look, part.Item, part.Index % 2 == 1 ? FurthestLeft : FurthestUp, Furthest))
            ? look
            : null;

    private static HtmlLook? Within(HtmlLook look, string value, double least, double most) =>
        CssValues.Parts(value).TrueForAll(part => IsWithin(look, part, least, most)) ? look : null;

    private static bool IsWithin(HtmlLook look, string length, double least, double most) =>
        length == "auto"
        || (
            CssValues.Points(length, length.EndsWith('%') ? Furthest : look.Points) is { } points
            && points >= least
            && points <= most
        );
}
