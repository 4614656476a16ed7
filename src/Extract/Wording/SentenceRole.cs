namespace MemoPipeline.Extract.Wording;

/// <summary>What a sentence does.</summary>
internal enum SentenceRole
{
    States,
    Routine,
    Background,
    Closing,
    Cancels,
    Postpones,
    Condition,
    Deducts,
    Adds,
    Corrects,
}

internal static class SentenceRoles
{
    public static bool IsHarmless(this SentenceRole role) =>
        role is SentenceRole.States or SentenceRole.Routine or SentenceRole.Background or SentenceRole.Closing;
}
