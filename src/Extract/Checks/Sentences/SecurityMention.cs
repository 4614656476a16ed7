using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>A security as some words name it. What they leave out is null.</summary>
/// <param name="Class">The letter of its class or series.</param>
internal sealed record SecurityMention(string? Name, string? Ticker, string? Class, SecurityType? Type)
{
    /// <summary>The words that can stand between a name or ticker and the kind of security.</summary>
    private static readonly HashSet<string> Describing =
    [
        .. "new class series american global subordinate subordinated voting non limited partner partnership".Split(' '),
        .. "transferable subscription convertible equity stock share shares purchase".Split(' '),
    ];

    /// <summary>A bare "shares" or "stock" is said of any kind, and a fund's are also called common.</summary>
    public bool HasKindOf(SecurityMention other) =>
        (Class ?? other.Class) == (other.Class ?? Class)
        && (Type is null || other.Type is null or SecurityType.Other || Type == other.Type || IsFundShare(other)
            || other.IsFundShare(this));

    public bool HasNameOf(SecurityMention other) => CompanyNames.MayBeSame(Name, other.Name);

    public static SecurityMention Of(List<Token> words, string text)
    {
        var letter = words.Zip(words.Skip(1)).FirstOrDefault(pair =>
            pair.First.Key is "class" or "series" && pair.Second.Key.Length == 1
        );
        var types = words.Select(TypeOf).ToList();
        SecurityType?[] telling =
        [
            SecurityType.Warrant,
            SecurityType.Right,
            SecurityType.Preferred,
            SecurityType.Ads,
            SecurityType.Unit,
        ];
        return new SecurityMention(
            words.Find(word => word.Kind == TokenKind.Name)?.At.Of(text),
            words.Find(word => word.Kind == TokenKind.Symbol)?.SymbolIn(text),
            letter.Second?.Key,
            Array.Find(telling, types.Contains) ?? types.Find(type => type is not null)
        );
    }

    /// <summary>Each name or ticker in a passage, with the ticker in brackets and the description that follow it.</summary>
    public static IEnumerable<List<Token>> FindAll(List<Token> tokens)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Kind is TokenKind.Name or TokenKind.Symbol)
            {
                var hasTicker = tokens[i].Kind == TokenKind.Name
                    && tokens[(i + 1)..] is [{ Key: "(" }, { Kind: TokenKind.Symbol }, { Key: ")" }, ..];
                var start = i + (hasTicker ? 4 : 1);
                var length = Enumerable.Range(start, tokens.Count - start).TakeWhile(at => Describes(tokens, at)).Count();
                yield return tokens[i..(start + length)];
                i = start + length - 1;
            }
        }
    }

    private bool IsFundShare(SecurityMention other) =>
        Type == SecurityType.Fund && other.Type is SecurityType.Common or SecurityType.Unit;

    private static bool Describes(List<Token> tokens, int at) =>
        tokens[at - 1].Key is not ("shares" or "units" or "warrants" or "rights")
        && (Describing.Contains(tokens[at].Key) || TypeOf(tokens[at]) is not null || tokens[at - 1].Key is "class" or "series");

    private static SecurityType? TypeOf(Token word) =>
        word.Key switch
        {
            "warrant" or "warrants" => SecurityType.Warrant,
            "right" or "rights" => SecurityType.Right,
            "preferred" or "preference" => SecurityType.Preferred,
            "ads" or "adss" or "adr" or "adrs" or "depositary" or "depository" => SecurityType.Ads,
            "unit" or "units" => SecurityType.Unit,
            "note" or "notes" or "etn" or "etns" => SecurityType.Fund,
            "common" => SecurityType.Common,
            "ordinary" => SecurityType.Ordinary,
            _ => null,
        };
}
