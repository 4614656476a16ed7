using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger;

/// <summary>A memo's place among the others of its family.</summary>
internal sealed class Link(FiledMemo filed)
{
    public FiledMemo Filed { get; } = filed;

    /// <summary>What is wrong with it only in the light of earlier memos.</summary>
    public List<Finding> Doubts { get; } = [];

    /// <summary>Approved, by proof or by an analyst.</summary>
    public bool Accepted { get; set; }
    public FiledMemo? SupersededBy { get; set; }

    /// <summary>The memo that this one replaces, or would if it were approved.</summary>
    public FiledMemo? Revises { get; set; }

    public bool InForce => Accepted && SupersededBy is null && Filed.Memo is { Anticipated: false, Cancelled: false };
}

/// <summary>Links a family of memos. They are taken in order of publication, so the order of arrival makes no difference.</summary>
internal static class Chain
{
    public static List<Link> Resolve(IEnumerable<FiledMemo> family, bool includeUnreviewed = false)
    {
        var links = family.Where(m => m.Standing != Standing.Rejected).OrderBy(m => m.Sequence).Select(m => new Link(m)).ToList();
        ReplaceVersions(links, includeUnreviewed);
        foreach (var (i, link) in links.Index())
        {
            var filed = link.Filed;
            var earlier = links[..i]
                .FindAll(l => l.SupersededBy is null && (filed.Memo.Number is null || l.Filed.Memo.Number != filed.Memo.Number));
            var related = earlier.ToLookup(l => Succession.Between(l.Filed, filed));
            var replaced = related[Relation.Supersedes].ToList();
            link.Revises ??= replaced.Concat(related[Relation.Ambiguous]).LastOrDefault()?.Filed;
            foreach (var other in related[Relation.Ambiguous])
            {
                link.Doubts.Doubt(
                    Pointer.Memo.Update,
                    DoubtKind.AmbiguousLink,
                    $"This may revise {other.Filed.Name} or be a separate event. If it revises it, mark it as an update and add that number to its references."
                );
            }

            CheckOldDeliverable(link, [.. earlier.Except(replaced)]);
            link.Accepted =
                includeUnreviewed
                || filed.Standing == Standing.Approved
                || (filed.Standing == Standing.Proven && link.Doubts.Count == 0);
            foreach (var old in replaced.Where(_ => link is { Accepted: true, SupersededBy: null }))
            {
                old.SupersededBy = filed;
            }
        }

        return links;
    }

    /// <summary>Of the versions under one number, the latest that is approved stands.</summary>
    private static void ReplaceVersions(List<Link> links, bool includeUnreviewed)
    {
        foreach (var group in links.Where(l => l.Filed.Memo.Number is not null).GroupBy(l => l.Filed.Memo.Number))
        {
            var versions = group.OrderBy(l => (l.Filed.Version, l.Filed.Id)).ToList();
            var standing = versions.FindLastIndex(l => includeUnreviewed || l.Filed.Standing == Standing.Approved);
            foreach (var (i, version) in versions.Index())
            {
                version.Revises = i > 0 ? versions[i - 1].Filed : null;
                version.SupersededBy = i < standing ? versions[standing].Filed : null;
            }
        }
    }

    private static void CheckOldDeliverable(Link link, List<Link> earlier)
    {
        var memo = link.Filed.Memo;
        var renames = memo.Event is MemoEvent.SymbolChange;
        if ((memo.PriorDeliverables.Count == 0 && !renames) || !earlier.Exists(l => l.InForce))
        {
            return;
        }

        var periods = Timeline.Build(earlier.Where(l => l.InForce).Select(l => l.Filed));
        foreach (var (i, adjustment) in memo.Adjustments.Index())
        {
            // The day itself counts only for memos that fix cash, which may come on the day of the adjustment.
            var day = (adjustment.EffectiveDate ?? link.Filed.Published).AddDays(memo.Event == MemoEvent.CashInLieu ? 0 : -1);
            var onFile = periods.Find(p => p.Holds(day) && !p.IsStale(day) && adjustment.Symbols.Any(s => s.Old == p.Root));
            var quoted = renames ? adjustment.Deliverables : memo.PriorDeliverables;
            if (onFile is not null && !Agree(onFile.Deliverables, quoted, bySymbol: !renames))
            {
                link.Doubts.Doubt(
                    renames ? Pointer.Memo.Adjustments[i].Deliverables : Pointer.Memo.PriorDeliverables,
                    DoubtKind.ChainMismatch,
                    $"The memo takes {onFile.Root} to deliver {quoted.Describe()}, but {onFile.Memos[^1].Name} has {onFile.Deliverables.Describe()}. A memo in between may be missing."
                );
                return;
            }
        }
    }

    // A memo may quote cash in lieu as first announced, although its amount has since been fixed.
    private static bool Agree(IReadOnlyList<Deliverable> a, IReadOnlyList<Deliverable> b, bool bySymbol)
    {
        return Of(a, DeliverableKind.Security).SequenceEqual(Of(b, DeliverableKind.Security))
            && (
                a.Any(DeliverableKind.CashInLieu) != b.Any(DeliverableKind.CashInLieu)
                || (a.Cash() == b.Cash() && Of(a, DeliverableKind.CashInLieu).SequenceEqual(Of(b, DeliverableKind.CashInLieu)))
            );

        IEnumerable<(string?, decimal)> Of(IReadOnlyList<Deliverable> items, DeliverableKind kind) =>
            items.Where(d => d.Kind == kind).Select(d => (bySymbol ? d.Symbol : null, Math.Round(d.Quantity ?? 0, 4))).Order();
    }
}
