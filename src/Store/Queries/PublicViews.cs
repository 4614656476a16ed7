namespace MemoPipeline.Store.Queries;

/// <summary>The public views, for export.</summary>
internal sealed class PublicViews(Session session)
{
    public static string[] Names { get; } =
    [
        "documents",
        "memos",
        "review_queue",
        "catalog",
        "adjustments",
        "deliverables",
        "strikes",
        "series",
        "contract_terms",
        "pending_changes",
        "history",
        "audits",
        "audit_log",
        "wordings",
        "cautions",
        "notices",
        "securities",
        "breaks",
        "today",
    ];

    /// <summary>Streams a view's rows. A cell is null, a string or a decimal, whatever the engine; a date is its ISO text.</summary>
    public T Read<T>(string view, Func<string[], IEnumerable<object?[]>, T> consume)
    {
        using var reader = session.Read($"select * from {Names.Single(name => name == view)}");
        return consume([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)], Rows());

        IEnumerable<object?[]> Rows()
        {
            while (reader.Read())
            {
                yield return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).Select(Cell)];
            }
        }
    }

    public static object? Cell(object value) =>
        value switch
        {
            DBNull => null,
            DateOnly date => date.Iso(),
            DateTime time => DateOnly.FromDateTime(time).Iso(),
            long whole => (decimal)whole,
            int whole => (decimal)whole,
            double real => (decimal)real,
            decimal exact => Numbers.Parse(exact.Plain()),
            _ => value,
        };
}
