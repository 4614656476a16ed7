using System.Text.Json.Serialization;
using MemoPipeline.Operations.Monitoring;

namespace MemoPipeline.Operations.Daily;

/// <summary>The values of an item's <c>kind</c>.</summary>
internal enum DayItemKind
{
    Unreviewed,
    Wanted,
    Notice,
    ComponentExpires,
    Proposal,
    Assigned,
    Break,
    Source,
}

/// <summary>One thing to do or to know today. The JSON of <c>items[]</c>.</summary>
/// <param name="Due">The day by which it must be dealt with.</param>
/// <param name="Held">A saved book has the root.</param>
internal sealed record DayItem(DayItemKind Kind, string? Root, int? Memo, DateOnly? Due, bool Held, string Message)
{
    /// <summary>The one action that deals with it, and the page for that.</summary>
    public required string Action { get; init; }
    public required string Link { get; init; }

    [JsonIgnore]
    public DaySection Section => DaySection.All.First(section => section.Kinds.Contains(Kind));
}

internal sealed record DaySection(string Title, params DayItemKind[] Kinds)
{
    /// <summary>Most urgent first.</summary>
    public static List<DaySection> All { get; } =
    [
        new("Before the open", DayItemKind.Unreviewed, DayItemKind.Wanted),
        new("For the coming expiration", DayItemKind.Notice),
        new("About to expire", DayItemKind.ComponentExpires),
        new("Waiting for you", DayItemKind.Proposal, DayItemKind.Assigned),
        new("New breaks", DayItemKind.Break),
        new("Sources", DayItemKind.Source),
    ];
}

/// <summary>The day's work. The JSON of <c>today</c>.</summary>
internal sealed record DayPlan(DateOnly Date, List<DayItem> Items)
{
    public DateOnly NextOpen => Date.NextTradingDay();
    public DateOnly Expiration => Date.ComingExpiration();

    [JsonIgnore]
    public bool IsClearForOpen => !Items.Exists(item => item.Section == DaySection.All[0]);

    /// <summary>All that waits for review, whether or not it is due.</summary>
    public long AwaitingReview { get; init; }

    /// <summary>When the last document came in. Null if none ever has.</summary>
    public string? LastReceived { get; init; }
    public List<SourceHealth> Sources { get; init; } = [];

    /// <summary>As text, for a terminal or a chat.</summary>
    public IEnumerable<string> Lines() =>
        Items
            .GroupBy(item => item.Section)
            .SelectMany(section =>
                section.Select(item => $"  {(item.Held ? "[held] " : "")}{item.Message}").Prepend(section.Key.Title)
            )
            .Concat(IsClearForOpen ? [$"No memo needs you before the open on {NextOpen.Iso()}."] : [])
            .Append($"Memos in the queue: {AwaitingReview}. Last document received: {LastReceived?[..10] ?? "never"}.");
}
