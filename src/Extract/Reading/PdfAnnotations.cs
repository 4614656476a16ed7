using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Stamps, notes and filled-in fields are drawn over a page, and are not among its words. Two kinds are understood, as
/// long as they
/// have no words or drawing of their own: a link, and a highlight in a light colour.
/// </summary>
internal static class PdfAnnotations
{
    // In points.
    private const double ThickestBorder = 2;
    private const double LowestLink = 5;

    public static void Doubt(DictionaryToken page, IPdfTokenScanner scanner, PdfPageContent content)
    {
        if (page.Data.ContainsKey("AA"))
        {
            content.Doubt("an action that runs when it is opened");
        }

        var annotations = scanner.Entry<ArrayToken>(page, "Annots")?.Data.Select(scanner.Resolve).OfType<DictionaryToken>();
        foreach (var annotation in annotations ?? [])
        {
            var kind = scanner.Entry<NameToken>(annotation, "Subtype")?.Data;
            var words = scanner.TextOf(annotation, "Contents")
                ?? scanner.TextOf(annotation, "RC")
                ?? scanner.TextOf(annotation, "V");
            var isSilent = string.IsNullOrWhiteSpace(words) && !annotation.Data.ContainsKey("RC");
            var isPlain = kind switch
            {
                // A link's words are for screen readers, and are not shown.
                "Link" => HasThinBorder(annotation, scanner),
                "Highlight" => isSilent
                    && scanner.NumbersOf(annotation, "C") is [var r, var g, var b]
                    && Colour.Of(r, g, b).IsPaper,
                "Popup" => isSilent,
                _ => false,
            };
            if (!isPlain || annotation.Data.ContainsKey("AP"))
            {
                content.Doubt($"a stamp, note or filled-in field over it ({kind ?? "of no kind"})", words);
            }
        }
    }

    private static bool HasThinBorder(DictionaryToken link, IPdfTokenScanner scanner)
    {
        var width = scanner.Entry<NumericToken>(scanner.Entry<DictionaryToken>(link, "BS"), "W")?.Data
            ?? (scanner.NumbersOf(link, "Border") is [_, _, var third, ..] ? third : 1);
        return width == 0
            || (
                width <= ThickestBorder
                && scanner.NumbersOf(link, "Rect") is [_, var y, _, var top]
                && Math.Abs(top - y) >= LowestLink
            );
    }
}
