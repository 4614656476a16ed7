using AngleSharp.Dom;

namespace MemoPipeline.Extract.Reading;

/// <summary>How an element is shown, from its name, its attributes, its styles and the elements around it.</summary>
internal sealed record HtmlLook
{
    public TextLook Text { get; init; }
    public double Points { get; init; } = 12;

    /// <summary>The margins at the left, in points, into which a first line may hang.</summary>
    public double Indent { get; init; }
    public bool KeepsLines { get; init; }

    /// <summary>Whether a style sets the element on lines of its own, or within a line. Not inherited.</summary>
    public bool? IsBlock { get; init; }

    /// <summary>
    /// An attribute or style that is not understood, and is a doubt even where there is no text. Not inherited.
    /// </summary>
    public string? Unknown { get; init; }

    /// <summary>The look of an element that stands in this one.</summary>
    public HtmlLook Inside(IElement element, IEnumerable<CssDeclaration> rules)
    {
        var look = (this with { IsBlock = null, Unknown = null }).Named(element.LocalName);
        look = element.Attributes.Aggregate(look, (before, attribute) => before.Having(element.LocalName, attribute));

        // Only the element's own style is sure to win over the others, so only that leaves its text out.
        var own = CssDeclaration.ParseAll(element.GetAttribute("style") ?? "");
        look = rules.Concat(own).Aggregate(look, CssProperties.Apply);
        return own.Exists(CssProperties.Hides) ? look with { Text = Text.LeftOutAs(TextLook.Hidden) } : look;
    }

    public HtmlLook With(string? fault) => this with { Text = Text.With(fault) };

    public HtmlLook AtSize(double points) => this with { Points = points, Text = Text.AtSize(points) };

    private HtmlLook Named(string element) =>
        element switch
        {
            "s" or "strike" or "del" => With(TextLook.Struck),
            "ins" => With(TextLook.Tracked),
            "sup" or "sub" => this with { Text = Text with { IsRaised = true } },
            "small" => AtSize(Points / 1.2),
            "pre" => this with { KeepsLines = true },
            _ => this,
        };

    private HtmlLook Having(string element, IAttr attribute) =>
        (attribute.Name, attribute.Value.Trim().ToLowerInvariant()) switch
        {
            ("hidden" or "popover", _) => this with { Text = Text.LeftOutAs(TextLook.Hidden) },
            ("reversed", _) => With(ShownText.ListLabel),
            (_, "") => this,
            ("dir", "rtl") => With(TextLook.RightToLeft),
            ("color" or "text" or "link" or "vlink", var ink) => CssProperties.Apply(this, new("color", WithHash(ink))),
            ("bgcolor", var paper) => CssProperties.Apply(this, new("background-color", WithHash(paper))),
            ("face", var font) => CssProperties.Apply(this, new("font-family", font)),
            ("background", _) => this with { Unknown = "a picture behind the text" },
            ("title", not ("header" or "footer")) when element is not ("a" or "img") => With(
                "text with a note that shows under the pointer"
            ),
            ("start" or "type", not "1") when element == "ol" => With(ShownText.ListLabel),
            ("value", _) when element == "li" => With(ShownText.ListLabel),
            (['o', 'n', ..], _) => this with { Unknown = "a script, which may change the text" },
            _ => this,
        };

    private static string WithHash(string colour) => Colour.OfHex(colour) is null ? colour : "#" + colour;
}
