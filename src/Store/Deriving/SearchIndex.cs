namespace MemoPipeline.Store.Deriving;

/// <summary>
/// Full-text search. Words are cut here, so that both engines find the same ones. They are written at the end of a
/// transaction, since SQLite would otherwise store each memo's words as a segment of their own.
/// </summary>
internal sealed class SearchIndex : TransactionState
{
    private const int MostWords = 5000;
    private const int MostWordsAsked = 12;
    private const int LongestWord = 40;

    private readonly List<(long Id, Memo Memo, string? Text, bool IsNew)> added = [];

    /// <summary>Indexes the text and the terms. Words are only ever added, so a corrected CUSIP is found under both spellings.</summary>
    public void Add(long id, Memo memo, string? text, bool isNew) => added.Add((id, memo, text, isNew));

    public override void BeforeCommit(Session session) => added.ForEach(a => Write(session, a.Id, a.Memo, a.Text, a.IsNew));

    public static List<string> QueryWords(string query) => [.. Words(query).Take(MostWordsAsked)];

    private static void Write(Session session, long id, Memo memo, string? text, bool isNew)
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

    /// <summary>The runs of letters and digits, each once. One that is too long is cut into several.</summary>
    private static List<string> Words(string text)
    {
        var (words, seen) = (new List<string>(), new HashSet<string>());
        var (lower, start) = (text.ToLowerInvariant(), 0);
        for (var at = 0; at <= text.Length; at++)
        {
            var isInWord = at < text.Length && (char.IsLetter(text[at]) || char.IsAsciiDigit(text[at]));
            if (isInWord && at - start < LongestWord)
            {
                continue;
            }

            if (at > start && Spelled(lower[start..at]) is var word && seen.Add(word))
            {
                words.Add(word);
            }

            start = isInWord ? at : at + 1;
        }

        return words;
    }

    // PostgreSQL would read a CUSIP such as 09075E100 as a number, so a word with a digit gets a letter in front.
    private static string Spelled(string word) => char.IsAsciiDigit(word[0]) ? "n" + word : word;
}
