namespace MemoPipeline.Holdings.Cells;

/// <summary>
/// A run of words between a contract's own parts and the punctuation: the issuer's name, or a remark such as "Short". A word
/// that is a phrase by itself cannot be a part of a name.
/// </summary>
/// <param name="Words">As they are written, without the numbers between them.</param>
internal sealed partial record Phrase(List<string> Words)
{
    public string Text => string.Join(' ', Words);

    /// <summary>It stands after all the parts of the contract, where remarks are as usual as names.</summary>
    public bool IsTrailing { get; private init; }
    public bool IsBracketed { get; private init; }
    public bool PrecedesRight { get; private init; }

    /// <summary>It has a word that the names of funds have, such as "ETF" or "2X".</summary>
    public bool NamesFund => Words.Exists(FundWord().IsMatch);

    /// <param name="root">That of the contract, if the text is about one.</param>
    public static List<Phrase> AllIn(string text, string? root)
    {
        var (phrases, words, stem) = (new List<Phrase>(), new List<string>(), root is null ? null : OptionRoot.Stem(root));
        var (isBracketed, beforeLastPart) = (false, int.MaxValue);
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            var isWord = token.Groups["word"].Success;
            if (isWord && !IsSame(token.Value, root) && !IsSame(token.Value, stem))
            {
                words.Add(token.Value);
                if (LegalForm().IsMatch(token.Value))
                {
                    End(token);
                }
            }
            else if (token.Groups["stop"].Success)
            {
                End(token);
                isBracketed = token.Value is "(" or "[";
            }
            else if (!token.Groups["number"].Success)
            {
                End(token);
                beforeLastPart = phrases.Count;
            }
        }

        End(Match.Empty);
        return [.. phrases.Select((phrase, i) => i >= beforeLastPart ? phrase with { IsTrailing = true } : phrase)];

        void End(Match at)
        {
            if (words.Count > 0)
            {
                phrases.Add(new Phrase(words) { IsBracketed = isBracketed, PrecedesRight = at.Groups["right"].Success });
                words = [];
            }
        }

        static bool IsSame(string word, string? other) => word.Equals(other, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A title has remarks anywhere, and its brackets hold no codes for a side.</summary>
    public Phrase InTitle() => this with { IsTrailing = true, IsBracketed = false };

    /// <summary>Whether its first word is the one that the root is spelled from, and so begins the issuer's name.</summary>
    public bool BeginsNameOf(string? root) =>
        root is not null
        && Words.Count > 1
        && Words.FindLastIndex(word => char.ToUpperInvariant(word[0]) == OptionRoot.Stem(root)[0]) == 0;

    /// <example>Dec 18 2026</example>
    [GeneratedRegex(
        $$"""
            (?<word>(?<=[A-Z0-9]\ )(?:covered\ call|put[\ -]write)                 # a fund's strategy
              (?=(?:\ [A-Z&]{1,12}){0,3}\ (?:etf|etn|fund)\b|.{1,60}\b(?:call|put)\b))
            |\$\ ?[0-9.,]{1,12}                                                     # a strike
            |[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}                               # a date
            |[0-9]{0,2}{{CellShapes.MonthName}}(?=[\ .'-]{0,2}[0-9])[A-Z0-9]{0,20}
            |[A-Z0-9]{0,8}[0-9]{5}[A-Z0-9.]{0,20}                                   # a compact symbol
            |[0-9]{1,6}\ ?sh(?:are)?s?\b                                            # a size
            |(?:exp|expiry|expires|expiring|strike|opt|options?)\b
            |(?<right>(?:calls?|puts?)(?!\p{L})|[CP][0-9][0-9.]{0,12}|(?<=[0-9]\ ?)[CP]\b)
            |(?<number>(?>[0-9][0-9.,:]{0,20})(?![ABD-OQ-Z+%]))
            |(?<word>[\p{L}0-9][\p{L}0-9&'+%]{0,40})
            |(?<stop>[()\[\],;:|*\u2013\u2014]|\ -|-\ |\ {2})
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Token();

    // A company's name ends with it.
    [GeneratedRegex(@"^(?:corp|corporation|inc|ltd|plc)\z", Patterns.AnyCase)]
    private static partial Regex LegalForm();

    [GeneratedRegex(@"^(?:etf|etn|fund|fd|trust|tr|daily|ultra\p{L}*|\p{L}*shares|[0-9]{1,2}x)\z", Patterns.AnyCase)]
    private static partial Regex FundWord();
}
