namespace MemoPipeline.Holdings.Positions;

/// <summary>What one row of a file holds, before the ledger is asked. With neither contract nor future, it is no position.</summary>
internal sealed record HeldRow(TableRow Row, FileSection Section)
{
    /// <summary>More than one, if the row has two readings.</summary>
    public List<OptionSymbol> Contracts { get; init; } = [];
    public string? Future { get; init; }

    /// <summary>Negative for a short position.</summary>
    public decimal Quantity { get; init; }
    public DateOnly? Opened { get; init; }

    /// <summary>A day of opening or trading after the day held, in a column that was not asked to be used.</summary>
    public (DateOnly Day, string Column)? Dated { get; init; }

    /// <summary>Why the row, although read, is unsure.</summary>
    public List<string> Doubts { get; init; } = [];

    /// <summary>Why it cannot be carried at all.</summary>
    public string? Fault { get; init; }

    /// <summary>The fault is that it has two readings, not none.</summary>
    public bool IsUnclear { get; init; }

    /// <summary>Why it is not counted, although it names a contract.</summary>
    public string? Remark { get; init; }
    public bool IsMarkedAdjusted { get; init; }
    public bool HasOnlyUnderlying { get; init; }
}
