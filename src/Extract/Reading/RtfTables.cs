using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>The fonts, colours, styles and lists that an RTF file declares, and that its text names by number.</summary>
internal sealed class RtfTables
{
    private const int SymbolCharset = 2;
    private const int MostStyles = 500;

    private readonly Dictionary<int, (Encoding? Encoding, bool IsSymbol)> fonts = [];
    private readonly List<Colour?> colours = [];
    private readonly List<RtfNode> styles;
    private readonly Dictionary<int, string?> styleFaults = [];
    private readonly Encoding encoding;
    private readonly int defaultFont;

    public RtfTables(RtfNode document)
    {
        var groups = document.Descendants().Where(node => node.Group is not null).ToLookup(node => node.Destination);
        var isMac = document.Group!.Exists(node => node.Word == "mac");
        encoding = EncodingOf(document.NumberOf("ansicpg") ?? (isMac ? 10000 : 1252)) ?? TextDecoder.Windows1252;
        defaultFont = document.NumberOf("deff") ?? 0;
        groups["fonttbl"].ToList().ForEach(ReadFonts);
        groups["colortbl"].Take(1).ToList().ForEach(ReadColours);
        styles = [.. groups["stylesheet"].SelectMany(sheet => sheet.Group!).Where(style => style.Group is not null)];
        DefaultFault = FaultOf(groups["defchp"].Concat(groups["defpap"])) ?? FaultOfStyle(0);
        OddListLabel = groups["leveltext"].Select(PatternOf).FirstOrDefault(RtfWords.IsWordyLabel);
    }

    /// <summary>What is wrong with the look that all text starts from, or null.</summary>
    public string? DefaultFault { get; }

    /// <summary>The words of a list's label, if one has any. Word shows them in place of the copy that the text holds.</summary>
    public string? OddListLabel { get; }

    public Encoding EncodingOfFont(int? font) => fonts.GetValueOrDefault(font ?? defaultFont).Encoding ?? encoding;

    public bool IsSymbolFont(int? font) => fonts.GetValueOrDefault(font ?? defaultFont).IsSymbol;

    /// <summary>Null for the automatic colour.</summary>
    public Colour? ColourAt(int index) => colours.ElementAtOrDefault(index);

    /// <summary>
    /// A style's words should be repeated where it is used, but word processors apply them even if they are not.
    /// </summary>
    public string? FaultOfStyle(int number)
    {
        // The first entry ends a ring of styles that are based on each other.
        if (styleFaults.TryAdd(number, null) && styleFaults.Count < MostStyles)
        {
            var named = styles.FindAll(style =>
                (style.NumberOf("s") ?? style.NumberOf("cs") ?? style.NumberOf("ts") ?? 0) == number
            );
            var bases = named.Select(style => style.NumberOf("sbasedon")).OfType<int>();
            styleFaults[number] = FaultOf(named) ?? bases.Select(FaultOfStyle).FirstOrDefault(fault => fault is not null);
        }

        return styleFaults.Count < MostStyles ? styleFaults[number] : "too many styles to check";
    }

    private static Encoding? EncodingOf(int codePage) =>
        codePage switch
        {
            65001 => Encoding.UTF8,
            > 0 and < 65000 => CodePagesEncodingProvider.Instance.GetEncoding(codePage),
            _ => null,
        };

    private static int CodePageOf(int? charset) =>
        charset switch
        {
            0 or SymbolCharset => 1252,
            77 => 10000,
            128 => 932,
            129 => 949,
            134 => 936,
            136 => 950,
            161 => 1253,
            162 => 1254,
            177 => 1255,
            178 => 1256,
            186 => 1257,
            204 => 1251,
            238 => 1250,
            _ => 0,
        };

    // The first byte is the pattern's length, and those below 9 stand for the numbers.
    private static string PatternOf(RtfNode levelText) =>
        string.Concat(levelText.Words().Skip(1).Where(c => c >= ' ')).TrimEnd(';');

    private string? FaultOf(IEnumerable<RtfNode> definitions)
    {
        var format = new RtfFormat();
        foreach (var node in definitions.SelectMany(definition => definition.Group!))
        {
            if (node.Word is not (null or "s" or "cs" or "ts" or "ds" or "defchp" or "defpap"))
            {
                format = format.Apply(node, this, out var fault);
                if (fault is not null)
                {
                    return fault;
                }
            }
        }

        return format.Look(this).FaultOf("text");
    }

    // Each font is a group of its own, or they follow one another in the table.
    private void ReadFonts(RtfNode table)
    {
        var (number, charset, name) = (0, (int?)null, "");
        foreach (var node in table.Group!.SelectMany(entry => entry.Group ?? [entry]))
        {
            (number, charset, name) = node.Word switch
            {
                "f" => (node.Number ?? 0, null, ""),
                "fcharset" => (number, node.Number, name),
                _ => (number, charset, name + Encoding.Latin1.GetString(node.Bytes.Span)),
            };
            if (name.Length > 0)
            {
                fonts[number] = (EncodingOf(CodePageOf(charset)), charset == SymbolCharset || TextLook.IsSymbolFont(name));
            }
        }
    }

    private void ReadColours(RtfNode table)
    {
        var parts = new Dictionary<string, int>();
        foreach (var node in table.Group!)
        {
            if (node.Word is "red" or "green" or "blue")
            {
                parts[node.Word] = Math.Clamp(node.Number ?? 0, 0, 255);
            }

            for (var ends = node.Bytes.Span.Count((byte)';'); ends > 0; ends--)
            {
                colours.Add(parts.Count == 0 ? null : Colour.OfBytes(Part("red"), Part("green"), Part("blue")));
                parts.Clear();
            }
        }

        int Part(string name) => parts.GetValueOrDefault(name);
    }
}
