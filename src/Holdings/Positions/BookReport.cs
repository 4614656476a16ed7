using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Memos;

namespace MemoPipeline.Holdings.Positions;

/// <summary>A position, and what is still to come for it.</summary>
/// <param name="Coming">The memos on its root that have yet to take effect.</param>
internal sealed record ReportLine(PositionLine Line, List<FiledMemo> Coming)
{
    public bool IsChanged => Line.Carried?.Moves.Count > 0;

    /// <summary>Changed first, then whatever else needs a look.</summary>
    public int Rank =>
        this switch
        {
            { IsChanged: true } => 0,
            { Line.Status: PositionStatus.Unreadable or PositionStatus.Unsure } => 1,
            { Coming.Count: > 0 } => 2,
            _ => 3,
        };
}

/// <summary>
/// What a book would receive and deliver of one security, or of dollars, if every contract were exercised or assigned.
/// </summary>
internal sealed record ExerciseTotal(string What, decimal Received, decimal Delivered)
{
    public const string Cash = "Cash";

    public decimal Net => Received - Delivered;
}

/// <summary>A whole file for a person to read: the positions that matter most, and the totals of all.</summary>
internal sealed class BookReport
{
    public const int MostLinesOfARank = 500;

    private const int MostReasons = 20;
    private const decimal StandardSize = 100;

    private readonly Dictionary<string, ExerciseTotal> movements = [];
    private readonly int[] ofRank = new int[4];

    public BookReport(IEnumerable<PositionLine> lines, IMemoArchive archive, DateOnly day)
    {
        foreach (var line in lines)
        {
            Counts[line.Status] = Counts.GetValueOrDefault(line.Status) + 1;
            if (line.Status != PositionStatus.NotAnOption)
            {
                Add(new ReportLine(line, ComingFor(line.Carried, archive, day)));
            }
            else if (
                line.Held is { IsLeftOut: true, Remark: { } why }
                && (NotCounted.Count < MostReasons || NotCounted.ContainsKey(why))
            )
            {
                NotCounted[why] = NotCounted.GetValueOrDefault(why) + 1;
            }
        }

        Lines = [.. Lines.OrderBy(line => line.Rank)];
    }

    public List<ReportLine> Lines { get; } = [];
    public Dictionary<PositionStatus, int> Counts { get; } = [];

    /// <summary>How many rows name a contract and are no position, by the reason.</summary>
    public Dictionary<string, int> NotCounted { get; } = [];

    /// <summary>Every root that the positions have had, have, or are about to have.</summary>
    public HashSet<string> Roots { get; } = [];

    /// <summary>The positions that the totals leave out: unread, futures, or on terms that no memo gives in full.</summary>
    public int LeftOut { get; private set; }

    /// <summary>
    /// The positions that the totals take to deliver 100 shares, since their roots are standard and have no memo.
    /// </summary>
    public int TakenAsStandard { get; private set; }

    public int NotShown => ofRank.Sum() - Lines.Count;

    public IEnumerable<ExerciseTotal> Movements =>
        movements.Values.OrderBy(m => m.What == ExerciseTotal.Cash).ThenBy(m => m.What, StringComparer.Ordinal);

    private static List<FiledMemo> ComingFor(CarriedPosition? carried, IMemoArchive archive, DateOnly day) =>
        carried is null || carried.Expiration < day
            ? []
            :
            [
                .. from link in archive.FamilyOf(carried.Root).CurrentOn(carried.Root)
                let memo = link.Filed.Memo
                where
                    !memo.Cancelled
                    && memo.Adjustments.Any(a =>
                        a.Symbols.Any(s => s.Old == carried.Root) && a.Series.Count == 0 && IsToCome(memo, a, day, carried)
                    )
                select link.Filed,
            ];

    private static bool IsToCome(Memo memo, Adjustment adjustment, DateOnly day, CarriedPosition carried) =>
        memo.Anticipated
            ? !(memo.Date < day.AddDays(-OptionRoot.LongestListedLife))
            : adjustment.EffectiveDate > day && !(adjustment.EffectiveDate > carried.Expiration);

    private void Add(ReportLine line)
    {
        if (++ofRank[line.Rank] <= MostLinesOfARank)
        {
            Lines.Add(line);
        }

        var carried = line.Line.Carried;
        var next = line
            .Coming.SelectMany(memo => memo.Memo.Adjustments)
            .SelectMany(a => a.Symbols)
            .Where(s => s.Old == carried!.Root)
            .Select(s => s.New);
        Roots.UnionWith(
            line.Line.Held.Contracts.Select(c => c.Root)
                .Concat(carried?.Moves.Select(m => m.Old) ?? [])
                .Concat(next)
                .Append(carried?.Root)
                .OfType<string>()
        );
        if (carried?.Cautions.Exists(c => c.Code == Ledger.Cautioning.CautionCode.Expired) != true && !Total(carried))
        {
            LeftOut++;
        }
    }

    /// <summary>A long call or a short put takes the deliverable in and pays the strike. The others do the reverse.</summary>
    private bool Total(CarriedPosition? carried)
    {
        if (carried is not { Contract: { } contract } || (carried.Terms is null && !OptionRoot.IsStandard(contract.Root)))
        {
            return false;
        }

        var items = carried.Terms?.Deliverables
            ?? [new Deliverable { Symbol = OptionRoot.Stem(contract.Root), Quantity = StandardSize }];
        var multiplier = carried.Terms?.Multiplier ?? (OptionRoot.IsStandard(contract.Root) ? StandardSize : null);
        if (multiplier is null || items.Any(d => d.IsForeignCash || (d.Quantity ?? d.Amount) is null))
        {
            return false;
        }

        TakenAsStandard += carried.Terms is null ? 1 : 0;
        var contracts = carried.Quantity * (contract.Right == OptionRight.Call ? 1 : -1);
        Move(ExerciseTotal.Cash, -contracts * contract.Strike * multiplier.Value);
        foreach (var item in items)
        {
            var what =
                item.Kind == DeliverableKind.CashInLieu ? $"{item.Symbol} (as cash in lieu, pending)" : item.Symbol ?? item.Name;
            Move(
                item.Kind == DeliverableKind.Cash ? ExerciseTotal.Cash : what ?? "",
                contracts * (item.Quantity ?? item.Amount!.Value)
            );
        }

        return true;
    }

    private void Move(string what, decimal amount)
    {
        var (_, received, delivered) = movements.GetValueOrDefault(what) ?? new ExerciseTotal(what, 0, 0);
        movements[what] = new ExerciseTotal(what, received + Math.Max(0, amount), delivered - Math.Min(0, amount));
    }
}
