using MemoPipeline.Store.Access;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

/// <summary>The queue that an analyst is working through. It travels in the address, from the list to each memo.</summary>
internal static class QueueView
{
    public static QueueFilter FilterOf(HttpContext context)
    {
        string? Given(string name) =>
            context.Request.Query[name].ToString() is { Length: > 0 } value && !value.Contains('\0', StringComparison.Ordinal)
                ? value
                : null;
        bool IsOn(string name) => bool.TryParse(Given(name), out var on) && on;
        return new QueueFilter(IsOn("audit"), Given("event"), Given("code"), IsOn("due"))
        {
            SecondPerson = IsOn("mine") ? context.User.Identity!.Name : null,
            HeldFirst = context.User.IsInRole(nameof(Role.Analyst)),
            ForViewer = !context.User.IsInRole(nameof(Role.Analyst)),
        };
    }

    /// <summary>The query that gives this filter.</summary>
    public static string Query(QueueFilter filter)
    {
        Dictionary<string, string?> values = new()
        {
            ["audit"] = filter.Audit ? "true" : null,
            ["mine"] = filter.SecondPerson is null ? null : "true",
            ["event"] = filter.Event,
            ["code"] = filter.Code,
            ["due"] = filter.DueOnly ? "true" : null,
        };
        return QueryString.Create(values.Where(value => value.Value is not null)).ToString();
    }
}
