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

    /// <summary>The fonts of every node in the page tree, each with the token that names it.</summary>
    private List<(IToken Token, DictionaryToken Font)> Fonts => field ??= FindFonts();

    /// <summary>Some font says twice what its codes mean: by its encoding, and by a Unicode map.</summary>
    public bool HasTwoReadings => Fonts.Exists(font => SaysTwice(font.Font));

    /// <summary>Takes the Unicode map from each font that also has an encoding. Call before any page is read.</summary>
    public void DropSecondReadings()
    {
        foreach (var (token, font) in Fonts.Where(font => SaysTwice(font.Font)))
        {
            if (token is IndirectReferenceToken reference)
            {
                document.Advanced.ReplaceIndirectObject(reference.Data, font.Without(NameToken.ToUnicode));
            }
        }
    }

    /// <summary>
    /// Empties each TrueType program whose fonts all give their characters and widths in the PDF itself. Call before any page
    /// is read.
    /// </summary>
    public void SkipUnneeded()
    {
        var users = Fonts
            .Select(font => (font.Font, Program: ProgramOf(font.Font)))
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

    // A font that is not in the file has its usual encoding.
    private static bool SaysTwice(DictionaryToken font) =>
        font.ContainsKey(NameToken.ToUnicode)
        && !font.ContainsKey(NameToken.DescendantFonts)
        && (font.ContainsKey(NameToken.Encoding) || !font.ContainsKey(NameToken.FontDescriptor));

    private List<(IToken Token, DictionaryToken Font)> FindFonts()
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

        var tokens = nodes.SelectMany(node =>
            Child<DictionaryToken>(Child<DictionaryToken>(node, NameToken.Resources), NameToken.Font)?.Data.Values ?? []
        );
        return
        [
            .. from token in tokens.Distinct()
            let font = Resolve(token) as DictionaryToken
            where font is not null
            select (token, font),
        ];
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

    private IToken? Resolve(IToken token) => document.Structure.TokenScanner.Resolve(token);

    private T? Child<T>(DictionaryToken? parent, NameToken key)
        where T : class => document.Structure.TokenScanner.Entry<T>(parent, key.Data);
}
