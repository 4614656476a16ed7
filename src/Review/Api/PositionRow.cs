using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;

namespace MemoPipeline.Review.Api;

/// <summary>One row of a file of positions, as the API gives it.</summary>
internal sealed record PositionRow(
    string? NewSymbol,
    decimal? NewQuantity,
    List<int> Memos,
    string Note,
    Dictionary<string, string> Input
)
{
    public required string Status { get; init; }
    public string? NewOsi { get; init; }
    public decimal? PremiumFactor { get; init; }
    public string? Delivers { get; init; }
    public List<Caution> Cautions { get; init; } = [];
    public List<RootNotice> Notices { get; init; } = [];

    public static PositionRow Of(PositionLine line, PositionFile file)
    {
        var (carried, input) = (
            line.Carried,
            file.Columns.Zip(file.CellsOf(line.Held)).DistinctBy(cell => cell.First).ToDictionary()
        );
        return new PositionRow(carried?.Symbol, carried?.Quantity, carried?.Memos ?? [], line.Note, input)
        {
            Status = line.Status.Spelling(),
            NewOsi = carried?.NewOsi,
            PremiumFactor = carried?.PremiumFactor,
            Delivers = carried?.Delivers,
            Cautions = carried?.Cautions ?? [],
            Notices = carried?.Notices ?? [],
        };
    }
}
