using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Statements;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>A passage, and the statements that it makes.</summary>
/// <param name="Filled">Where the words are that fill slots, and so are compared with the terms.</param>
internal sealed record ReadPassage(Passage Passage, ParsedWording Wording, List<Statement> Statements, List<TextSpan> Filled)
{
    /// <summary>Every word is part of a statement.</summary>
    public bool IsWhole => Wording.Unread.Count == 0;

    /// <summary>The first thing that it says and the terms contradict.</summary>
    public Comparison? Falsehood { get; init; }
}

/// <summary>Reads a passage as statements, and works out what the words in their slots stand for.</summary>
internal sealed class StatementReader(MemoDraft draft, KnownSecurities securities)
{
    private static readonly Dictionary<string, decimal> Factors = new()
    {
        ["halved"] = 2,
        ["half"] = 2,
        ["double"] = 2,
        ["doubled"] = 2,
        ["doubles"] = 2,
        ["twice"] = 2,
        ["triple"] = 3,
        ["tripled"] = 3,
        ["quadrupled"] = 4,
    };

    public ReadPassage Read(Passage passage)
    {
        if (passage.Place is MemoSection.Name or MemoSection.Subject || passage.IsTooLong)
        {
            return Unread(passage);
        }

        var wording = Grammar.Shipped.Parse(passage.Wording);
        var slots = wording.Forms.SelectMany(form => form.Match.Slots).ToList();

        // A day that is named once holds for the whole sentence.
        var days = slots.FindAll(slot => slot.Slot == Slot.Effective);
        var shared = days.Count == 1 ? days : [];
        var statements =
            from form in wording.Forms
            let filled = form
                .Match.Slots.Union(shared)
                .ToLookup(slot => slot.Slot, slot => MentionOf(passage.Words[slot.Start..slot.End]))
            from kind in form.Form.Kinds.Index()
            let isDenied = kind.Index == 0 && filled[Slot.Not].Count() % 2 == 1
            select new Statement(kind.Item.Kind, kind.Item.IsNegated != isDenied, filled);
        // Any other notice has no terms to bear its statements out, so they account for none of its words.
        return draft.Memo.Adjustments.Count == 0 && !(draft.IsPricingNotice && statements.All(FitsPricingNotice))
            ? Unread(passage) with
            {
                Statements = [.. statements],
            }
            : new ReadPassage(
                passage,
                wording,
                [.. statements],
                slots.ConvertAll(slot => SpanOf(passage.Words[slot.Start..slot.End]))
            );
    }

    /// <summary>Gives each right or warrant the day on which a statement says that it expires.</summary>
    public void KeepExpiries(List<ReadPassage> passages)
    {
        var expiries = passages
            .SelectMany(read => read.Statements, (read, statement) => (read.Passage.At, Statement: statement))
            .Where(said => said.Statement is { Kind: StatementKind.Expires, IsNegated: false })
            .ToList();
        if (expiries.Count == 0)
        {
            return;
        }

        draft.Memo = draft.Memo with
        {
            Adjustments = [.. draft.Scopes().Select(s => s.Adjustment with { Deliverables = [.. s.Items.Select(WithExpiry)] })],
        };

        Deliverable WithExpiry((Deliverable Item, FieldPath Path) component)
        {
            var (at, statement) = expiries.Find(e =>
                e.Statement.Slots[Slot.Item].Any(m => m.Delivered.Contains(component.Item.Symbol!))
            );
            if (statement is null || !component.Item.IsRightOrWarrant)
            {
                return component.Item;
            }

            draft.Place(component.Path.Expires, at);
            return component.Item with { Expires = statement.Slots[Slot.Value].First().Date };
        }
    }

    private bool FitsPricingNotice(Statement statement) =>
        statement
            is { IsNegated: false, Kind: StatementKind.EstimatesPrice or StatementKind.Priced or StatementKind.CashInLieuPending }
        && statement
            .Slots[Slot.Root]
            .Concat(statement.Slots[Slot.NewRoot])
            .SelectMany(mention => mention.Symbols)
            .All(draft.NoticeTitle!.Roots.Contains);

    private static ReadPassage Unread(Passage passage) =>
        new(passage, new ParsedWording([], [.. Enumerable.Range(0, passage.Words.Count)], [], []), [], []);

    private Mention MentionOf(List<Token> words)
    {
        var security = SecurityMention.Of(words, draft.Text);
        var isCash = words.Exists(word => word.Kind == TokenKind.Amount || word.Key == "cash");
        return new Mention(SpanOf(words).Of(draft.Text))
        {
            Figure = words.Select(FigureOf).FirstOrDefault(figure => figure is not null),
            Date = words.Find(word => word.Kind == TokenKind.Date)?.FirstDayIn(draft.Text, draft.Memo.Date),
            Symbols = [.. words.Where(word => word.Kind == TokenKind.Symbol).Select(word => word.SymbolIn(draft.Text))],
            Kind =
                words.Exists(word => word.Key == "lieu") ? DeliverableKind.CashInLieu
                : isCash ? DeliverableKind.Cash
                : DeliverableKind.Security,
            Delivered = securities.DeliveredAs(security),
            MayBeUnderlying = securities.MayBeUnderlying(security),
        };
    }

    private static decimal? FigureOf(Token word) =>
        word.Value ?? (Factors.TryGetValue(word.Key, out var factor) ? factor : NumberWords.TryParseWord(word.Key));

    private static TextSpan SpanOf(List<Token> words) => new(words[0].At.Start, words[^1].At.End);
}
