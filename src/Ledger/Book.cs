namespace MemoPipeline.Ledger;

/// <summary>One family of memos, linked, with the moves and periods of those that are in force.</summary>
internal sealed class Book
{
    public Book(IEnumerable<FiledMemo> family, Trust trust = Trust.Derive)
    {
        Links = Chain.Resolve(family, trust);
        Moves = Move.AllOf(Links.Where(l => l.InForce).Select(l => l.Filed));
        Periods = Timeline.Build(Moves);
    }

    public static Book Empty { get; } = new([]);

    public List<Link> Links { get; }
    public List<Move> Moves { get; }
    public List<Period> Periods { get; }

    /// <summary>The memos that are neither rejected nor superseded.</summary>
    public IEnumerable<Link> Current => Links.Where(link => link.SupersededBy is null);

    public IEnumerable<Link> CurrentOn(string root) => Current.Where(link => link.Filed.Memo.Roots().Contains(root));

    public Period? PeriodOf(string root, DateOnly day) => Periods.Find(period => period.Root == root && period.Holds(day));

    public Period? Before(Period period) => Periods.Find(p => p.Root == period.Root && p.To == period.From);

    /// <summary>The next terms of the same contracts, under whatever root.</summary>
    public Period? After(Period period) =>
        Periods.Find(p =>
            p.From == period.To
            && p.Memos.Contains(period.Memos[^1])
            && Moves.Exists(m => (m.Old, m.New, m.Date) == (period.Root, p.Root, p.From))
        );
}
