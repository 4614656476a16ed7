using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads the XML of a Word file's parts alike in its two dialects, transitional and strict.</summary>
internal static class DocxXml
{
    /// <summary>The reader recurses, and a stack overflow cannot be caught.</summary>
    private const int DeepestNesting = 200;

    public static XElement? Load(OpenXmlPart? part)
    {
        if (part is null)
        {
            return null;
        }

        using var stream = part.GetStream(FileMode.Open, FileAccess.Read);
        using var reader = XmlReader.Create(stream);
        var root = XElement.Load(reader, LoadOptions.PreserveWhitespace);
        return root.Descendants().Any(element => element.Ancestors().Skip(DeepestNesting).Any())
            ? throw new UserErrorException($"The Word file is nested more than {DeepestNesting} deep.")
            : root;
    }

    /// <summary>"p" for one of WordprocessingML's own elements, and a name with its prefix, "m:oMath", for any other.</summary>
    public static string Tag(this XElement element) =>
        element.Name.NamespaceName
            is "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
                or "http://purl.oclc.org/ooxml/wordprocessingml/main"
            ? element.Name.LocalName
            : $"{element.GetPrefixOfNamespace(element.Name.Namespace)}:{element.Name.LocalName}";

    public static IEnumerable<XElement> Children(this XElement? element, string name) =>
        element?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? Child(this XElement? element, string name) => element.Children(name).FirstOrDefault();

    public static IEnumerable<XElement> Below(this XElement element, string name) =>
        element.Descendants().Where(child => child.Name.LocalName == name);

    public static string? Setting(this XElement? element, string name = "val") =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    /// <summary>A switch that is present is on, unless it says otherwise.</summary>
    public static bool IsOn(this XElement element) => element.Setting() is not ("0" or "false" or "off");

    public static double? Number(this XElement? element, string name = "val") =>
        double.TryParse(element.Setting(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>A length, which is either a count of parts of a point or has its unit: "240", "12pt".</summary>
    public static double? Points(this XElement element, string name = "val", int partsOfAPoint = 20) =>
        (element.Number(name) / partsOfAPoint) ?? CssValues.Points(element.Setting(name) ?? "", 0);

    /// <summary>All the words in an element, with those of a watermark.</summary>
    public static string Words(this XElement element) =>
        string.Concat(element.Descendants().Select(e => e.Name.LocalName is "t" or "delText" ? e.Value : e.Setting("string")));
}
