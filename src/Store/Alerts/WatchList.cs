using MemoPipeline.Store.Books;

namespace MemoPipeline.Store.Alerts;

/// <summary>The symbols that webhooks report on.</summary>
internal sealed class WatchList(Session session)
{
    private const int LongestSymbol = 12;

    /// <summary>Those that someone has asked for by name.</summary>
    public List<string> Symbols() =>
        session.Query<string>("select symbol from watched order by symbol");

    public void Add(string symbol)
    {
        session.State<WatchedSymbols>().Forget();
        session.Execute("insert into watched (symbol) values (@symbol) on conflict do nothing", new { symbol = Checked(symbol) });
    }

    public bool Remove(string symbol)
    {
        session.State<WatchedSymbols>().Forget();
        var spellings = Symbols().Where(watched => Ticker.Comparer.Equals(watched, Checked(symbol)));
        return session.Execute("delete from watched where symbol = @symbol", spellings.Select(symbol => new { symbol }).ToList())
            > 0;
    }

    private static string Checked(string symbol) =>
        symbol.Trim().ToUpperInvariant() is { Length: > 0 and <= LongestSymbol } ticker
        && ticker.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '-' or ' ')
            ? ticker
            : throw new UserErrorException($"\"{symbol}\" is not a ticker or a root.");
}
