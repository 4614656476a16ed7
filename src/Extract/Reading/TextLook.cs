namespace MemoPipeline.Extract.Reading;

/// <summary>How a run of text is shown, as far as that changes what a person takes it to say.</summary>
internal readonly partial record struct TextLook
{
    public const string Struck = "struck-out text";
    public const string Hidden = "hidden text";
    public const string Tracked = "a tracked change";
    public const string Pale = "text in a pale colour";
    public const string Shaded = "text on a dark background";
    public const string Tiny = "text too small to read";
    public const string Displaced = "text that is squeezed, cut off or moved from its place";
    public const string RightToLeft = "text that runs from right to left";
    public const string Symbols = "text in a font of symbols";
    public const string Raised = "raised or lowered text";

    public const double SmallestPoints = 4.5;

    /// <summary>Why text in this look is in doubt, or null.</summary>
    public string? Fault { get; init; }

    /// <summary>A person does not see the text, so it is left out.</summary>
    public bool IsLeftOut { get; init; }
    public bool IsRaised { get; init; }
    public bool IsInSymbolFont { get; init; }

    /// <summary>Whether a font draws other signs in the places of letters.</summary>
    public static bool IsSymbolFont(string name) => SymbolFont().IsMatch(name);

    /// <summary>The "th" of "10th" may be raised, and so may a sign such as "®". The "2" of "10²" is no digit of 102.</summary>
    public static bool MayBeRaised(string text) => Ornament().IsMatch(text);

    /// <summary>The same look with a fault. The first fault stays, whatever is set later.</summary>
    public TextLook With(string? fault) => this with { Fault = Fault ?? fault };

    public TextLook LeftOutAs(string fault) => this with { Fault = fault, IsLeftOut = true };

    public TextLook InInk(Colour? ink) => With(ink is { IsInk: true } ? null : Pale);

    public TextLook OnPaper(Colour? paper) => With(paper is { IsPaper: true } ? null : Shaded);

    public TextLook AtSize(double points) => With(points >= SmallestPoints ? null : Tiny);

    public string? FaultOf(string text)
    {
        if (Fault is not null)
        {
            return Fault;
        }

        if (IsRaised && !MayBeRaised(text))
        {
            return Raised;
        }

        return IsInSymbolFont && text.Trim() is not ("\u00b7" or "\u2022" or "\uf0b7") ? Symbols : null;
    }

    [GeneratedRegex(@"(?<!UI )\bsymbol\b|dings|dingbats|marlett|mt extra|barcode|redacted|\bblank\b", Patterns.AnyCase)]
    private static partial Regex SymbolFont();

    [GeneratedRegex(@"\A\s*(?:st|nd|rd|th|tm|sm|[*®™©†‡]+)[\s,.]*\z", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex Ornament();
}
