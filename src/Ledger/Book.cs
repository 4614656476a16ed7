namespace MemoPipeline.Ledger;

/// <summary>What a root delivers on a date. The JSON of <c>terms</c>.</summary>
internal sealed record ContractTerms(
    string Root,
    DateOnly AsOf,
    decimal? Multiplier,
    IReadOnlyList<Deliverable> Deliverables,
    Pricing? Pricing,
    List<int> Memos,
    List<string> Warnings
)
{
    public DateOnly ValidFrom { get; init; }
    public DateOnly? ValidTo { get; init; }
    public Settlement? Settlement { get; init; }
    public DateOnly? AcceleratedExpiration { get; init; }

    /// <summary>The roots whose positions became this one.</summary>
    public List<string> FormerRoots { get; init; } = [];
}

/// <summary>One family of memos, linked, and the answers that it gives.</summary>
internal sealed class Book
{
    public Book(IEnumerable<FiledMemo> family, bool includeUnreviewed = false)
    {
        Links = Chain.Resolve(family, includeUnreviewed);
        var inForce = Links.Where(l => l.InForce).Select(l => l.Filed).ToList();
        (Moves, Periods) = (Timeline.Moves(inForce), Timeline.Build(inForce));
    }

    public List<Link> Links { get; }
    public List<Move> Moves { get; }
    public List<Period> Periods { get; }

    /// <summary>The current memos on a root that no analyst has yet looked at.</summary>
    public IEnumerable<FiledMemo> Unreviewed(string root) =>
        Links
            .Where(l => l.SupersededBy is null && l.Filed.Standing == Standing.Doubted && l.Filed.Memo.Roots().Contains(root))
            .Select(l => l.Filed);

    /// <exception cref="UserErrorException">No memo on file says. A standard deliverable is never assumed.</exception>
    public ContractTerms TermsOf(string root, DateOnly date)
    {
        var period = Periods.Find(p => p.Root == root && p.Holds(date)) ?? throw new UserErrorException(WhyNot(root, date));
        return new ContractTerms(
            root,
            date,
            period.Multiplier,
            period.Deliverables,
            period.Pricing,
            [.. period.Memos.Select(m => m.Memo.Number).OfType<int>()],
            [.. Warnings(period, date)]
        )
        {
            ValidFrom = period.From,
            ValidTo = period.To,
            Settlement = period.Settlement,
            AcceleratedExpiration = period.AcceleratedExpiration,
            FormerRoots =
            [
                .. Moves
                    .Where(m => m.New == root && m.Old != root && period.Memos.Contains(m.Source))
                    .Select(m => m.Old)
                    .Distinct(),
            ],
        };
    }

    private IEnumerable<string> Warnings(Period period, DateOnly date)
    {
        foreach (var item in period.Deliverables.Where(d => d.Delayed))
        {
            yield return item.Kind switch
            {
                DeliverableKind.CashInLieu =>
                    $"Cash in lieu of {item.Quantity.Plain()} {item.Symbol} is pending: its amount is not yet fixed.",
                DeliverableKind.Undetermined => "Part of the deliverable is pending: it is not yet determined.",
                _ => $"Settlement of {item.Describe()} is delayed, and pending.",
            };
        }

        if (
            Periods.Find(p => p.Root == period.Root && p.To == period.From) is { } before
            && before.Deliverables.Any(DeliverableKind.CashInLieu)
            && period.Memos[^1].Memo.Event == MemoEvent.CashInLieu
        )
        {
            yield return $"The cash for exercises since {before.From.Iso()} was delayed, and settles under {period.Memos[^1].Name}.";
        }

        foreach (
            var memo in Unreviewed(period.Root)
                .Where(m => m.Sequence.CompareTo(period.Memos[^1].Sequence) > 0 || m.Memo.FirstEffectiveDate() >= period.From)
                .Union(period.Memos.Where(m => m.Standing == Standing.Doubted))
        )
        {
            yield return period.Memos.Contains(memo)
                ? $"These terms rest on {memo.Name}, which awaits review."
                : $"There is a newer memo on {period.Root}: {memo.Name} awaits review.";
        }

        foreach (
            var link in Links.Where(l =>
                l is { Accepted: true, SupersededBy: null, Filed.Memo.Anticipated: true }
                && l.Filed.Published >= period.From
                && l.Filed.Memo.Roots().Contains(period.Root)
            )
        )
        {
            yield return $"A further adjustment is anticipated in {link.Filed.Name}.";
        }

        if (period.IsStale(date))
        {
            yield return $"These terms date from {period.From.Iso()}. The series of that time may all have expired, and the root been reused.";
        }
    }

    private string WhyNot(string root, DateOnly date)
    {
        var whole = Moves.FindAll(m => m.Adjustment.Series.Count == 0);
        string?[] hints =
        [
            whole.FindLast(m => m.Old == root && m.New != root && m.Date <= date) is { } left
                ? $"Positions in {root} became {left.New} on {left.Date.Iso()} ({left.Source.Name})."
                : null,
            Periods.FindLast(p => p.Root == root && p.AcceleratedExpiration < date) is { } ended
                ? $"Its series expired on {ended.AcceleratedExpiration?.Iso()}."
                : null,
            Periods.Find(p => p.Root == root && p.From > date) is { } later
                ? $"Terms are on file from {later.From.Iso()}."
                : null,
            Links.Find(l => l is { SupersededBy: null, Filed.Memo.Anticipated: true } && l.Filed.Memo.Roots().Contains(root))
                is { } open
                ? $"An adjustment is only anticipated, in {open.Filed.Name}."
                : null,
            Links.Find(l => l is { Accepted: false, SupersededBy: null } && l.Filed.Memo.Roots().Contains(root)) is { } waiting
                ? $"There is {waiting.Filed.Name}, which awaits review."
                : null,
        ];
        return string.Join(' ', hints.OfType<string>().Prepend($"No memo on file gives the terms of {root} on {date.Iso()}."));
    }
}
