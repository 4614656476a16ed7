namespace MemoPipeline.Extract.Wording;

/// <summary>Finds the names and symbols among a passage's words, and masks them.</summary>
/// <param name="names">The names that the memo's fields give.</param>
/// <param name="symbols">The roots and tickers that its fields give.</param>
/// <param name="vocabulary">Null for training sentences, all of whose words are known.</param>
internal sealed partial class Masker(IEnumerable<string> names, IReadOnlySet<string> symbols, Vocabulary? vocabulary)
{
    private const int LongestName = 12;

    /// <summary>Capitals in brackets that are no ticker.</summary>
    public static readonly HashSet<string> Acronyms =
    [
        .. "OCC NSCC DTC DTCC ADS ADR ETF ETN OTC CUSIP FLEX SEC FINRA USD US USA UK CVR REIT NAV CNS ET CT EST CST NEW".Split(
            ' '
        ),
    ];

    private readonly List<string[]> known =
    [
        .. names
            .Select(name => Tokenizer.Read(name, new TextSpan(0, name.Length)).Where(t => t.Key != ",").Select(SpellingOf))
            .Select(words => words.SkipWhile(word => word == "the").ToArray())
            .Where(words => words.Length > 0),
    ];

    public List<Token> Read(string text, TextSpan passage, bool isTitle = false)
    {
        var tokens = Tokenizer.Read(text, passage);

        // In capitals or title case, a capital letter tells nothing about a word.
        var isProse =
            !isTitle && tokens.Count(t => t.Kind == TokenKind.Word && char.IsLower(text[t.At.Start])) > tokens.Count / 8;
        var masked = new List<Token>(tokens.Count);
        for (var i = 0; i < tokens.Count;)
        {
            var (kind, count) = Recognise(text, tokens, i, isProse);
            var at = new TextSpan(tokens[i].At.Start, tokens[i + Math.Max(0, count - 1)].At.End);
            if (
                kind == TokenKind.Name
                && masked is [.., var before]
                && (before.Kind == TokenKind.Name || before.At.Of(text) == "The")
            )
            {
                masked[^1] = Token.Masked(kind, before.At with { End = at.End });
            }
            else
            {
                masked.Add(count == 0 ? tokens[i] : Token.Masked(kind, at));
            }

            i += Math.Max(1, count);
        }

        return masked;
    }

    /// <summary>The kind of what starts at a token, and how many tokens it takes; none for a plain word.</summary>
    private (TokenKind Kind, int Count) Recognise(string text, List<Token> tokens, int i, bool isProse)
    {
        var token = tokens[i];
        var word = text.AsSpan(token.At.Start, token.At.Length);
        if (token.Kind == TokenKind.Punctuation || (token.Kind == TokenKind.Word && !word.ContainsAnyInRange('A', 'Z')))
        {
            return default;
        }

        var length = KnownNameLength(tokens, i);
        if (token.Kind == TokenKind.Word && length < 2 && SymbolLength(text, tokens, i, isProse) is > 0 and var parts)
        {
            return (TokenKind.Symbol, parts);
        }

        if (length > (token.Kind == TokenKind.Word ? 0 : 1))
        {
            return (TokenKind.Name, length);
        }

        if (token.Kind != TokenKind.Word)
        {
            return default;
        }

        if (Exchange().In(text, new TextSpan(token.At.Start, tokens[^1].At.End)) is { Success: true } exchange)
        {
            return (TokenKind.Exchange, CountBefore(tokens, exchange.End()) - i);
        }

        var isValue =
            i > 0 && tokens[i - 1].Key == ":" && tokens.Skip(i).Any(t => t.Key != "the" && CompanyNames.IsLegalForm(t.Key));
        return (isProse || isValue) && OtherNameLength(text, tokens, i) is > 0 and var other ? (TokenKind.Name, other) : default;
    }

    /// <summary>A name may be shortened from its end, and its legal form spelled in any way.</summary>
    private int KnownNameLength(List<Token> tokens, int start)
    {
        var longest = 0;
        foreach (var name in known)
        {
            if (name[0] != tokens[start].Key)
            {
                continue;
            }

            var (at, matched) = (start, 0);
            while (At(tokens, at) is { } token)
            {
                var step = token.Key == "," ? 1 : 0;
                var next = At(tokens, at + step) is { } word ? SpellingOf(word) : null;
                if (next is null || !((matched < name.Length && next == name[matched]) || CompanyNames.IsLegalForm(next)))
                {
                    break;
                }

                (at, matched) = (at + step + 1, matched + 1);
            }

            longest = Math.Max(longest, at - start);
        }

        return longest;
    }

    private int SymbolLength(string text, List<Token> tokens, int i, bool isProse)
    {
        var word = tokens[i].At.Of(text) is [.. var stem, '\'', 's'] ? stem : tokens[i].At.Of(text);
        var (before, after) = (At(tokens, i - 1), At(tokens, i + 1));
        if (!TickerShape().IsMatch(word) || before?.Key is "class" or "series")
        {
            return 0;
        }

        // A when-issued ticker, a warrant's and a right's have a second word.
        var length = after?.At.Of(text) is "WI" or "WS" or "WT" or "RT" or "U" ? 2 : 1;
        var isOrdinaryWord = vocabulary?.Knows(tokens[i].Key) == true;
        if (symbols.Contains(word) || (length == 2 && symbols.Contains($"{word} {after!.At.Of(text)}")))
        {
            // A ticker may be a word too: ALL, A, ON. In a sentence in capitals or at its start, it is taken for the word.
            return isOrdinaryWord && (!isProse || (i == 0 && word.Length == 1)) && before?.Key != "(" ? 0 : length;
        }

        if (Acronyms.Contains(word) || Exchange().IsMatch(word) || (!isProse && isOrdinaryWord) || IsInitials(text, tokens, i))
        {
            return 0;
        }

        var isMarked =
            (before?.Key == "(" && At(tokens, i + length)?.Key == ")")
            || before?.Key is "symbol" or "symbols" or "ticker"
            || before?.Kind == TokenKind.Number
            || word.Any(char.IsAsciiDigit)
            || (!isOrdinaryWord && after?.Key is "shares" or "share" or "common" or "options" or "futures");
        return isMarked && (word.Length > 1 || before?.Key == "(") ? length : 0;
    }

