namespace MemoPipeline.Extract.Parsing;

/// <summary>Reads lists such as "ABC: 90% XYZ: 10%", also where the keys all come before the values.</summary>
internal static partial class KeyedParser
{
    private const string Key = $$"""(?:\(New\)\ )?(?<key>{{Ticker.Pattern}})(?:\ ?\(New\))?""";

    // Looser than a valid CUSIP, so that a damaged one is reported as printed.
    private const string CusipShape = @"(?-i:(?=[A-Za-z]{0,4}[0-9][A-Za-z0-9]{0,4}[0-9])[A-Za-z0-9]{8,10})(?![A-Za-z0-9])";

    public static KeyedValue<decimal>? Allocations(string text, TextSpan within) =>
        Read(Allocation(), text, within, g => g.Number());

    public static KeyedValue<string>? Cusips(string text, TextSpan within) => Read(CusipEntry(), text, within, g => g.Text());

    private static KeyedValue<T>? Read<T>(Regex token, string text, TextSpan within, Func<Group, Located<T>?> convert)
    {
        var (keys, entries, end) = (new Queue<Located<string>>(), new List<KeyedEntry<T>>(), within.Start);
        foreach (var m in token.AllIn(text, within).Take(100))
        {
            if (m.Groups["key"].Text() is { } key)
            {
                keys.Enqueue(key);
                continue;
            }

            entries.Add(new KeyedEntry<T>(keys.TryDequeue(out var symbol) ? symbol : null, convert(m.Groups["value"])));
            end = keys.Count == 0 ? m.End() : end;
        }

        entries.RemoveAll(e => e.Value?.At.End > end);
        return end == within.Start ? null : new KeyedValue<T>(within with { End = end }, entries);
    }

    [GeneratedRegex(
        @"\G[ ,;]{0,2}(?:(?<value>"
            + Numbers.Pattern
            + ") ?%|"
            + SymbolPhrases.Undetermined
            + "|"
            + Key
            + "(?: ?[:-]|(?= [0-9])))",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Allocation();

    /// <example>ABC (New): 00108M102</example>
    [GeneratedRegex(
        $$"""
            \G[ ,;]{0,2}(?:
              (?:\(New\):?\ ?)?(?<value>{{CusipShape}})
                (?:\ ?\((?:New|unchanged|no\ change)\)(?!\ [A-Z]{1,6}:))?
              |{{SymbolPhrases.Undetermined}}
              |{{Key}}(?:\ ?[:-]|(?=\ {{CusipShape}}))
            )
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex CusipEntry();
}
