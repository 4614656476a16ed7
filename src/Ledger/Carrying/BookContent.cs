namespace MemoPipeline.Ledger.Carrying;

/// <summary>A file of positions, with all that was chosen about how to read it.</summary>
/// <param name="Opened">The heading of the column that has the day on which each position was opened.</param>
/// <param name="Columns">The roles set by hand, each as <c>ROLE=HEADING</c>.</param>
internal sealed record BookContent(byte[] Bytes, DateOnly HeldOn, string? Opened, IReadOnlyList<string> Columns);
