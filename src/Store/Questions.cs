using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store;

/// <summary>The ledger's answers from the database, for the command line, the API and the site alike.</summary>
/// <param name="knownAt">Answer as the database would have at this time.</param>
internal sealed class Questions(Database database, bool includeUnreviewed = false, DateTimeOffset? knownAt = null)
{
    public static string RootOf(string symbol) =>
        OptionSymbol.RootOf(symbol)
        ?? throw new UserErrorException(
            $"\"{symbol}\" is neither a root, such as ABC1, nor a contract, such as ABC1260116C00015000."
        );

    public ContractTerms Terms(string symbol, DateOnly? asOf)
    {
        var root = RootOf(symbol);
        var date = asOf ?? (knownAt is { } then ? DateOnly.FromDateTime(then.DateTime) : database.Today);
        return database.Read(session => session.BookFor(root, includeUnreviewed, knownAt)).TermsOf(root, date);
    }

    public Valuation Value(string symbol, IReadOnlyDictionary<string, decimal> prices, DateOnly? asOf)
    {
        var contract = OptionSymbol.Parse(symbol)
            ?? throw new UserErrorException($"\"{symbol}\" is not a whole contract symbol, such as ABC1260116C00015000.");
        return Valuation.Of(contract.Right, contract.Strike, Terms(contract.Root, asOf), prices);
    }

    /// <summary>Runs <paramref name="work"/> against one moment of the database.</summary>
    public T WithMapper<T>(Func<PositionMapper, T> work) =>
        database.Read(session =>
        {
            var books = new Dictionary<string, Book>();
            return work(
                new PositionMapper(key =>
                    books.TryGetValue(key, out var book) ? book : books[key] = session.BookFor(key, includeUnreviewed, knownAt)
                )
            );
        });
}
