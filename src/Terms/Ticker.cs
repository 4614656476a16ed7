namespace MemoPipeline.Terms;

/// <summary>A security's ticker. Its class or kind is joined to it in many ways: BRK.B, BRK/B, BRK-B, BRK B and BRKB are one.</summary>
internal static class Ticker
{
    /// <summary>After a space, the mark of a warrant, right, unit or preferred share; or a class, where nothing else could be meant.</summary>
    public const string SecondWord = """(?:\ (?:WS|WTS?|RTS?|UN|PR[A-Z]?)\b(?:\ [A-Z](?=[:)]))?|\ [A-Z](?=[:)]|\ \+))""";

    public const string Pattern = @"(?-i:[A-Z][A-Z0-9]{0,6}(?:[./-][A-Z]{1,3}){0,2}" + SecondWord + "?)(?![A-Za-z0-9])";

    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create((a, b) => Key(a) == Key(b), ticker => Key(ticker).GetHashCode(StringComparison.Ordinal));

    /// <summary>What all spellings of a ticker or CUSIP have in common: its letters and digits, in upper case.</summary>
    public static string Key(string? ticker) => CompanyNames.Squeeze(ticker).ToUpperInvariant();

    /// <summary>The key of the ticker that a when-issued one becomes. Nasdaq adds a fifth letter V, and other exchanges WI.</summary>
    public static string RegularKey(string? ticker) =>
        Key(ticker) switch
        {
            [.. { Length: 4 } regular, 'V'] => regular,
            [.. { Length: >= 3 } regular, 'W', 'I'] => regular,
            var key => key,
        };

    /// <summary>The keys that a security may have had while it traded when issued.</summary>
    public static IEnumerable<string> WhenIssuedKeys(string key) =>
        new[] { key + "V", key + "WI" }.Where(k => RegularKey(k) == key);
}
