namespace MemoPipeline.Extract.Wording;

/// <summary>What a sentence does. The first four are harmless, and the rest change things.</summary>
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
    public static bool IsHarmless(this SentenceRole role) => role <= SentenceRole.Closing;
}
