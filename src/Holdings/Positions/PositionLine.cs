using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Holdings.Positions;

/// <summary>One row of a file, and what became of it.</summary>
internal sealed record PositionLine(HeldRow Held, PositionStatus Status, string Note)
{
    /// <summary>The columns that follow the file's own.</summary>
    public static string[] AddedColumns { get; } =
    ["new_symbol", "new_quantity", "memos", "note", "status", "new_osi", "premium_factor", "delivers", "cautions", "notices"];

    /// <summary>The contract that was carried. Null for a future, and for a row with no result.</summary>
    public OptionSymbol? Contract { get; init; }
    public CarriedPosition? Carried { get; init; }

    /// <summary>Why a row that looks like a position has no result.</summary>
    public string? Problem { get; init; }

    /// <summary>What makes it unsure or unreadable, apart from the ledger's cautions.</summary>
    public List<string> Doubts { get; init; } = [];

    /// <summary>The file's own cells, and then those of <see cref="AddedColumns"/>.</summary>
    public object?[] After(string[] own)
    {
        ReadOnlySpan<object?> added =
        [
            Carried?.Symbol,
            Carried?.Quantity,
            Carried?.Summary.Memos,
            Note,
            Status.Spelling(),
            Carried?.NewOsi,
            Carried?.PremiumFactor,
            Carried?.Delivers,
            Carried?.Summary.Cautions,
            Carried?.Summary.Notices,
        ];
        var cells = new object?[own.Length + added.Length];
        own.CopyTo(cells, 0);
        added.CopyTo(cells.AsSpan(own.Length));
        return cells;
    }
}
