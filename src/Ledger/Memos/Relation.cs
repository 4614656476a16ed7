namespace MemoPipeline.Ledger.Memos;

internal enum Relation
{
    /// <summary>Two events. Both memos stand.</summary>
    Separate,

    /// <summary>One event. The newer memo takes the older one out of force.</summary>
    Revises,

    /// <summary>Either is possible, so an analyst chooses.</summary>
    Ambiguous,
}
