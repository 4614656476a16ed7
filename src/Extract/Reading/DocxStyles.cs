using System.Xml.Linq;

namespace MemoPipeline.Extract.Reading;

/// <summary>Finds the properties that a Word file's styles give. A style that nothing uses is never judged.</summary>
internal sealed class DocxStyles(XElement? styles)
{
    private readonly ILookup<string?, XElement> byId = styles
        .Children("style")
        .ToLookup(style => style.Setting("styleId"), StringComparer.OrdinalIgnoreCase);

    private readonly ILookup<string?, string?> defaults = styles
        .Children("style")
        .Where(style => style.Setting("default") is "1" or "true" or "on")
        .ToLookup(style => style.Setting("type"), style => style.Setting("styleId"));

    /// <summary>The look that all text starts from.</summary>
    public TextLook Default =>
        (styles.Child("docDefaults")?.Elements() ?? [])
            .SelectMany(PropertiesIn)
            .Concat(defaults["character"].Concat(defaults["table"]).SelectMany(OfStyle))
            .Aggregate(default(TextLook), DocxProperties.Apply);

    /// <summary>Adds the properties of a run, table, row or cell, and those of the style that they name.</summary>
    public TextLook Apply(TextLook look, XElement? properties) =>
        (properties?.Elements() ?? [])
            .SelectMany(property => property.Tag() is "rStyle" or "tblStyle" ? OfStyle(property.Setting()) : [property])
            .Aggregate(look, DocxProperties.Apply);

    /// <summary>A paragraph's properties, after those of its style.</summary>
    public List<XElement> OfParagraph(XElement? properties)
    {
        var named = properties.Child("pStyle").Setting();
        var ids = named is not null && byId.Contains(named) ? [named] : defaults["paragraph"];
        var own = properties?.Elements().Where(property => property.Tag() is not ("pStyle" or "rPr" or "sectPr")) ?? [];
        return [.. ids.SelectMany(OfStyle), .. own];
    }

    // A table's style has further properties for its first row, its bands and so on. Any of them may apply.
    private static IEnumerable<XElement> PropertiesIn(XElement style) =>
        style
            .Elements()
            .SelectMany(group =>
                group.Tag() switch
                {
                    "pPr" or "rPr" or "tblPr" or "trPr" or "tcPr" => group.Elements(),
                    "tblStylePr" => PropertiesIn(group),
                    _ => [],
                }
            );

    private IEnumerable<XElement> OfStyle(string? id)
    {
        var chain = new List<XElement>();
        while (id is not null && byId[id].LastOrDefault() is { } style && !chain.Contains(style))
        {
            chain.Insert(0, style);
            id = style.Child("basedOn").Setting();
        }

        return chain.SelectMany(PropertiesIn);
    }
}
