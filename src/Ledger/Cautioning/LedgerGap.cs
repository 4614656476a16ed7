namespace MemoPipeline.Ledger.Cautioning;

/// <summary>On some day from <paramref name="Earliest"/> to <paramref name="Latest"/>, a root may have been adjusted otherwise than the ledger has it.</summary>
internal sealed record LedgerGap(Caution Caution, DateOnly Earliest, DateOnly Latest);
