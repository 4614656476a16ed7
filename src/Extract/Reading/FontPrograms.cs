using UglyToad.PdfPig;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Keeps PdfPig from inflating and parsing font programs that the text does not need. OCC embeds a 1 MB font in each
/// memo, which costs ten times more than the text, and only glyph outlines come from it.
/// </summary>
internal sealed class FontPrograms(PdfDocument document)
{
    private const int MostNodes = 4 * DocumentLimits.Pages;

    /// <summary>Empties each TrueType program whose fonts all give their characters and widths in the PDF itself. Call before any page is read.</summary>
    public void SkipUnneeded()
    {
        var users = Fonts()
            .Select(font => (Font: font, Program: ProgramOf(font)))
            .Where(f => f.Program is not null)
            .GroupBy(f => f.Program!.Value, f => f.Font);
        foreach (var program in users.Where(fonts => fonts.All(DescribesItself)).Select(fonts => fonts.Key))
        {
            document.Advanced.ReplaceIndirectObject(
                program,
                new StreamToken(new DictionaryToken(new Dictionary<NameToken, IToken>()), Array.Empty<byte>())
            );
        }
    }

    private static bool DescribesItself(DictionaryToken font) =>
        font.ContainsKey(NameToken.ToUnicode)
            ? font.ContainsKey(NameToken.Widths) || font.ContainsKey(NameToken.DescendantFonts)
            : font.ContainsKey(NameToken.Widths)
                && font.TryGet(NameToken.Encoding, out NameToken encoding)
                && encoding == NameToken.WinAnsiEncoding;

    /// <summary>The fonts of every node in the page tree.</summary>
    private IEnumerable<DictionaryToken> Fonts()
    {
        var nodes = new List<DictionaryToken?>
        {
            Child<DictionaryToken>(document.Structure.Catalog.CatalogDictionary, NameToken.Pages),
        };
        for (var i = 0; i < Math.Min(nodes.Count, MostNodes); i++)
        {
            nodes.AddRange(
                Child<ArrayToken>(nodes[i], NameToken.Kids)
                    ?.Data.Take(MostNodes - nodes.Count)
                    .Select(Resolve)
                    .OfType<DictionaryToken>()
                    ?? []
            );
        }

        return nodes
            .SelectMany(node =>
                Child<DictionaryToken>(Child<DictionaryToken>(node, NameToken.Resources), NameToken.Font)?.Data.Values ?? []
            )
            .Distinct()
            .Select(Resolve)
            .OfType<DictionaryToken>();
    }

    private IndirectReference? ProgramOf(DictionaryToken font)
    {
        var glyphs =
            Child<ArrayToken>(font, NameToken.DescendantFonts)?.Data.Select(Resolve).FirstOrDefault() as DictionaryToken ?? font;
        return
            Child<DictionaryToken>(glyphs, NameToken.FontDescriptor) is { } descriptor
            && descriptor.TryGet(NameToken.FontFile2, out IndirectReferenceToken program)
            ? program.Data
            : null;
    }

    private IToken? Resolve(IToken token) =>
        token is IndirectReferenceToken reference ? document.Structure.GetObject(reference.Data)?.Data : token;

    private T? Child<T>(DictionaryToken? parent, NameToken key)
        where T : class => parent is not null && parent.TryGet(key, out var token) ? Resolve(token) as T : null;
}
