namespace MemoPipeline.Holdings.Positions;

/// <summary>
/// In a list of trades, an expiration, assignment or exercise has no side of its own. It takes away what the account's
/// trades in that contract left.
/// </summary>
/// <param name="rows">They are gone through a second time if any is such a row.</param>
internal sealed class Removals(IEnumerable<HeldRow> rows)
{
    private Dictionary<(string, OptionSymbol), (decimal Traded, decimal Removed, bool IsInDoubt)> Totals => field ??= Total();

    public IEnumerable<HeldRow> Signed() => rows.Select(row => row.IsRemoval ? Signed(row) : row);

    private HeldRow Signed(HeldRow removal)
    {
        var (traded, removed, isInDoubt) = removal.Contracts is [var contract] ? Totals[(removal.Account, contract)] : default;
        return isInDoubt || traded == 0 || removed > Math.Abs(traded)
            ? removal.Doubting("the row removes contracts, and the file's trades do not show whether they were long or short")
            : removal with
            {
                Quantity = -Math.Sign(traded) * removal.Quantity,
            };
    }

    private Dictionary<(string, OptionSymbol), (decimal, decimal, bool)> Total()
    {
        var totals = new Dictionary<(string, OptionSymbol), (decimal, decimal, bool)>();
        foreach (var row in rows.Where(row => row.Contracts.Count == 1))
        {
            var key = (row.Account, row.Contracts[0] with { Spelling = null });
            var (traded, removed, isInDoubt) = totals.GetValueOrDefault(key);
            totals[key] = row.IsRemoval
                ? (traded, removed + row.Quantity, isInDoubt)
                : (traded + row.Quantity, removed, isInDoubt || row.Doubts.Count > 0 || row.Fault is not null);
        }

        return totals;
    }
}
