using MemoPipeline.Store.Books;

namespace MemoPipeline.Store.Alerts;

/// <summary>The symbols that webhooks report on.</summary>
internal static class WatchList
{
    private const int LongestSymbol = 12;

    /// <summary>Those that someone has asked for by name.</summary>
    public static List<string> WatchedByName(this Session session) =>
        session.Query<string>("select symbol from watched order by symbol");

    public static void Watch(this Session session, string symbol)
    {
        session.State<WatchedSymbols>().Forget();
        session.Execute("insert into watched (symbol) values (@symbol) on conflict do nothing", new { symbol = Checked(symbol) });
    }

    public static bool Unwatch(this Session session, string symbol)
    {
        session.State<WatchedSymbols>().Forget();
        var spellings = session.WatchedByName().Where(watched => Ticker.Comparer.Equals(watched, Checked(symbol)));
        return session.Execute("delete from watched where symbol = @symbol", spellings.Select(symbol => new { symbol }).ToList())
            > 0;
    }

    private static string Checked(string symbol) =>
        symbol.Trim().ToUpperInvariant() is { Length: > 0 and <= LongestSymbol } ticker
        && ticker.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '/' or '-' or ' ')
            ? ticker
            : throw new UserErrorException($"\"{symbol}\" is not a ticker or a root.");
}
