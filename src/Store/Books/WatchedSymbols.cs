namespace MemoPipeline.Store.Books;

/// <summary>The symbols that someone watches and the roots in saved books, read once in a transaction.</summary>
internal sealed class WatchedSymbols : TransactionState
{
    private ILookup<string, string>? symbols;

    /// <summary>Any spelling of a ticker finds it.</summary>
    public ILookup<string, string> In(Session session) =>
        symbols ??= session
            .Query<string>("select symbol from watched union select root from book_roots")
            .ToLookup(symbol => symbol, Ticker.Comparer);

    public void Forget() => symbols = null;

    public override void AfterRollback() => Forget();
}
