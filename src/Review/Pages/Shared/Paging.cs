namespace MemoPipeline.Review.Pages;

/// <summary>One page of a long list.</summary>
internal sealed record Paging(int Number, long Total = 0)
{
    public const int Size = 50;

    public int Skip => (Math.Clamp(Number, 1, 1_000_000) - 1) * Size;
}

internal static class PageUrls
{
    /// <summary>This request's query with some values changed or, by null, dropped. It starts again from the first page.</summary>
    public static string With(this HttpRequest request, params (string Name, string? Value)[] changes)
    {
        var kept = request.Query.Where(q => q.Key != "p" && q.Value != "" && !changes.Any(change => change.Name == q.Key));
        var query =
            QueryString.Create(kept)
            + QueryString.Create(changes.Where(c => c.Value is not null).Select(c => KeyValuePair.Create(c.Name, c.Value)));
        return query.HasValue ? query.ToString() : "?";
    }
}
