using System.Text.RegularExpressions;

namespace MemoPipeline.Store.Memos;

/// <summary>Full-text search. Words are cut here, so that both engines find the same ones.</summary>
internal static partial class Search
{
    private const int MostWords = 5000;
    private const int MostWordsAsked = 12;

    /// <summary>Indexes the text and the terms. Words are only ever added, so a corrected CUSIP is found under both spellings.</summary>
    public static void Index(this Session session, long id, Memo memo, string? text, bool isNew)
    {
        var old = isNew ? null : session.First<string>("select body from memo_search where rowid = @id", new { id });
        var cusips = memo.Adjustments.SelectMany(a => a.Deliverables).Select(d => d.Cusip);
        var body = string.Join(
            ' ',
            Words($"{memo.Number} {memo.Issuer} {string.Join(' ', memo.Symbols().Concat(cusips))} {old} {text}").Take(MostWords)
        );
        session.Execute(
            old is null
                ? "insert into memo_search (rowid, body) values (@id, @body)"
                : "update memo_search set body = @body where rowid = @id",
            new { id, body }
        );
    }

    public static List<string> QueryWords(string query) => [.. Words(query).Take(MostWordsAsked)];

    // PostgreSQL would read a CUSIP such as 09075E100 as a number, so a word with a digit gets a letter in front.
    private static IEnumerable<string> Words(string text) =>
        Word()
            .Matches(text)
            .Select(m => m.Value.ToLowerInvariant())
            .Select(w => char.IsAsciiDigit(w[0]) ? "n" + w : w)
            .Distinct();

    [GeneratedRegex(@"[\p{L}0-9]{1,40}")]
    private static partial Regex Word();
}
