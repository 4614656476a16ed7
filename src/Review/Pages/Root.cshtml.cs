using MemoPipeline.Store;

namespace MemoPipeline.Review.Pages;

internal sealed class RootModel(Database database) : PageModel
{
    public string Root { get; private set; } = "";
    public DateOnly AsOf { get; private set; }
    public List<Head> Memos { get; private set; } = [];
    public List<Period> Periods { get; private set; } = [];
    public ContractTerms? Terms { get; private set; }
    public Valuation? Value { get; private set; }

    /// <summary>Why there are no terms, or no value.</summary>
    public string? Problem { get; private set; }

    public void OnGet(string symbol, DateOnly? asOf, OptionRight right, string? strike)
    {
        (Root, AsOf) = (Questions.RootOf(symbol), asOf ?? database.Today);
        (Memos, var book) = database.Read(s => (s.MemosOn(Root, 100), s.BookFor(Root)));
        Periods = book.Periods.FindAll(p => p.Root == Root);
        try
        {
            Terms = book.TermsOf(Root, AsOf);
            if (strike is not null)
            {
                var prices = Valuation.ParsePrices(
                    Terms.Deliverables.Shares().Keys.Select(s => $"{s}={Request.Query["price." + s]}")
                );
                Value = Valuation.Of(
                    right,
                    Numbers.TryParse(strike) is > 0 and var k
                        ? k
                        : throw new UserErrorException($"\"{strike}\" is not a strike."),
                    Terms,
                    prices
                );
            }
        }
        catch (UserErrorException e)
        {
            Problem = e.Message;
        }
    }
}
