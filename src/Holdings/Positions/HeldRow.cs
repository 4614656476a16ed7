namespace MemoPipeline.Holdings.Positions;

/// <summary>A date in a row that is after the day held.</summary>
/// <param name="IsOfStatement">It is the day of the row's whole statement, and not of a trade.</param>
internal sealed record LaterDay(DateOnly Day, string Column, bool IsOfStatement);

/// <summary>
/// What one row of a file holds, before the ledger is asked. With neither contract nor future, it is no position.
/// </summary>
internal sealed record HeldRow(TableRow Row, FileSection Section)
{
    /// <summary>More than one, if the row has two readings.</summary>
    public List<OptionSymbol> Contracts { get; init; } = [];
    public string? Future { get; init; }

    /// <summary>A future's last day, where the row gives it.</summary>
    public DateOnly? Maturity { get; init; }

    /// <summary>The root of a future that a row which is no position may name, with a month after it.</summary>
    public string? PossibleFuture { get; init; }

    /// <summary>Negative for a short position.</summary>
    public decimal Quantity { get; init; }

    /// <summary>What the words beside its contract say of its side.</summary>
    public WordedSide? Worded { get; init; }
    public DateOnly? Opened { get; init; }

    /// <summary>A day of opening or trading after the day held, in a column that was not asked to be used.</summary>
    public LaterDay? Dated { get; init; }

    /// <summary>The date in the nearest title above it.</summary>
    public DateOnly? TitleDay { get; init; }

    /// <summary>Why the row, although read, is unsure.</summary>
    public List<string> Doubts { get; init; } = [];

    /// <summary>Why it cannot be carried at all.</summary>
    public string? Fault { get; init; }

    /// <summary>The fault is that it has two readings, not none.</summary>
    public bool IsUnclear { get; init; }

    /// <summary>What it is, if it is no position.</summary>
    public string? Remark { get; init; }

    /// <summary>It names a contract, and is not counted for the reason in its remark.</summary>
    public bool IsLeftOut { get; init; }

    /// <summary>What the row says that its contract delivers.</summary>
    public StatedDeliverable? Delivers { get; init; }

    public bool IsMarkedAdjusted { get; init; }
    public bool HasOnlyUnderlying { get; init; }

    /// <summary>An expiration, assignment or exercise, whose side only the other rows can tell.</summary>
    public bool IsRemoval { get; init; }

    public bool IsPosition => Contracts.Count > 0 || Future is not null;
    public string Account => Row[Section.Column(ColumnRole.Account)];

    /// <summary>The same row, if there is no doubt.</summary>
    public HeldRow Doubting(string? doubt) => doubt is null ? this : this with { Doubts = [.. Doubts, doubt] };

    public HeldRow LeftOut(string why) => new(Row, Section) { Remark = why, IsLeftOut = true };
}
