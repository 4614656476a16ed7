using System.Collections.Immutable;

namespace MemoPipeline.Extract.Reading;

/// <summary>The formatting in force at a point of an RTF file. It ends with the group that set it.</summary>
internal sealed record RtfFormat
{
    private const double TwipsInAPoint = 20;

    public int? Font { get; private init; }

    /// <summary>How many characters follow each \u, for readers that know no Unicode.</summary>
    public int Substitutes { get; private init; } = 1;

    /// <summary>In a message that wraps HTML, what follows is not part of that HTML.</summary>
    public bool IsOutsideHtml { get; private init; }

    /// <summary>The faults that text would have here, each under the control word that can switch it off again.</summary>
    private ImmutableSortedDictionary<string, string> OfCharacters { get; init; } =
        ImmutableSortedDictionary<string, string>.Empty;
    private ImmutableSortedDictionary<string, string> OfParagraph { get; init; } =
        ImmutableSortedDictionary<string, string>.Empty;

    private (int Left, int First) Indents { get; init; }

    public TextLook Look(RtfTables tables) =>
        new()
        {
            Fault = OfCharacters.Values.Concat(OfParagraph.Values).FirstOrDefault(fault => fault != TextLook.Raised),
            IsLeftOut = OfCharacters.ContainsKey("v") || OfCharacters.ContainsKey("deleted"),
            IsRaised = OfCharacters.ContainsValue(TextLook.Raised),
            IsInSymbolFont = tables.IsSymbolFont(Font),
        };

    /// <summary>The format after a control word.</summary>
    /// <param name="fault">Set if the word is in doubt at once, whatever text follows it.</param>
    public RtfFormat Apply(RtfNode node, RtfTables tables, out string? fault)
    {
        var (word, number) = (node.Word!, node.Number ?? 1);
        var next = OfCharacterWord(word, number, tables) ?? OfParagraphWord(word, number, tables);
        fault = next is null ? FaultOf(word, number, tables) : null;
        return next ?? this;
    }

    /// <summary>A row's words stand before or after its text, and so are judged without it.</summary>
    private static string? FaultOf(string word, int number, RtfTables tables) =>
        word switch
        {
            "cbpat" or "clcbpat" or "clcbpatraw" or "tscellcbpat" => Shading(number, tables),
            "shading" or "clshdng" or "clshdngraw" or "trshdng" or "tscellpct" => number > 2500 ? TextLook.Shaded : null,
            "trrh" => number is < 0 and > -180 ? TextLook.Displaced : null,
            "trleft" => IsOffThePage(number) ? TextLook.Displaced : null,
            "ts" => tables.FaultOfStyle(number),
            "ls" => tables.OddListLabel is null ? null : ShownText.ListLabel,
            _ => RtfWords.IsHarmless(word) ? null : $@"the control word \{word}",
        };

    private static string? Shading(int colour, RtfTables tables) =>
        colour != 0 && tables.ColourAt(colour) is { IsPaper: false } ? TextLook.Shaded : null;

    private static bool IsOffThePage(int indent) => indent / TwipsInAPoint is < -72 or > 500;

    private RtfFormat? OfCharacterWord(string word, int number, RtfTables tables) =>
        word switch
        {
            "plain" => this with { Font = null, OfCharacters = OfCharacters.Clear() },
            "f" => this with { Font = number },
            "uc" => this with { Substitutes = number },
            "htmlrtf" => this with { IsOutsideHtml = number != 0 },
            "cs" => Set(word, tables.FaultOfStyle(number)),
            "strike" or "striked" => Set(word, number != 0 ? TextLook.Struck : null),
            "v" or "webhidden" => Set(word, number != 0 ? TextLook.Hidden : null),
            "deleted" or "revised" => Set(word, number != 0 ? TextLook.Tracked : null),
            "super" or "sub" => Set("super", number != 0 ? TextLook.Raised : null),
            "nosupersub" => Set("super", null),
            "up" or "dn" => Set(word, number is 0 or 2 or 3 ? null : TextLook.Raised),
            "fs" => Set(word, number < 2 * TextLook.SmallestPoints ? TextLook.Tiny : null),
            "cf" => Set(word, tables.ColourAt(number) is { IsInk: false } ? TextLook.Pale : null),
            "cb" or "chcbpat" or "highlight" => Set(word, Shading(number, tables)),
            "chshdng" => Set(word, number > 2500 ? TextLook.Shaded : null),
            "expnd" => Set(word, number < -4 ? TextLook.Displaced : null),
            "expndtw" => Set(word, number < -TwipsInAPoint ? TextLook.Displaced : null),
            "charscalex" => Set(word, number < 50 ? TextLook.Displaced : null),
            "rtlch" or "ltrch" => Set("rtlch", word == "rtlch" ? TextLook.RightToLeft : null),
            _ => null,
        };

    private RtfFormat? OfParagraphWord(string word, int number, RtfTables tables) =>
        word switch
        {
            "pard" => this with { OfParagraph = OfParagraph.Clear(), Indents = default },
            "s" => SetForParagraph(word, tables.FaultOfStyle(number)),
            "li" or "lin" => Indented(number, Indents.First),
            "fi" => Indented(Indents.Left, number),
            "ri" or "rin" => SetForParagraph(word, IsOffThePage(number) ? TextLook.Displaced : null),
            "sl" => SetForParagraph(word, number is < 0 and > -140 ? TextLook.Displaced : null),
            _ => null,
        };

    // The first line may hang far to the left of the others, as a label does beside its value.
    private RtfFormat Indented(int left, int first) =>
        SetForParagraph("li", IsOffThePage(left) || IsOffThePage(left + first) ? TextLook.Displaced : null) with
        {
            Indents = (left, first),
        };

    private RtfFormat Set(string word, string? fault) =>
        this with
        {
            OfCharacters = fault is null ? OfCharacters.Remove(word) : OfCharacters.SetItem(word, fault),
        };

    private RtfFormat SetForParagraph(string word, string? fault) =>
        this with
        {
            OfParagraph = fault is null ? OfParagraph.Remove(word) : OfParagraph.SetItem(word, fault),
        };
}
