namespace MemoPipeline.Store.Queries;

/// <summary>A part of the queue whose order is that of an index. <c>@Id</c> and <c>@day</c> are those of the memo in hand.</summary>
/// <param name="IsAhead">The condition that a row comes before that memo.</param>
internal sealed record QueueStretch(string Where, string Order, string Backwards, string IsAhead, string IsBehind)
{
    private const string IsPostponed = "postponed_until > @Now";
    private const string NotPostponed = "(postponed_until is null or postponed_until <= @Now)";
    private const string Earlier = "effective_date <= @day and (effective_date < @day or ";
    private const string Later = "effective_date >= @day and (effective_date > @day or ";

    private static readonly QueueStretch[] ByDate =
    [
        new(
            "effective_date >= @recent",
            "effective_date, id",
            "effective_date desc, id desc",
            Earlier + "id < @Id)",
            Later + "id > @Id)"
        ),
        new("effective_date is null", "id", "id desc", "id < @Id", "id > @Id"),
        new(
            "effective_date < @recent",
            "effective_date desc, id",
            "effective_date, id desc",
            Later + "id < @Id)",
            Earlier + "id > @Id)"
        ),
    ];

    public QueueStretch Ahead => this with { Where = $"{IsAhead} and {Where}" };
    public QueueStretch Behind => this with { Where = $"{IsBehind} and {Where}" };

    /// <summary>In the order of <see cref="ReviewQueue.Page"/>.</summary>
    /// <param name="isHeld">The condition for coming first, if anything does.</param>
    public static List<QueueStretch> All(string? isHeld)
    {
        string[] ranks = isHeld is null
            ? [NotPostponed, IsPostponed]
            : [$"{NotPostponed} and {isHeld}", $"{NotPostponed} and not {isHeld}", IsPostponed];
        return [.. ranks.SelectMany(_ => ByDate, (rank, stretch) => stretch with { Where = $"{stretch.Where} and {rank}" })];
    }
}
