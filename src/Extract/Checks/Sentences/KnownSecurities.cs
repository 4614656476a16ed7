using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks.Fields;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>The securities that a memo's fields name. Each must be the same wherever else the memo names it.</summary>
internal sealed class KnownSecurities
{
    private readonly MemoDraft draft;
    private readonly KnownValues known;
    private readonly List<SecurityMention> delivered;

    /// <summary>What the contracts were on: the issuer under its tickers, and the old deliverable.</summary>
    private readonly List<SecurityMention> underlying;

    /// <summary>What the passages so far have said of each ticker.</summary>
    private readonly List<SecurityMention> seen = [];

    public KnownSecurities(MemoDraft draft, KnownValues known)
    {
        (this.draft, this.known) = (draft, known);
        delivered = Securities(known.Components.Except(draft.Prose.Prior));
        var oldRoots = draft.Memo.Adjustments.SelectMany(a => a.Symbols).Select(s => s.Old).ToList();
        var labelled = draft
            .Layout.Values<SymbolsValue>(LabelField.Underlying)
            .SelectMany(v => v.Mentions)
            .Select(m => m.Old.Value);
        var tickers = known.Symbols.Where(symbol =>
            !symbol.Any(char.IsAsciiDigit) && oldRoots.Exists(root => IsOn(root, symbol))
        );
        underlying =
        [
            .. Securities(draft.Prose.Prior),
            .. tickers.Union(labelled).Select(ticker => new SecurityMention(draft.Memo.Issuer, ticker, null, null)),
        ];

        // A warrant's ticker may begin with its share's.
        bool IsOn(string root, string ticker) =>
            OptionRoot.IsOn(root, ticker) && (ticker == OptionRoot.Stem(root) || !delivered.Skip(1).Any(d => d.Ticker == ticker));
    }

    public List<string> DeliveredAs(SecurityMention mention) =>
        [.. delivered.Where(security => Fits(mention, security)).Select(security => security.Ticker).OfType<string>().Distinct()];

    public bool MayBeUnderlying(SecurityMention mention) =>
        underlying.Exists(security =>
            Fits(mention, security) || (IsRoot(mention.Ticker) && Fits(mention with { Ticker = null }, security))
        );

    /// <summary>The first ticker that is unknown, or that has another name or class than elsewhere. Passages must come in order.</summary>
    public UnexplainedText? FirstMismatch(Passage passage)
    {
        foreach (var words in SecurityMention.FindAll(passage.Tokens))
        {
            var (mention, at) = (SecurityMention.Of(words, draft.Text), new TextSpan(words[0].At.Start, words[^1].At.End));
            var isQuoted = draft.Prose.Prior.Exists(component => component.At.Overlaps(at));
            if (!isQuoted && (mention.Ticker is null ? OtherKind(mention) : Mismatch(mention)) is { } problem)
            {
                return new UnexplainedText(at, problem.Reason, problem.Contradicts);
            }

            if (!seen.Contains(mention))
            {
                seen.Add(mention);
            }
        }

        return passage
            .Tokens.Zip(passage.Tokens.Skip(1))
            .Select(pair => OtherNumberInName(pair.First, pair.Second) ?? OtherProduct(pair.First, pair.Second))
            .FirstOrDefault(m => m is not null);
    }

    private UnexplainedText? OtherProduct(Token root, Token next) =>
        root.Kind == TokenKind.Symbol && next.Key is "option" or "options" && OptionRoot.IsFuture(root.SymbolIn(draft.Text))
            ? new UnexplainedText(root.At, $"{root.SymbolIn(draft.Text)} is a root of futures", true)
            : null;

    /// <summary>A name may be shortened, but an index or a fund with another number in its name is another one.</summary>
    private UnexplainedText? OtherNumberInName(Token name, Token next)
    {
        if (name.Kind != TokenKind.Name || next.Kind != TokenKind.Number || draft.Memo.Issuer is not { } issuer)
        {
            return null;
        }

        var start = name.At.Of(draft.Text) + " ";
        var goesOnWithNumber =
            issuer.StartsWith(start, StringComparison.OrdinalIgnoreCase) && char.IsAsciiDigit(issuer[start.Length]);
        return goesOnWithNumber ? new UnexplainedText(next.At, $"The subject calls this \"{issuer}\"", true) : null;
    }

