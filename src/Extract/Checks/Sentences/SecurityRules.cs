using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks.Fields;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Each ticker and class of security that the prose names is in the terms. No model or teaching waives this.</summary>
internal sealed class SecurityRules(MemoDraft draft, KnownValues known)
{
    /// <summary>How many words before a class its ticker may stand: "(ABC) Class A Common".</summary>
    private const int TickerReach = 4;

    private readonly string text = draft.Text;

    /// <summary>The tickers of other parties to a takeover, which a memo introduces in brackets after their names.</summary>
    private readonly HashSet<string> parties = [];

    /// <summary>Passages must come in the order printed.</summary>
    public UnexplainedText? FirstStray(Passage passage)
    {
        var tokens = passage.Tokens;
        foreach (var (i, token) in tokens.Index())
        {
            if (
                (token.Kind == TokenKind.Symbol ? StraySymbol(tokens, i) ?? WrongChange(tokens, i) : StrayClass(tokens, i)) is
                { } stray
            )
            {
                return stray;
            }
        }

        return null;
    }

    private UnexplainedText? StraySymbol(List<Token> tokens, int i)
    {
        var symbol = SymbolOf(tokens[i]);
        if (known.Symbols.Contains(symbol) || IsWhenIssued(symbol))
        {
            return null;
        }

        var isCounted = tokens.Take(i).TakeLast(TickerReach).Any(t => t.Kind == TokenKind.Number);
        var isIntroduced = i > 1 && tokens[i - 1].Key == "(" && tokens[i - 2].Kind == TokenKind.Name;
        var misspelling = Misspelling(tokens[i]);
        if (misspelling is null && !isCounted && (parties.Contains(symbol) || (isIntroduced && IsTakeover)))
        {
            parties.Add(symbol);
            return null;
        }

        return misspelling ?? new UnexplainedText(tokens[i].At, $"{symbol} is none of the roots or securities in the terms");
    }

    /// <summary>"ABC to XYZ", where the terms change ABC to something else, or XYZ to ABC.</summary>
    private UnexplainedText? WrongChange(List<Token> tokens, int i)
    {
        if (i < 2 || tokens[i - 1].Key is not ("to" or "into" or "becomes") || tokens[i - 2].Kind != TokenKind.Symbol)
        {
            return null;
        }

        var (from, to) = (SymbolOf(tokens[i - 2]), SymbolOf(tokens[i]));
        var all = draft.Memo.Adjustments.SelectMany(a => a.Symbols).ToList();
        var changes = all.FindAll(s => s.Old == from);
        if (changes.Count == 0 && all.Exists(s => s.Old == to && s.New == from))
        {
            return new UnexplainedText(tokens[i].At, $"The terms change {to} to {from}, not the other way", Contradicts: true);
        }

        var isDelivered = known.Components.Exists(c => c.Item.Symbol == to);
        return
            changes.Count == 0
            || isDelivered
            || changes.Exists(s => s.New == to || OptionRoot.Stem(s.New ?? "") == OptionRoot.Stem(to))
            ? null
            : new UnexplainedText(tokens[i].At, $"The terms do not change {from} to {to}", Contradicts: true);
    }

    private bool IsTakeover => draft.Memo.Event is MemoEvent.CashSettlement or MemoEvent.Merger;

    /// <summary>Before it trades regular way, a new share's ticker has a V or WI after it.</summary>
    private bool IsWhenIssued(string symbol) =>
        known.Symbols.Contains(symbol + "V")
        || (symbol.EndsWith('V') && known.Symbols.Contains(symbol[..^1]))
        || (symbol.EndsWith(" WI", StringComparison.Ordinal) && known.Symbols.Contains(symbol[..^3]));

    private UnexplainedText? Misspelling(Token token)
    {
        var printed = SymbolOf(token);
        return known.Symbols.FirstOrDefault(symbol => IdentifierCheck.OneApart(symbol, printed)) is { } near
            ? new UnexplainedText(token.At, $"{printed} is one character from {near}", Contradicts: true)
            : null;
    }

