using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Ledger.Periods;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Takes the rows of a file through the ledger, from one day to another.</summary>
internal sealed class BookCarrier(PositionCarrier carrier, DateOnly from, DateOnly to)
{
    /// <summary>Some index series are listed six years ahead, and FLEX series fifteen.</summary>
    private const int MostYearsListed = 7,
        MostYearsOfFlex = 16;

    private readonly Dictionary<(string Ticker, DateOnly Day), List<TermsPeriod>> adjustedRoots = [];

    public static string SayBackwards(DateOnly from, DateOnly to) =>
        $"The positions are carried backwards: the adjustments between {to.Iso()} and {from.Iso()} are undone, "
        + "to show what was held then.";

    /// <summary>Writes the file with the added columns, and returns the rows that could not be read.</summary>
    public List<string> Write(PositionFile file, IEnumerable<HeldRow> held, Stream output, TableFormat format)
    {
        var problems = new List<string>();

        // Reading, carrying and writing each get a thread.
        var rows = held.ReadAhead()
            .Select(Carry)
            .Select(line =>
            {
                if (line.Problem is not null)
                {
                    problems.Add(line.Problem);
                }

                return line.After(file.CellsOf(line.Held));
            })
            .ReadAhead();

        // An object has each key once, and the file's own "status" must not hide the row's.
        var own = file.Columns.Select(name =>
            format == TableFormat.Jsonl && PositionLine.AddedColumns.Contains(name) ? $"input_{name}" : name
        );
        TableWriter.Write(output, format, "positions", [.. own, .. PositionLine.AddedColumns], rows);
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
            return Line(held, null, CarryFuture(held, future), held.Doubts);
        }

        if (held.PossibleFuture is { } root && CarryFuture(held, root).Status != PositionStatus.Unchanged)
        {
            var remedy = "give the root alone, and the maturity in a column of expirations";
            return Unread(held, $"the row may be a future on {root}, which a memo bears on; {remedy}", isUnclear: true);
        }

        return held.Contracts switch
        {
            [] => new PositionLine(held, PositionStatus.NotAnOption, held.Remark ?? ""),
            [var contract] when !OptionRoot.IsAdjusted(contract.Root) && held.IsMarkedAdjusted => OnAdjustedRoot(held, contract),
            [var contract] => Line(held, contract, Carry(held, contract), DoubtsOn(held, contract)),
            _ => WithTwoReadings(held),
        };
    }

    private DateOnly StartOf(HeldRow held) => held.Opened > from && from <= to ? Dates.Earlier(held.Opened.Value, to) : from;

    private DateOnly EndOf(HeldRow held) => held.Opened > to && from > to ? Dates.Earlier(held.Opened.Value, from) : to;

    private CarriedPosition Carry(HeldRow held, OptionSymbol contract) =>
        carrier.Carry(contract, held.Quantity, StartOf(held), EndOf(held));

    private CarriedPosition CarryFuture(HeldRow held, string root) =>
        carrier.CarryFuture(root, held.Maturity, held.Quantity, StartOf(held), EndOf(held));

    /// <summary>The adjusted roots of a ticker that the ledger has terms for on a day.</summary>
    private List<TermsPeriod> AdjustedRootsOf(string ticker, DateOnly day)
    {
        if (!adjustedRoots.TryGetValue((ticker, day), out var periods))
        {
            var roots = Enumerable.Range(1, 9).Select(n => $"{ticker}{n}");
            adjustedRoots[(ticker, day)] = periods = [
                .. roots
                    .Select(root => carrier.Archive.FamilyOf(root).PeriodOf(root, day))
                    .OfType<TermsPeriod>()
                    .Where(p => !p.IsStale(day)),
            ];
        }

        return periods;
    }

    private List<string> DoubtsOn(HeldRow held, OptionSymbol contract)
    {
        var doubts = held.Doubting(Impossibility(contract)).Doubting(DoubtOnDeliverable(held, contract.Root)).Doubts;
        if (!held.HasOnlyUnderlying || !OptionRoot.IsStandard(contract.Root))
        {
            return doubts;
        }

        var rivals = AdjustedRootsOf(contract.Root, StartOf(held));
        return
        [
            .. doubts,
            .. rivals.Select(rival => $"the row may name only the underlying, and be on the adjusted root {rival.Root}"),
        ];
    }

    /// <summary>A standard root, too, delivers other things after a cash merger or a distribution of cash.</summary>
    private string? DoubtOnDeliverable(HeldRow held, string root)
    {
        if (held.Delivers is not { } stated)
        {
            return null;
        }

        var terms = carrier.Archive.FamilyOf(root).PeriodOf(root, StartOf(held));
        var isStandard =
            OptionRoot.IsStandard(root) && (terms?.IsStale(StartOf(held)) != false || terms.Deliverables is [{ Quantity: 100 }]);
        return isStandard || terms is null ? stated.DoubtIfStandard : stated.DoubtAgainst(terms, held.Quantity);
    }

    /// <summary>A list of trades may hold contracts that were listed at any time up to the last day.</summary>
    private string? Impossibility(OptionSymbol contract)
    {
        var (expiration, last) = (contract.Expiration, Dates.Later(from, to));
        if (expiration.Year - last.Year > (OptionRoot.FlexPrefix(contract.Root) is null ? MostYearsListed : MostYearsOfFlex))
        {
            return $"no contract that was listed by {last.Iso()} expires as late as {expiration.Iso()}";
        }

        return expiration.CanBeExpiration() || contract.Spelling?.Date.IsCompact == true
            ? null
            : $"no contract expires on {expiration.Iso()}, which is a {expiration.DayOfWeek}";
    }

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
                    Summary = results[0].Summary with { Note = "", Delivers = null, Cautions = "" },
                },
                [.. held.Doubts, doubt]
            )
            : Unread(held, doubt, isUnclear: true);
    }

    private PositionLine Line(HeldRow held, OptionSymbol? contract, CarriedPosition carried, List<string> doubts)
    {
        if (
            held.Dated is var (day, column, isOfStatement)
            && from <= to
            && carried.Moves.Find(m => m.Date <= day && m.AltersContracts) is { } move
        )
        {
            var remedy = isOfStatement ? "give that as the day held" : $"name \"{column}\" as the day opened to leave it alone";
            doubts = [.. doubts, $"the row is dated {day.Iso()}, when {move.Source.Name} had taken effect; {remedy}"];
        }

        return new(
            held,
            doubts.Count > 0 ? PositionStatus.Unsure : carried.Status,
            doubts.Count == 0 ? carried.Summary.Note : string.Join("; ", doubts.Concat(carried.Notes))
        )
        {
            Contract = contract,
            Carried = carried,
            Doubts = carried.Inexact.Count == 0 ? doubts : [.. doubts, .. carried.Inexact],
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
