using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// Keeps PdfPig from inflating and parsing embedded font programs. OCC embeds a 1 MB font in each memo, which
/// costs several times more than the text, and only glyph outlines come from it.
/// </summary>
internal sealed class FontSkippingFilters : IFilterProvider
{
    private const int SmallestSkipped = 50_000;

    public bool Skipped { get; private set; }

    /// <summary>Whether every font on the page gives its characters and widths in the PDF itself.</summary>
    public static bool FontsDescribeThemselves(PdfDocument document, Page page)
    {
        var resources = Child(page.Dictionary, NameToken.Resources);
        var forms = Child(resources, NameToken.Xobject)?.Data.Values.Select(Resolve).OfType<StreamToken>()
            .Select(form => Child(Child(form.StreamDictionary, NameToken.Resources), NameToken.Font)).OfType<DictionaryToken>() ?? [];
        return Child(resources, NameToken.Font) is { } fonts
            && forms.Append(fonts).SelectMany(f => f.Data.Values).Select(Resolve).All(font => font is DictionaryToken d && DescribesItself(d));

        IToken Resolve(IToken token) => token is IndirectReferenceToken reference ? document.Structure.GetObject(reference.Data).Data : token;

        DictionaryToken? Child(DictionaryToken? parent, NameToken key) => parent is not null && parent.TryGet(key, out var token) ? Resolve(token) as DictionaryToken : null;
    }

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) => Wrap(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) => Wrap(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => DefaultFilterProvider.Instance.GetAllFilters();

    private static bool DescribesItself(DictionaryToken font) =>
        font.ContainsKey(NameToken.ToUnicode)
            ? font.ContainsKey(NameToken.Widths) || font.ContainsKey(NameToken.DescendantFonts)
            : font.ContainsKey(NameToken.Widths) && font.TryGet(NameToken.Encoding, out NameToken encoding) && encoding == NameToken.WinAnsiEncoding;

    private IReadOnlyList<IFilter> Wrap(IReadOnlyList<IFilter> filters) => filters is [FlateFilter flate] ? [new Skipper(this, flate)] : filters;

    private sealed class Skipper(FontSkippingFilters owner, IFilter inner) : IFilter
    {
        public bool IsSupported => true;

        // Only font programs have a Length1 entry.
        public Memory<byte> Decode(Memory<byte> input, DictionaryToken streamDictionary, IFilterProvider filterProvider, int filterIndex)
        {
            var skip = input.Length >= SmallestSkipped && streamDictionary.ContainsKey(NameToken.Length1);
            owner.Skipped |= skip;
            return skip ? Memory<byte>.Empty : inner.Decode(input, streamDictionary, filterProvider, filterIndex);
        }
    }
}