    /// <summary>"Internal Revenue Service (IRS)".</summary>
    private static bool IsInitials(string text, List<Token> tokens, int i)
    {
        var before = tokens[Math.Max(0, i - LongestName)..i];
        var words = before.Where(t => char.IsUpper(text[t.At.Start])).TakeLast(tokens[i].Key.Length).ToList();
        return At(tokens, i - 1)?.Key == "("
            && words.Count > 2
            && !CompanyNames.IsLegalForm(words[^1].Key)
            && string.Concat(words.Select(t => t.Key[0])) == tokens[i].Key;
    }

    /// <summary>Capitalised words are a name if they end in a legal form or a ticker; else, each that is no known word is one.</summary>
    private int OtherNameLength(string text, List<Token> tokens, int start)
    {
        var isKnown = vocabulary?.Knows(tokens[start].Key) ?? true;
        var (end, named) = (start, 0);
        var isAlarming = false;
        while (end < start + LongestName && At(tokens, end) is { } token && MayBeInName(text, token))
        {
            isAlarming |= vocabulary?.IsAlarming(token.Key) == true;
            named = end > start && token.Key != "the" && CompanyNames.IsLegalForm(token.Key) ? end + 1 - start : named;
            end += 1 + PunctuationInName(text, tokens, end + 1);
        }

        var hasTicker =
            !isAlarming
            && At(tokens, end)?.Key == "("
            && At(tokens, end + 2)?.Key == ")"
            && SymbolLength(text, tokens, end + 1, true) > 0;
        named = hasTicker ? end - start : named;
        if (start == 0 || tokens[start - 1].Key == ":")
        {
            // Every sentence starts with a capital, so its first word must be new and have company.
            var isWholeValue = start > 0 && named > 0 && tokens.Skip(start + named).All(t => t.Kind == TokenKind.Punctuation);
            return (isKnown && !isWholeValue) || isAlarming || end < start + 2 ? 0 : Math.Max(1, named);
        }

        if (named > 0 && tokens[start].Key != "the")
        {
            return named;
        }

        // A new word in capitals may be a ticker or a warning, so it stays in the wording.
        return !isKnown && text.AsSpan(tokens[start].At.Start, tokens[start].At.Length).ContainsAnyInRange('a', 'z') ? 1 : 0;
    }

    private bool MayBeInName(string text, Token token) =>
        token.Kind == TokenKind.Word
        && (char.IsUpper(text[token.At.Start]) || token.Key is "plc")
        && (vocabulary?.IsAlarming(token.Key) != true || token.At.Of(text).Any(char.IsLower));

    /// <summary>The comma before a legal form, or a country in brackets that the name goes on after.</summary>
    private int PunctuationInName(string text, List<Token> tokens, int i)
    {
        if (At(tokens, i)?.Key == ",")
        {
            return CompanyNames.IsLegalForm(At(tokens, i + 1)?.Key) ? 1 : 0;
        }

        var isBracketed =
            At(tokens, i)?.Key == "(" && At(tokens, i + 2)?.Key == ")" && !CompanyNames.IsLegalForm(tokens[i - 1].Key);
        var isFollowed = tokens.Skip(i + 3).Take(2).TakeWhile(t => MayBeInName(text, t)).Any(t =>
            CompanyNames.IsLegalForm(t.Key)
        );
        return isBracketed && isFollowed && MayBeInName(text, tokens[i + 1]) && !symbols.Contains(tokens[i + 1].At.Of(text))
            ? 3
            : 0;
    }

    /// <summary>In a name, one number is not as good as another.</summary>
    private static string SpellingOf(Token word) => word.Kind == TokenKind.Number ? word.Value.Plain() ?? word.Key : word.Key;

    private static int CountBefore(List<Token> tokens, int position) => tokens.Count(token => token.At.Start < position);

    private static Token? At(List<Token> tokens, int i) => i >= 0 && i < tokens.Count ? tokens[i] : null;

    [GeneratedRegex(@"^[1-9]?[A-Z]{1,6}(?:[0-9]{1,2}[A-Z]?)?(?:\.[A-Z])?$", Patterns.ExactCase)]
    private static partial Regex TickerShape();

    /// <example>NYSE Arca</example>
    [GeneratedRegex(
        """
            \G(?:
              (?:nasdaq|nyse|cboe|bats|amex|tsx)(?:\ (?:arca|american|mkt|bzx|global\ select|global|capital|stock))?
                (?:\ market|\ exchange)?
              |(?:new\ york|toronto|london|american)\ stock\ exchange
            )\b
            """,
        Patterns.AnyCase | Patterns.FreeSpacing
    )]
    private static partial Regex Exchange();
}
