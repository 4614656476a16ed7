namespace MemoPipeline.Extract.Wording;

/// <summary>Cuts a passage into words, punctuation and figures.</summary>
internal static partial class Tokenizer
{
    private const int CharactersInAToken = 4;
    private const string Month = "(?>January|February|March|April|May|June|July|August|September|October|November|December)";
    private const string Weekday = """(?:(?>(?i:mon|tues|wednes|thurs|fri|satur|sun))day,?\ )""";
    private const string Scale = """(?<scale>\ (?i:million|billion))?""";
    private const string Reference =
        @"#? ?(?:[A-Z]-)?(?:[0-9]{1,6}[A-Za-z]{0,2}[0-9]?|[IVXL]{1,7})(?:[-.][0-9A-Z]{1,3})?(?:\([a-z0-9]{1,3}\)){0,4}(?![\w%])";

    /// <summary>The words that a figure may start with, so that most words need no pattern.</summary>
    private static readonly HashSet<string> FigureStarts =
    [
        .. "january february march april may june july august september october november december".Split(' '),
        .. "jan feb mar apr jun jul aug sep sept oct nov dec monday tuesday wednesday thursday friday saturday sunday".Split(' '),
        .. "zero one two three four five six seven eight nine ten eleven twelve half".Split(' '),
        .. "thir four for fif six seven eigh nine twen".Split(' ').SelectMany(start => new[] { start + "teen", start + "ty" }),
    ];

    /// <summary>How a word begins that makes "a" part of a figure: "a hundred", "a tenth".</summary>
    private static readonly string[] AfterArticle = "hun tho hal thi qua fou fif six sev eig nin ten twe".Split(' ');

    private static readonly (TokenKind Kind, int Group)[] FigureKinds =
    [
        .. Enum.GetValues<TokenKind>()
            .Select(kind => (kind, Figure().GroupNumberFromName(kind.ToString())))
            .Where(k => k.Item2 >= 0),
    ];

    public static List<Token> Read(string text, TextSpan within)
    {
        var tokens = new List<Token>(Math.Max(0, within.Length) / CharactersInAToken);
        for (var at = within.Start; at < within.End;)
        {
            var token = text[at] == ' ' ? null : Next(text, within with { Start = at }, tokens.Count > 0 ? tokens[^1] : null);
            if (token is not null)
            {
                tokens.Add(token);
            }

            at = token?.At.End ?? at + 1;
        }

        return tokens;
    }

    /// <summary>Whether the quick look for a figure passes over one that the pattern would read. A test holds it to never.</summary>
    public static bool OverlooksFigureAt(string text, int start)
    {
        var rest = new TextSpan(start, text.Length);
        var word = char.IsLetterOrDigit(text[start]) ? ReadWord(text, rest) : null;
        return !MayStartFigure(text, rest, word) && ReadFigure(text, rest) is not null;
    }

