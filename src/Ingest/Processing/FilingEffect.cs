using MemoPipeline.Store.Control;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Says what a file changed: "It replaces 71070; QAH1 now delivers 5 QAH, not 10 QAH."</summary>
internal static class FilingEffect
{
    /// <summary>Null if it touched nothing that was published.</summary>
    public static string? Of(FilingResult filed)
    {
        var (gone, arrived) = (filed.Changes.FindAll(c => c.WasPublished), filed.Changes.FindAll(c => !c.WasPublished));
        if (gone.Count == 0 && !filed.IsProposed)
        {
            return null;
        }

        var (replace, send, delivers) = filed.IsProposed
            ? ("would replace", "would send", "would deliver")
            : ("replaces", "sends", "now delivers");
        var before = DeliveredBy(gone);
        string[] parts =
        [
            .. gone.Select(c =>
                c.Change == FeedChange.Withdrawn ? $"{send} {NameOf(c)} back to review" : $"{replace} {NameOf(c)}"
            ),
            .. from root in DeliveredBy(arrived)
            where before.GetValueOrDefault(root.Key, root.Value) != root.Value
            select $"{root.Key} {delivers} {root.Value}, not {before[root.Key]}",
        ];
        var effect = parts.Length == 0 ? null : $"It {string.Join("; ", parts)}.";
        return filed.IsProposed ? $"{effect} It is your proposal, and awaits a second person.".Trim() : effect;
    }

    public static string? OfDisputes(List<int> numbers) =>
        numbers.Count == 0
            ? null
            : $"It disagrees with {string.Join(", ", numbers)}. Those terms stand, with a caution, and are in the queue.";

    private static string NameOf(PublishedChange change) => change.Terms.Number?.Plain() ?? "an unnumbered memo";

    private static Dictionary<string, string> DeliveredBy(List<PublishedChange> changes) =>
        changes
            .SelectMany(change => change.Terms.Adjustments)
            .Where(step => step.Deliverables.Count > 0)
            .SelectMany(
                step => step.Symbols,
                (step, symbol) => (Root: symbol.New ?? symbol.Old, Text: step.Deliverables.Describe())
            )
            .DistinctBy(root => root.Root)
            .ToDictionary();
}