    private (string Reason, bool Contradicts)? Mismatch(SecurityMention mention)
    {
        var ticker = mention.Ticker!;
        var same = delivered.Concat(underlying).Concat(seen).Where(security => IsSameTicker(security.Ticker, ticker)).ToList();
        if (same.Count == 0 && !known.Symbols.Contains(ticker))
        {
            if (known.Symbols.FirstOrDefault(symbol => IdentifierCheck.OneApart(symbol, ticker)) is { } near)
            {
                return ($"{ticker} is one character from {near}", true);
            }

            // A takeover's memo introduces the other parties, each with its ticker after its name.
            var isParty = mention.Name is not null && draft.Memo.Event is MemoEvent.CashSettlement or MemoEvent.Merger;
            return isParty ? null : ($"{ticker} is none of the roots or securities in the terms", false);
        }

        var named = same.FindAll(security => security.Name is not null);
        var component = delivered.Find(security => security.Ticker == ticker);
        var mayBeRenamed = draft.Memo.Involves(MemoEvent.SymbolChange) || draft.Memo.Event == MemoEvent.Merger;
        named = component is { Name: not null } && !mayBeRenamed ? [component] : named;
        if (mention.Name is not null && named.Count > 0 && !named.Exists(mention.HasNameOf))
        {
            return ($"This calls {ticker} \"{mention.Name}\", but the terms call it \"{named[0].Name}\"", true);
        }

        var lacksClass = mention.Class is not null && component is { Class: null } && draft.Memo.Event != MemoEvent.Merger;
        return same.TrueForAll(mention.HasKindOf) && !lacksClass
            ? null
            : ($"{ticker} is another class of security elsewhere in the memo", true);
    }

    /// <summary>A name without a ticker stands for any of the issuer's securities.</summary>
    private (string Reason, bool Contradicts)? OtherKind(SecurityMention mention)
    {
        var issued = delivered
            .Concat(underlying)
            .Where(security => security.Name is not null && mention.HasNameOf(security))
            .ToList();
        var described = issued.FindAll(security => security.Type is not null);
        return
            described.Count == 0
            || described.Exists(mention.HasKindOf)
            || issued.Exists(s => !described.Exists(d => d.Ticker == s.Ticker))
            ? null
            : ($"The terms have another class of security of {mention.Name}", true);
    }

    private bool IsRoot(string? symbol) => draft.Memo.Adjustments.Any(a => a.Symbols.Any(s => s.Old == symbol));

    private static bool Fits(SecurityMention mention, SecurityMention security) =>
        (mention.Ticker is null ? mention.HasNameOf(security) : IsSameTicker(mention.Ticker, security.Ticker))
        && mention.HasKindOf(security)
        && !(mention.Type is SecurityType.Warrant or SecurityType.Right && security.Type is null);

    /// <summary>Before it trades regular way, a new share's ticker has a V or WI after it.</summary>
    private static bool IsSameTicker(string? a, string? b) =>
        a is not null
        && b is not null
        && (Ticker.Comparer.Equals(a, b) || a == b + "V" || b == a + "V" || a == b + " WI" || b == a + " WI");

    private List<SecurityMention> Securities(IEnumerable<ParsedComponent> components) =>
        [
            .. from component in components
            let item = component.Item
            where
                item.Kind == DeliverableKind.Security
                || (
                    item.Kind == DeliverableKind.CashInLieu
                    && !components.Any(c => c.Item.Kind == DeliverableKind.Security && c.Item.Symbol == item.Symbol)
                )
            select new SecurityMention(
                item.Name,
                item.Symbol,
                SecurityMention.Of(Tokenizer.Read(draft.Text, component.At), draft.Text).Class,
                item.SecurityType
            ),
        ];
}
