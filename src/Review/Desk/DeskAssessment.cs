using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.References;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Answers;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Review.Desk;

/// <summary>An earlier memo that this one revises, may revise, or was ruled separate from.</summary>
/// <param name="Doubt">The message of the doubt that asks about it, while it is open.</param>
internal sealed record DeskRelatedMemo(string Key, long Id, string Name, Relation Relation, string? Doubt);

/// <summary>What a reference has a root delivering, beside what the memo has.</summary>
internal sealed record ReferenceComparison(string Text, bool Agrees);

/// <summary>All that the desk says about the terms in its form.</summary>
internal sealed record DeskAssessment(List<CheckResult> Checks)
{
    private const int MostRootsNamed = 3;

    /// <summary>What is being approved, and what the root delivered before.</summary>
    public string? Summary { get; private init; }
    public List<DeskRelatedMemo> Related { get; private init; } = [];
    public List<ReferenceComparison> Comparisons { get; private init; } = [];

    public static DeskAssessment Of(DeskMemo open, Memo edited, DeskRequest request)
    {
        var checks = open.Check(edited, request);
        if (checks.Exists(f => f.Code == DoubtKind.Malformed))
        {
            return new DeskAssessment(checks);
        }

        var (link, archive) = (open.Place(edited, request), new StoredArchive(open.Session));
        var questions = new Queue<string>(link.Doubts.Where(d => d.Code == DoubtKind.AmbiguousLink).Select(d => d.Message));
        return new DeskAssessment(checks)
        {
            Summary = $"{Sentence(link, archive)} {Replaces(link)}".Trim(),
            Related = link.Related.ConvertAll(c => new DeskRelatedMemo(
                c.Key,
                c.Earlier.Id,
                c.Earlier.Name,
                c.Relation,
                c.Relation == Relation.Ambiguous ? questions.Dequeue() : null
            )),
            Comparisons = [.. ComparisonsOf(edited, archive)],
        };
    }

    private static string Sentence(LinkedMemo link, StoredArchive archive)
    {
        var memo = link.Filed.Memo;
        var what = $"{EventPhrases.An(memo.Event)}{(memo.Issuer is null ? "" : $" of {memo.Issuer}")}";
        if (memo.Cancelled)
        {
            return $"This calls off {what}{(link.Threatens.Any() ? "" : ", which no memo on file has in force")}.";
        }

        if (memo is { Adjustments: [], Notices: [_, ..] notices })
        {
            var told = notices.Select(n =>
                $"{(n.From is null ? "the end of " : "")}{DisplayText.Notice(n.Kind)} for {RootsOf(n)}"
            );
            return $"A notice, which changes no contract: {string.Join("; ", told)}.";
        }

        if (memo.Adjustments is not [{ Symbols: [var first, ..] } adjustment, ..])
        {
            return $"This is {what}, and gives no terms for any root.";
        }

        var when = adjustment.EffectiveDate is { } date ? $"from {date.Iso()}" : "from a date still open";
        var roots = first.Old == first.New ? first.Old : $"{first.Old} becomes {first.New ?? "a root still open"} and";
        var delivers = adjustment switch
        {
            { Series.Count: > 0 } => $"takes {Plural.Of(adjustment.Series.Count, "series", "series")} only",
            { Deliverables.Count: > 0 } => $"delivers {adjustment.Deliverables.Describe()}",
            _ => "has no deliverable given",
        };
        var later = memo
            .Adjustments.Where(a => a.EffectiveDate > adjustment.EffectiveDate)
            .SelectMany(
                a => a.Symbols.Where(s => s.Old == first.New && s.New != s.Old),
                (a, s) => $"becomes {s.New} on {a.EffectiveDate?.Iso()}"
            );
        var others = memo.Adjustments.SelectMany(a => a.Symbols).Select(s => s.Old).Distinct().Skip(1).ToList();
        var also =
            others.Count == 0
                ? ""
                : $"; also for {(others.Count > MostRootsNamed ? Plural.Of(others.Count, "other root") : string.Join(", ", others))}";
        string[] effects = [$"{when}, {roots} {delivers}", .. ContractText.Effects(adjustment), .. later];
        return $"{EventPhrases.Capitalised(what)}{(memo.Anticipated ? ", only anticipated" : "")}: {string.Join(", ", effects)}{also}; {Before(link, adjustment, first.Old, archive)}.";
    }

    private static string RootsOf(Notice notice) =>
        notice.Roots.Count is > 0 and <= MostRootsNamed ? string.Join(", ", notice.Roots) : Plural.Of(notice.Roots.Count, "root");

    private static string Before(LinkedMemo link, Adjustment adjustment, string root, StoredArchive archive)
    {
        var day = adjustment.EffectiveDate ?? link.Filed.Published;
        var period = archive
            .FamilyOf(root)
            .Periods.FindLast(p =>
                p.Root == root
                && p.Memos[^1].Key != link.Filed.Key
                && !link.Threatens.Any(t => t.Id == p.Memos[^1].Id)
                && ContinuityCheck.Precedes(p, adjustment, day)
            );
        return (period, link.Filed.Memo.PriorDeliverables) switch
        {
            (not null, _) => $"before, {root} delivered {period.Deliverables.Describe()} ({period.Memos[^1].Name})",
            (_, { Count: > 0 } quoted) => $"before, by its own account, {root} delivered {quoted.Describe()}",
            _ when OptionRoot.IsStandard(root) => $"before, {root} was a standard root with no memo on file",
            _ => $"no memo on file says what {root} delivered before",
        };
    }

    private static string Replaces(LinkedMemo link)
    {
        var names = link
            .Related.Where(c => c.Relation == Relation.Revises)
            .Select(c => c.Earlier.Name)
            .Distinct()
            .Concat(link.EarlierVersion is null ? [] : ["its earlier version"])
            .ToList();
        return names.Count == 0 ? "" : $"It takes {string.Join(" and ", names)} out of force.";
    }

    private static IEnumerable<ReferenceComparison> ComparisonsOf(Memo memo, StoredArchive archive) =>
        from adjustment in memo.Adjustments
        where adjustment.Deliverables.Count > 0
        from root in adjustment.Symbols.Select(s => s.New).OfType<string>().Distinct()
        from snapshot in archive.SnapshotsOf(root)
        where snapshot.Entry is not null && snapshot.AsOf >= adjustment.EffectiveDate
        let agrees = Reconciler.Agree(adjustment.Deliverables, snapshot.Entry!)
        let verdict = agrees
            ? "which agrees"
            : $"but this memo has {string.Join(" + ", adjustment.Deliverables.Select(Reconciler.Describe))}"
        select new ReferenceComparison(
            $"{snapshot.Source} has {root} delivering {snapshot.Entry!.Describe()} on {snapshot.AsOf.Iso()}, {verdict}.",
            agrees
        );
}
