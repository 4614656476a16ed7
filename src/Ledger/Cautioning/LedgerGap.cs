namespace MemoPipeline.Ledger.Cautioning;

/// <summary>On some day from <paramref name="Earliest"/> to <paramref name="Latest"/>, a root may have been adjusted otherwise than the ledger has it.</summary>
internal sealed record LedgerGap(Caution Caution, DateOnly Earliest, DateOnly Latest)
{
    /// <summary>A listing shows a corporate action on the root that no memo on file gives.</summary>
    public bool IsListedEvent { get; init; }

    /// <summary>It is about an event of the shares, so a memo that only carries those over leaves it open.</summary>
    public bool IsAboutShares => IsListedEvent || Caution.Code == CautionCode.SecurityChanged;
}
