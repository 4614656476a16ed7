using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Linking;

internal enum StatusBasis
{
    /// <summary>Work out each memo's status from its own standing and the others.</summary>
    Derive,

    /// <summary>The statuses are stored: the memos given as approved stand, and the rest wait.</summary>
    Stored,

    /// <summary>As stored, but the memos that wait are taken as they are.</summary>
    IncludeUnreviewed,
}

/// <summary>Links a family of memos. They are taken in order of publication, so the order of arrival makes no difference.</summary>
internal static class MemoLinker
{
    public static List<LinkedMemo> Resolve(IEnumerable<FiledMemo> family, StatusBasis basis)
    {
        var links = family.Where(m => m.Standing != Standing.Rejected).OrderBy(m => m.Sequence).Select(m => new LinkedMemo(m)).ToList();
        ReplaceVersions(links, basis);
        foreach (var (i, link) in links.Index())
        {
            if (basis != StatusBasis.Derive && link.Filed.Standing == Standing.Approved)
            {
                link.Accepted = true;
                continue;
            }

            var earlier = links[..i].FindAll(l => l.SupersededBy is null && l.Filed.Key != link.Filed.Key);
            link.Related = RelatedTo(link.Filed, earlier, KeptApartByVersionsOf(link, links));
            var replaced = earlier.FindAll(l =>
                link.Related.Exists(c => c.Earlier == l.Filed && c.Relation == Relation.Revises)
            );
            link.Doubts.AddRange(
                link.Related.Where(c => c.Relation == Relation.Ambiguous).Select(c => Question(link.Filed, c.Earlier))
            );
            if (!link.HasOpenQuestion)
            {
                ContinuityCheck.Check(link, [.. earlier.Except(replaced)]);
            }

            link.Accepted = basis == StatusBasis.IncludeUnreviewed || IsAccepted(link);
            if (link is { Accepted: true, SupersededBy: null })
            {
                replaced.ForEach(old => old.SupersededBy = link.Filed);
            }
        }

        return links;
    }

    /// <summary>An approval does not answer a question that arose after it, when an earlier memo came in late.</summary>
    private static bool IsAccepted(LinkedMemo link) =>
        link.Filed.Standing switch
        {
            Standing.Approved => !link.HasOpenQuestion,
            Standing.Proven => link.Doubts.Count == 0,
            _ => false,
        };

    /// <summary>Of the versions under one number, the latest that is approved stands.</summary>
    private static void ReplaceVersions(List<LinkedMemo> links, StatusBasis basis)
    {
        foreach (var group in links.GroupBy(l => l.Filed.Key))
        {
            var versions = group.OrderBy(l => (l.Filed.Version, l.Filed.Id)).ToList();
            var standing = versions.FindLastIndex(l =>
                basis == StatusBasis.IncludeUnreviewed || l.Filed.Standing == Standing.Approved
            );
            foreach (var (i, version) in versions.Index())
            {
                version.EarlierVersion = i > 0 ? versions[i - 1].Filed : null;
                version.SupersededBy = i < standing ? versions[standing].Filed : null;
            }
        }
    }

    /// <summary>The keys of the memos that an analyst ruled separate from an earlier version of this one.</summary>
    private static List<string> KeptApartByVersionsOf(LinkedMemo link, List<LinkedMemo> links) =>
        link.EarlierVersion is null
            ? []
            :
            [
                .. links
                    .Where(l => l.Filed.Key == link.Filed.Key)
                    .SelectMany(l => l.Filed.Rulings)
                    .Where(r => r.Value == Relation.Separate)
                    .Select(r => r.Key),
            ];

    /// <summary>A repost with another day stays in the queue. Once it is approved, an analyst says whether the other memo still applies.</summary>
    private static IEnumerable<RelatedMemo> OnRescheduled(FiledMemo memo, LinkedMemo repost)
    {
        var key = $"{repost.Filed.Key} version {repost.Filed.Version}";
        var isRuled = memo.Rulings.TryGetValue(key, out var ruling);
        return repost.Accepted
            ? [new RelatedMemo(repost.Filed, isRuled ? ruling : Relation.Ambiguous, isRuled) { Key = key }]
            : [];
    }

