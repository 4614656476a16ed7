namespace MemoPipeline.Terms;

/// <summary>Comparing company names, which one memo may spell in several ways.</summary>
internal static class CompanyNames
{
    private static readonly HashSet<string> LegalForms =
    [
        "the",
        "inc",
        "incorporated",
        "ab",
        "asa",
        "oyj",
        "gmbh",
        "bv",
        "spa",
        "corp",
        "corporation",
        "co",
        "company",
        "ltd",
        "limited",
        "plc",
        "llc",
        "lp",
        "sa",
        "nv",
        "ag",
        "se",
    ];

    /// <summary>Letters and digits only, in lower case.</summary>
    public static string Squeeze(string? text)
    {
        text ??= "";
        var kept = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (char.IsLetterOrDigit(c))
            {
                kept[length++] = char.ToLowerInvariant(c);
            }
        }

        return new string(kept[..length]);
    }

    /// <summary>The name squeezed, without the legal form at its end or "The" at its start.</summary>
    public static string Core(string? name) => string.Concat(CoreWords(name));

    /// <summary>Whether two names are the same, or one is the other with its last words left off. No name at all may be any.</summary>
    public static bool MayBeSame(string? a, string? b)
    {
        if (a is null || b is null || a == b)
        {
            return true;
        }

        var (one, other) = (CoreWords(a), CoreWords(b));
        return string.Concat(one) == string.Concat(other)
            || one.Zip(other).All(words => words.First.TrimEnd('s') == words.Second.TrimEnd('s'));
    }

    /// <summary>Whether one word, in lower case, is such as "inc" or "s.a".</summary>
    public static bool IsLegalForm(string? word) =>
        word is not (null or "the") && LegalForms.Contains(word.Replace(".", "", StringComparison.Ordinal));

    public static bool HasLegalForm(string name) =>
        name.Split(' ', ',').Skip(1).Select(Squeeze).Any(w => w != "the" && LegalForms.Contains(w));

    public static bool SameIssuer(string? a, string? b) => a is not null && b is not null && Core(a) == Core(b);

    private static List<string> CoreWords(string? name)
    {
        List<string> words = [.. Array.ConvertAll((name ?? "").Split(' ', ','), Squeeze)];
        words.RemoveAll(word => word.Length == 0);
        while (words.Count > 1 && LegalForms.Contains(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        return words is ["the", _, ..] ? words[1..] : words;
    }
}
