using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class RootModel(Database database) : ListPage
{
    public string Root { get; private set; } = "";
    public DateOnly AsOf { get; private set; }
    public MemoRows Memos { get; private set; } = null!;
    public List<TermsPeriod> Periods { get; private set; } = [];
    public List<RootMove> Moves { get; private set; } = [];
    public List<DeliveringRoot> Others { get; private set; } = [];
    public List<Caution> Cautions { get; private set; } = [];
    public List<RootNotice> Notices { get; private set; } = [];
    public ContractTerms? Terms { get; private set; }
    public Valuation? Value { get; private set; }
    public PayoffChart? Payoff { get; private set; }

    /// <summary>Why there are no terms, or no value.</summary>
    public string? Problem { get; private set; }

    public IActionResult OnGet(string symbol, DateOnly? asOf, OptionRight right, string? strike)
    {
        (Root, AsOf) = (LedgerQueries.RootOf(Uri.UnescapeDataString(symbol ?? "")), asOf ?? database.Today);
        var questions = new LedgerQueries(database);
        var family = questions.Ask(lookup => lookup.Archive.FamilyOf(Root));
        (Periods, Moves) = (
            family.Periods.FindAll(p => p.Root == Root),
            family.Moves.FindAll(m => m.Old == Root || m.New == Root)
        );
        Others = questions.Roots(Root, AsOf).FindAll(other => other.Root != Root);
        database.Read(session =>
        {
            (var memos, Total) = new MemoSearch(session).FindMemos(
                new LibraryFilter(Root: Root) { Order = MemoOrder.Effective, ForViewer = !CanEdit },
                Skip,
                Take
            );
            return Memos = MemoRows.Of(session, memos);
        });
        Notices = questions.Ask(lookup => lookup.Notices.On(Root, AsOf));
        Answer(questions, right, strike);
        return PageOr(
            TableExport.Of("memos", Memos.Memos),
            new TableExport(
                "timeline",
                ["from", "to", "delivers", "multiplier", "memo_number"],
                Periods.Select(object?[] (p) => [p.From, p.To, p.Deliverables.Describe(), p.Multiplier, p.Memos[^1].Memo.Number])
            ),
            new TableExport(
                "adjustments",
                ["effective_date", "memo_number", "effect"],
                Moves.Select(object?[] (m) => [m.Date, m.Source.Memo.Number, ContractText.Effect(m)])
            )
        );
    }

    private void Answer(LedgerQueries questions, OptionRight right, string? strike)
    {
        try
        {
            Terms = questions.Ask(lookup => lookup.TermsOf(Root, AsOf));
            Cautions = Terms.Cautions;
            if (strike is not null)
            {
                var prices = Valuation.ParsePrices(
                    Terms.Deliverables.Shares().Keys.Select(s => $"{s}={Request.Query["price." + s]}")
                );
                var price = Numbers.TryParse(strike) is > 0 and var given
                    ? given
                    : throw new UserErrorException($"\"{strike}\" is not a strike.");
                Value = Valuation.Of(right, price, Terms, prices);
                Payoff = PayoffChart.Of(Value, Terms, prices);
            }
        }
        catch (UserErrorException e)
        {
            // The page shows notices apart.
            Problem = Notices.Aggregate(e.Message, (text, notice) =>
                text.Replace(" " + notice.Message, "", StringComparison.Ordinal)
            );
            Cautions = (e as NoTermsException)?.Cautions.FindAll(c => !e.Message.Contains(c.Message, StringComparison.Ordinal))
                ?? Cautions;
        }
    }
}