    private static List<RelatedMemo> RelatedTo(FiledMemo memo, List<LinkedMemo> earlier, List<string> keptApart)
    {
        var renames = RootMove.AllOf(
            earlier.Where(l => l.InForce && l.Filed.Memo.Event == MemoEvent.SymbolChange).Select(l => l.Filed)
        );
        var updatesItsOwnKind = memo.Memo.Update && earlier.Exists(other => MayBePredecessor(other.Filed, memo, renames));
        var byRule = earlier.ConvertAll(other =>
        {
            var pair = new MemoPair(other.Filed, memo)
            {
                IsOlderBorneOut = earlier.Exists(later => BearsOut(later, other)),
                Renames = renames,
                UpdatesItsOwnKind = updatesItsOwnKind,
            };
            return (Other: other, pair.Cites, Relation: Succession.Between(pair));
        });
        var replaced = byRule.FindAll(c => c is { Relation: Relation.Revises, Other.InForce: true });
        var related = new List<RelatedMemo>();
        foreach (var (other, cites, relation) in byRule)
        {
            var isRuled = memo.Rulings.TryGetValue(other.Filed.Key, out var ruling);
            if (other.IsRescheduled && (isRuled ? ruling : relation) == Relation.Revises)
            {
                related.AddRange(OnRescheduled(memo, other));
            }
            else if (isRuled)
            {
                related.Add(new RelatedMemo(other.Filed, ruling, IsRuled: true));
            }
            else if (relation == Relation.Revises)
            {
                // Two memos that both stand are two events, and one memo does not silently replace both.
                var isOneOfSeveral = replaced.Count > 1 && other.InForce && !cites;
                related.Add(
                    new RelatedMemo(
                        other.Filed,
                        isOneOfSeveral || keptApart.Contains(other.Filed.Key) ? Relation.Ambiguous : Relation.Revises
                    )
                );
            }
            else if (relation == Relation.Ambiguous && !(replaced is [var only] && IsAnotherEvent(other, only.Other, memo)))
            {
                related.Add(new RelatedMemo(other.Filed, Relation.Ambiguous));
            }
        }

        return related;
    }

    private static bool MayBePredecessor(FiledMemo older, FiledMemo memo, List<RootMove> renames) =>
        (older.Memo.Event == memo.Memo.Event || older.Memo.Anticipated)
        && Succession.Between(new MemoPair(older, memo) { Renames = renames }) == Relation.Revises;

    /// <summary>What stands beside the memo that is being replaced is another event, unless it is that event's memo for other roots.</summary>
    private static bool IsAnotherEvent(LinkedMemo other, LinkedMemo replaced, FiledMemo memo) =>
        other.InForce
        && !(memo.Memo.Cancelled && other.Filed.Memo.FirstEffectiveDate() == replaced.Filed.Memo.FirstEffectiveDate());

    private static bool BearsOut(LinkedMemo later, LinkedMemo older)
    {
        var made = older.Filed.Memo.Adjustments.SelectMany(a => a.Symbols).Where(s => s.Old != s.New).Select(s => s.New);
        return later.InForce
            && later.Filed.Memo.FirstEffectiveDate() > older.Filed.Memo.FirstEffectiveDate()
            && later.Filed.Published >= older.Filed.Memo.FirstEffectiveDate()
            && later.Filed.Memo.Adjustments.Any(a => a.Symbols.Any(s => made.Contains(s.Old)));
    }

    private static CheckResult Question(FiledMemo memo, FiledMemo earlier) =>
        new(
            FieldPath.Memo.Update,
            DoubtKind.AmbiguousLink,
            CheckOutcome.Doubt,
            memo.Memo.Cancelled
                ? $"This may call off {earlier.Name}, or be about a separate event."
                : $"This may revise {earlier.Name} or be a separate event."
        );
}