    private UnexplainedText? StrayClass(List<Token> tokens, int i)
    {
        if (
            ClassAt(tokens, i) is not var (spellings, isKindOfShare)
            || draft.Prose.Prior.Exists(c => c.At.Overlaps(tokens[i].At))
        )
        {
            return null;
        }

        var ticker = tokens
            .Take(i)
            .TakeLast(TickerReach)
            .Reverse()
            .TakeWhile(IsPartOfDescription)
            .FirstOrDefault(t => t.Kind == TokenKind.Symbol);
        var named = known.Components.FindAll(c =>
            c.Item.Kind == DeliverableKind.Security && ticker is not null && c.Item.Symbol == SymbolOf(ticker)
        );
        var printed = (named.Count > 0 ? named : known.Components).ConvertAll(c => c.At.Of(text).ToLowerInvariant());
        if (printed.Exists(component => spellings.Any(component.Contains)))
        {
            return null;
        }

        // A takeover's memo names the class of the shares that go away, and any memo may call its shares common or ordinary.
        var areGone = !known.Components.Exists(c => c.Item.Symbol is { } symbol && known.IsUnderlying(symbol));
        var isPlain = tokens[i].Key is "common" or "ordinary" && named.TrueForAll(c => IsPlainShare(c.Item.SecurityType));
        return isPlain || (isKindOfShare && areGone && named.Count == 0)
            ? null
            : new UnexplainedText(
                tokens[i].At,
                $"{Quotes.Short(tokens[i].At.Of(text))} is a class of security that the terms do not have here"
            );
    }

    private static bool IsPartOfDescription(Token token) =>
        token.Kind == TokenKind.Symbol
        || token.Key is ")" or "class" or "series" or "american" or "common" or "ordinary"
        || token.Key.Length == 1 && token.Kind == TokenKind.Word;

    private static bool IsPlainShare(SecurityType? type) =>
        type is SecurityType.Common or SecurityType.Ordinary or SecurityType.Fund;

    /// <summary>How a deliverable would spell the class that starts at a token, and whether listed shares can be of that class.</summary>
    private (string[] Spellings, bool IsKindOfShare)? ClassAt(List<Token> tokens, int i)
    {
        var (before, after) = (tokens.ElementAtOrDefault(i - 1), tokens.ElementAtOrDefault(i + 1));
        var namesShares = after?.Key is "share" or "shares" or "stock" or "unit" or "units";
        var isOwned =
            before?.Kind is TokenKind.Symbol or TokenKind.Name or TokenKind.Number
            || before?.Key is ")" or "value" or "subscription";
        return tokens[i].Key switch
        {
            "common" or "ordinary" when namesShares => ([tokens[i].Key], true),
            "class" or "series" when after is { Key.Length: 1 } && char.IsUpper(text[after.At.Start]) => (
                [$"{tokens[i].Key} {after.Key}"],
                true
            ),
            "ads" or "adss" or "adr" or "adrs" => (["ads", "adr", "deposit"], true),
            "depositary" or "depository" when namesShares || after?.Key is "receipt" or "receipts" => (
                ["ads", "adr", "deposit"],
                true
            ),
            "unit" or "units" when isOwned => (["unit"], true),
            "preferred" or "preference" when namesShares || isOwned => (["prefer"], false),
            "warrant" or "warrants" when before?.Key is not ("not" or "nor") => (["warrant"], false),
            "right" or "rights" when isOwned || after?.Key is "offering" or "distribution" => (["right"], false),
            "cvr" or "cvrs" => (["cvr", "contingent value"], false),
            "notes" or "debentures" or "bonds" when isOwned => (["note", "debenture", "bond"], false),
            _ => null,
        };
    }

    private string SymbolOf(Token token) => token.At.Of(text) is [.. var symbol, '\'', 's'] ? symbol : token.At.Of(text);
}
