using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Takes the rows of a file through the ledger, from one day to another.</summary>
internal sealed class BookCarrier(PositionCarrier carrier, DateOnly from, DateOnly to)
{
    private const int MostRemembered = 100_000;

    private readonly Dictionary<(OptionSymbol, string? Spelling, DateOnly, DateOnly, decimal), CarriedPosition> known = [];

    /// <summary>Writes the file with the added columns, and returns the rows that could not be read.</summary>
    public List<string> Write(PositionFile file, IEnumerable<HeldRow> held, Stream output, TableFormat format)
    {
        var problems = new List<string>();
        var rows = held.Select(row => Carry(row))
            .Select(
                object?[] (line) =>
                {
                    problems.AddRange(line.Problem is null ? [] : [line.Problem]);
                    return [.. file.CellsOf(line.Held), .. line.Added];
                }
            );
        TableWriter.Write(output, format, "positions", [.. file.Columns, .. PositionLine.AddedColumns], rows);
        return problems;
    }

    public PositionLine Carry(HeldRow held)
    {
        if (held.Fault is { } fault)
        {
            return Unread(held, fault, held.IsUnclear);
        }

        if (held.Future is { } future)
        {
            return Line(held, null, carrier.CarryFuture(future, held.Quantity, StartOf(held), EndOf(held)), held.Doubts);
        }

        return held.Contracts switch
        {
            [] => new PositionLine(held, PositionStatus.NotAnOption, held.Remark ?? ""),
            [var contract] when !OptionRoot.IsAdjusted(contract.Root) && held.IsMarkedAdjusted => OnAdjustedRoot(held, contract),
            [var contract] => Line(held, contract, Carry(held, contract), [.. held.Doubts, .. RivalRoots(held, contract)]),
            _ => WithTwoReadings(held),
        };
    }

    private DateOnly StartOf(HeldRow held) => held.Opened > from && from <= to ? Dates.Earlier(held.Opened.Value, to) : from;

    private DateOnly EndOf(HeldRow held) => held.Opened > to && from > to ? Dates.Earlier(held.Opened.Value, from) : to;

    /// <summary>Forwards, the result is in proportion to the quantity, so each contract is carried once.</summary>
    private CarriedPosition Carry(HeldRow held, OptionSymbol contract)
    {
        var (start, end, unit) = (StartOf(held), EndOf(held), from <= to ? 1 : held.Quantity);
        var key = (contract, contract.Spelling?.Text, start, end, unit);
        if (!known.TryGetValue(key, out var carried))
        {
            if (known.Count >= MostRemembered)
            {
                known.Clear();
            }

            known[key] = carried = carrier.Carry(contract, unit, start, end);
        }

        return from <= to ? carried with { Quantity = carried.Quantity * held.Quantity } : carried;
    }

    /// <summary>The adjusted roots of a ticker that the ledger has terms for on a day.</summary>
    private IEnumerable<TermsPeriod> AdjustedRootsOf(string ticker, DateOnly day) =>
        Enumerable
            .Range(1, 9)
            .Select(n => $"{ticker}{n}")
            .Select(root => carrier.Archive.FamilyOf(root).PeriodOf(root, day))
            .OfType<TermsPeriod>()
            .Where(p => !p.IsStale(day));

    private IEnumerable<string> RivalRoots(HeldRow held, OptionSymbol contract) =>
        held.HasOnlyUnderlying && OptionRoot.IsStandard(contract.Root)
            ? AdjustedRootsOf(contract.Root, StartOf(held))
                .Select(rival => $"the row may name only the underlying, and be on the adjusted root {rival.Root}")
            : [];

    private PositionLine OnAdjustedRoot(HeldRow held, OptionSymbol contract)
    {
        var shares = contract.Spelling?.SharesMarked;
        var fitting = AdjustedRootsOf(contract.Root, StartOf(held))
            .Where(p => shares is null || p.Deliverables.Any(d => d.Quantity == shares))
            .ToList();
        if (fitting is not [var only])
        {
            return Unread(
                held,
                $"the contract is marked as adjusted, but the row does not say to which root of {contract.Root}",
                isUnclear: true
            );
        }

        var adjusted = contract with { Root = only.Root };
        return Line(
            held,
            adjusted,
            Carry(held, adjusted),
            [.. held.Doubts, $"the row is marked as adjusted but has no root; {only.Root} is the one on file that fits"]
        );
    }

    /// <summary>If nothing happened under either reading, the symbol stays as it is written.</summary>
    private PositionLine WithTwoReadings(HeldRow held)
    {
        var doubt = $"it can be read as {string.Join(" or ", held.Contracts.Select(contract => contract.Describe()))}";
        var results = held.Contracts.ConvertAll(contract => Carry(held, contract));
        return results.DistinctBy(result => (result.Symbol, result.Quantity)).Count() == 1
            ? Line(
                held,
                null,
                results[0] with
                {
                    Contract = null,
                    Terms = null,
                    Notes = [],
                    Cautions = [],
                },
                [.. held.Doubts, doubt]
            )
            : Unread(held, doubt, isUnclear: true);
    }

    private PositionLine Line(HeldRow held, OptionSymbol? contract, CarriedPosition carried, List<string> doubts)
    {
        if (
            held.Dated is var (day, column)
            && from <= to
            && carried.Moves.Find(m => m.Date <= day && m.AltersContracts) is { } move
        )
        {
            doubts =
            [
                .. doubts,
                $"the row is dated {day.Iso()}, when {move.Source.Name} had taken effect; name \"{column}\" as the day opened to leave it alone",
            ];
        }

        return new(
            held,
            doubts.Count > 0 ? PositionStatus.Unsure : carried.Status,
            string.Join("; ", doubts.Concat(carried.Notes))
        )
        {
            Contract = contract,
            Carried = carried,
            Doubts = [.. doubts, .. carried.Inexact],
        };
    }

    private static PositionLine Unread(HeldRow held, string fault, bool isUnclear)
    {
        var problem = $"line {held.Row.Line}: {fault}";
        return new PositionLine(held, isUnclear ? PositionStatus.Unsure : PositionStatus.Unreadable, $"unreadable, {problem}")
        {
            Problem = problem,
            Doubts = [problem],
        };
    }
}
