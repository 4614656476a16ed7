namespace MemoPipeline.Extract.Wording;

/// <summary>How many training sentences use a word, by their role.</summary>
internal readonly record struct WordUse(int Harmless, int Changing, int Closing);

/// <summary>The words that the sentence model has seen.</summary>
internal sealed class Vocabulary(Dictionary<string, WordUse> words)
{
    private const int FewestUsesToAlarm = 3;
    private const double ShareToAlarm = 0.8;
    private const int ShortestStem = 4;

    private static readonly string[] Endings =
    [
        "ations",
        "ation",
        "ments",
        "ment",
        "ings",
        "ing",
        "ies",
        "ied",
        "ed",
        "es",
        "ly",
        "s",
        "e",
        "y",
    ];

    private readonly HashSet<string> stems = [.. words.Keys.Select(Stem)];

    public Dictionary<string, WordUse> Words => words;

    /// <summary>A word without its inflection, so that "filings" is known from "filed".</summary>
    public static string Stem(string word)
    {
        foreach (var ending in Endings)
        {
            if (word.Length - ending.Length >= ShortestStem && word.EndsWith(ending, StringComparison.Ordinal))
            {
                return word[..^ending.Length];
            }
        }

        return word;
    }

    public bool Knows(string key) => words.ContainsKey(key) || Token.IsMask(key) || stems.Contains(Stem(key));

    /// <summary>Nearly every sentence with this word changes things, so it is never taken for part of a name.</summary>
    public bool IsAlarming(string word) =>
        words.TryGetValue(word, out var use)
        && use.Changing >= FewestUsesToAlarm
        && use.Changing >= ShareToAlarm * (use.Harmless + use.Changing);

    /// <summary>Whether this is what is left of a word of the closing matter, where a copy was cut off.</summary>
    public bool IsCutClosingWord(string letters) =>
        words.GetValueOrDefault(letters).Closing == 0
        && words.Any(word => word.Value.Closing > 0 && word.Key.StartsWith(letters, StringComparison.Ordinal));
}
