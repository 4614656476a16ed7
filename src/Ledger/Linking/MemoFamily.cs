using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Ledger.Linking;

/// <summary>One family of memos, linked, with the moves and periods of those that are in force.</summary>
internal sealed class MemoFamily
{
    public MemoFamily(IEnumerable<FiledMemo> family, StatusBasis basis = StatusBasis.Derive)
    {
        Links = MemoLinker.Resolve(family, basis);
        var announced = RootMove.AllOf(Links.Where(l => l.InForce).Select(l => l.Filed));
        Moves = announced.FindAll(move => move.VoidedBy is null);
        VoidMoves = announced.FindAll(move => move.VoidedBy is not null);
        Periods = Timeline.WithAccelerations(Timeline.Build(Moves), Links.Where(link => link.InForce).Select(link => link.Filed));
    }

    public static MemoFamily Empty { get; } = new([]);

    public List<LinkedMemo> Links { get; }
    public List<RootMove> Moves { get; }
    public List<TermsPeriod> Periods { get; }

    /// <summary>The moves that found only cash on their day. They make no period and carry no position.</summary>
    public List<RootMove> VoidMoves { get; }

    /// <summary>The memos that are neither rejected nor superseded.</summary>
    public IEnumerable<LinkedMemo> Current => Links.Where(link => link.SupersededBy is null);

    public IEnumerable<LinkedMemo> CurrentOn(string root) => Current.Where(link => link.Filed.Memo.Roots().Contains(root));

    /// <summary>The moves that give a root its terms, whether its contracts keep it or come from another.</summary>
    public IEnumerable<RootMove> MovesInto(string root) => Moves.Where(move => move.New == root && move.MovesWholeRoot);

    public TermsPeriod? PeriodOf(string root, DateOnly day) => Periods.Find(period => period.Root == root && period.Holds(day));

    public TermsPeriod? Before(TermsPeriod period) => Periods.Find(p => p.Root == period.Root && p.To == period.From);

    /// <summary>The next terms of the same contracts, under whatever root.</summary>
    public TermsPeriod? After(TermsPeriod period) =>
        Periods.Find(p =>
            p.From == period.To
            && p.Memos.Contains(period.Memos[^1])
            && Moves.Exists(m => (m.Old, m.New, m.Date) == (period.Root, p.Root, p.From))
        );
}