    /// <summary>Null for a character that means nothing, such as a hyphen or a quotation mark.</summary>
    private static Token? Next(string text, TextSpan rest, Token? previous)
    {
        var first = text[rest.Start];
        if (previous is not null && IsCited(previous.Key) && Citations().In(text, rest) is { Success: true } citation)
        {
            return Token.Masked(TokenKind.Citation, citation);
        }

        var word = char.IsLetterOrDigit(first) ? ReadWord(text, rest) : null;
        if (MayStartFigure(text, rest, word) && ReadFigure(text, rest) is { } figure)
        {
            return figure;
        }

        if (word is not null)
        {
            return word;
        }

        var at = new TextSpan(rest.Start, rest.Start + 1);
        if (first is ',' or ';' or ':' or '(' or ')' or '?')
        {
            return new Token(TokenKind.Punctuation, at, first.ToString());
        }

        // A byte that could not be decoded matters only where it may have been a currency's sign.
        if (first == '\ufffd' && !text.AsSpan(at.End, Math.Min(2, rest.End - at.End)).ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        // A sign that we do not know, such as a cross, may mean anything.
        return char.IsAscii(first) || first is '\u00a9' or '\u00ae' or '\u2122'
            ? null
            : new Token(TokenKind.Word, at, first.ToString());
    }

    private static bool IsCited(string word) =>
        word
            is "rule"
                or "rules"
                or "section"
                or "sections"
                or "article"
                or "chapter"
                or "form"
                or "schedule"
                or "memo"
                or "memos";

    private static Token ReadWord(string text, TextSpan rest)
    {
        var end = rest.Start;
        while (end < rest.End && (char.IsLetterOrDigit(text[end]) || JoinsWord(text, end, rest.End)))
        {
            end++;
        }

        var at = rest with { End = end };
        var key = at.Of(text).ToLowerInvariant();
        return new Token(TokenKind.Word, at, key.EndsWith("'s", StringComparison.Ordinal) ? key[..^2] : key);
    }

    // "won't", "S&P", "T+1", "BRK.B" and "e.g" are each one word; a full stop that only lacks its space is not.
    private static bool JoinsWord(string text, int at, int end)
    {
        if (at + 1 >= end || !char.IsLetterOrDigit(text[at + 1]))
        {
            return false;
        }

        var beforeOneLetter = char.IsLetter(text[at + 1]) && (at + 2 >= end || !char.IsLetterOrDigit(text[at + 2]));
        return text[at] is '\'' or '&' || (text[at] == '+' && text[at - 1] == 'T') || (text[at] == '.' && beforeOneLetter);
    }

    private static bool MayStartFigure(string text, TextSpan rest, Token? word)
    {
        if (word is null)
        {
            var next = rest.Length > 1 ? text[rest.Start + 1] : ' ';
            return text[rest.Start] switch
            {
                '$' or '\u00a3' or '\u20ac' or '\u00a5' => true,
                '#' or '(' => char.IsAsciiDigit(next),
                '.' => next != ' ',
                _ => false,
            };
        }

        var chunk = text.AsSpan(rest.Start, Math.Min(rest.Length, 80));
        chunk = (chunk.IndexOf(' ') is >= 0 and var space ? chunk[..space] : chunk).TrimEnd(".,;:)");
        return chunk.ContainsAnyInRange('0', '9')
            || chunk.ContainsAny("$@./")
            || FigureStarts.Contains(word.Key)
            || (
                word.Key is "a" or "an"
                && word.At.End + 4 <= rest.End
                && AfterArticle.Contains(text.Substring(word.At.End + 1, 3).ToLowerInvariant())
            );
    }

    private static Token? ReadFigure(string text, TextSpan rest)
    {
        if (Figure().In(text, rest) is not { Success: true } m)
        {
            return null;
        }

        var kind = Array.Find(FigureKinds, k => m.Groups[k.Group].Success).Kind;
        var value = m.Groups["n"].Number()?.Value;
        if (m.Groups["per"].Number() is { } per)
        {
            value = per.Value == 0 ? 0 : Math.Round(value!.Value / per.Value, 6);
        }

        return Token.Masked(
            kind,
            m,
            m.Groups["cents"].Success ? value / 100 : value * (m.Groups["scale"].Success ? 1_000_000 : 1)
        );
    }

    [GeneratedRegex(@"\G" + Reference + "(?:(?:,|,? and|,? or) " + Reference + "){0,8}", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Citations();

    // Each group with a capital is named for its kind.
    // A whole number in words is a figure only where it counts or measures something.
    /// <example>one-for-ten</example>
    [GeneratedRegex(
        $$"""
            \G(?:
              (?<Contact>
                [\w.+-]{1,60}@[\w-]{1,60}(?:\.[a-z]{2,30}){1,3}
                |(?:https?://|www\.)[^ ()]{0,200}[\w/]
                |[\w.-]{2,40}\.(?:com|org|gov)\b
                |(?:1[- ]\ ?)?\(?[0-9]{3}\)?[-. ]\ ?[0-9]{3}[-.]\ ?[0-9]{4}\b
              )
              |(?<Date>
                {{Weekday}}?(?:
                  {{Dates.Pattern}}
                  |{{Month}}\ [0-9]{1,2}(?:st|nd|rd|th)?\b
                  |[0-9]{1,2}(?:st|nd|rd|th)?\ (?:of\ )?{{Month}}
                )
              )
              |(?<Period>
                {{Month}}(?:,?\ (?:of\ )?[0-9]{4})?\b(?!\ [a-z]{2,3}\ [a-z]{2,}ed\b)
                |(?:18|19|20)[0-9]{2}(?![\w%]|[.,][0-9])
              )
              |(?<Time>[0-9]{1,2}(?::[0-9]{2})?\ ?(?i:[ap]\.?m\b\.?)|[0-9]{1,2}:[0-5][0-9]\b(?=\ [A-Z]{2,3}\b))
              |(?<Citation>\#[0-9]{4,6}\b|(?:8|10|6|20)-[KQF]\b)
              |(?<Cusip>[0-9A-Z][0-9]{2}[0-9A-Z]{5}[0-9]\b)
              |(?<Amount>[A-Z]{0,3}[$\u00a3\u20ac\u00a5]\ ?(?<n>{{Numbers.Pattern}}){{Scale}})
              |(?i:
                (?<n>{{NumberWords.Any}})(?:
                  (?<Amount>[ -](?:dollars?|(?<cents>cents?))\b)
                  |(?<Percent>[ -]?(?:%|per\ ?cent\b))
                  |(?<Ratio>(?:[ -]{1,2}for[ -]{1,2}|-to-|:)(?<per>{{NumberWords.Any}}))
                )
              )
              |(?<Number>
                (?<n>[0-9]{1,3})/(?<per>[0-9]{1,3})(?![0-9/])
                |(?<n>{{Numbers.Pattern}})(?!\p{L}){{Scale}}
                |(?<!(?i:first|second)\ )(?i:(?<n>{{NumberWords.Fraction}}))
                |(?i:(?<n>{{NumberWords.Whole}}))(?=
                  (?i:
                    [ -](?!(?:of|or|more|another|whose|that|which)\b)(?:[\w().,]{1,20}[ -]){0,3}?
                    (?:shares?|units?|AD[RS]s?|warrants?|rights?|CVRs?|contracts?|times|(?:day|week|month)s?)\b
                  )
                  |\ (?:\([0-9]|[A-Z]{2,6}\b|for\ each|for\ every)
                  |\.?$
                )
              )
            )
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Figure();
}
