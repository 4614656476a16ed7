namespace MemoPipeline.Holdings.Cells;

/// <summary>
/// What the words beside a contract say of its side. "Short" and "Long" are in the names of issuers and funds too, so they are
/// sure only where they stand by themselves.
/// </summary>
/// <param name="Side">1 for long, and -1 for short.</param>
/// <param name="IsSure">If not, the words give no sign, and only raise a doubt.</param>
internal sealed partial record WordedSide(int Side, string Words, bool IsSure)
{
    /// <summary>Anything as short as this may be a class of shares, or any other code.</summary>
    private const int LongestCode = 2;
    private const int LongestAbbreviation = 3;

    /// <param name="root">That of the contract, if the text is about one.</param>
    public static WordedSide? In(string text, List<Phrase> phrases, string? root)
    {
        var found = SignedCount().Match(text) is { Success: true } count ? new WordedSide(-1, count.Value, IsSure: true) : null;
        foreach (var phrase in phrases)
        {
            found = Joined(found, Alone(phrase) ?? Within(phrase, root) ?? NotUnderstood(phrase, root));
        }

        return found is not null && SideWords.SaysCancelled(text) ? found with { Side = -1, IsSure = false } : found;
    }

    /// <summary>What is sure goes first, and then what may be short. Words that are sure of both sides leave a doubt.</summary>
    public static WordedSide? Joined(WordedSide? one, WordedSide? other) =>
        (one, other) switch
        {
            (null, _) or (_, null) => one ?? other,
            ({ IsSure: true }, { IsSure: true }) when one.Side != other.Side => new(-1, $"{one.Words}, {other.Words}", false),
            _ when one.IsSure != other.IsSure => one.IsSure ? one : other,
            _ => one.Side <= other.Side ? one : other,
        };

    /// <summary>A tax lot can be "covered" too, so that word needs its call or put.</summary>
    private static WordedSide? Alone(Phrase phrase)
    {
        var words = string.Join(' ', phrase.Words.Where(word => !Filler().IsMatch(word)));
        if (SideWords.Of(words) is not { } side)
        {
            return null;
        }

        var isOfLot = words.EndsWith("covered", StringComparison.OrdinalIgnoreCase) && !phrase.PrecedesRight;
        var isCode = words.Length <= LongestCode;
        return isCode && side > 0 ? null : new WordedSide(side, words, IsSure: !isCode && !isOfLot);
    }

    private static WordedSide? Within(Phrase phrase, string? root)
    {
        var text = phrase.Text;
        WordedSide? found = null;
        foreach (var word in SideWord().Matches(text).AsEnumerable())
        {
            // Away from a contract, "buy" and "sell" may be a rating.
            var isSure = word.Groups["sure"].Success || (word.Groups["order"].Success && root is not null);
            var side = word.Groups["short"].Success ? -1 : 1;
            if (isSure || !(IsInName(word, text, phrase) || (side > 0 && word.Index == 0 && phrase.BeginsNameOf(root))))
            {
                found = Joined(found, new WordedSide(side, isSure ? word.Value : text, isSure));
            }
        }

        return found;
    }

    /// <summary>At either end of a name, the word may as well stand beside it, unless it follows a fund's leverage.</summary>
    private static bool IsInName(Match word, string text, Phrase phrase)
    {
        if (word.Index == 0 || word.End() == text.Length)
        {
            return Leverage().IsMatch(text.AsSpan(0, word.Index)) && !phrase.PrecedesRight;
        }

        return phrase.NamesFund || (!phrase.IsTrailing && char.IsUpper(word.Value[0]));
    }

    /// <summary>
    /// A leg of a spread may be either side. One word in brackets after the contract is a code, like those in a column of their
    /// own, unless it can be the name that the root is spelled from.
    /// </summary>
    private static WordedSide? NotUnderstood(Phrase phrase, string? root)
    {
        if (phrase.Words is not [var word])
        {
            return null;
        }

        var isCode =
            phrase is { IsTrailing: true, IsBracketed: true }
            && !(word.Length > LongestAbbreviation && root?[0] == word[0])
            && CodeWords.MeaningOf(word) == CodeMeaning.Unknown
            && SideWords.Of(word) is null
            && !CellShapes.SaysOffCycle(word)
            && ContractMark.In(phrase, null) is null
            && !Harmless().IsMatch(word);
        return isCode || Combination().IsMatch(word) ? new WordedSide(-1, word, IsSure: false) : null;
    }

    [GeneratedRegex(@"^(?:spreads?|verticals?|straddles?|strangles?|collars?|combos?)\z", Patterns.AnyCase)]
    private static partial Regex Combination();

    // The time of settlement, and the kind of the underlying.
    [GeneratedRegex(@"^(?:AM|AD[RS]|ETN|REIT)\z", Patterns.AnyCase)]
    private static partial Regex Harmless();

    [GeneratedRegex(@"^-[0-9]{1,6}(?= ?x? [A-Z])", Patterns.AnyCase)]
    private static partial Regex SignedCount();

    [GeneratedRegex(@"^(?:positions?|pos|contracts?|held|net|leg|equity|index|stock|listed)\z", Patterns.AnyCase)]
    private static partial Regex Filler();

    // No name has the sure words. What is "not yet purchased" is not purchased.
    /// <example>sold not yet purchased</example>
    [GeneratedRegex(
        """
            \b(?<!\bnot\ (?:yet\ )?)(?:
              (?<sure>
                (?<short>written|sold(?:\ short|\ long)?|short\ (?:positions?|sales?))|bought|purchased|long\ positions?
              )
              |(?<order>(?<short>sell(?:\ short)?)|^buy(?!\ write))
              |(?:(?<short>short(?:s|ed|ing)?|sht|shrt|(?:un)?covered(?!\ call)|naked|writ(?:es?|er|ing)|seller)|long)
                (?!\ (?:term|duration|dated|maturity))
            )\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex SideWord();

    [GeneratedRegex(@"(?:[0-9]x|\bultra\p{L}*) \z", Patterns.AnyCase)]
    private static partial Regex Leverage();
}
