using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Ledger.References;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>All that is on file, as of one moment. The ledger asks only for the little that bears on a question.</summary>
internal interface IMemoArchive
{
    /// <summary>The family that a key of <see cref="FiledMemo.KeysOf"/> belongs to.</summary>
    MemoFamily FamilyOf(string key);

    /// <summary>Whether any memo moves only some series of a root.</summary>
    bool HasSeriesMoves(string root);

    /// <summary>The current memos that have a ticker or CUSIP among their <see cref="SecurityEvent.KeysOf"/>.</summary>
    IReadOnlyList<FiledMemo> MemosOn(string security);

    /// <summary>The superseded memos on a ticker or CUSIP, each with the one that replaced it.</summary>
    IReadOnlyList<(FiledMemo Earlier, FiledMemo Later)> SupersededOn(string security);

    /// <summary>The adjustments that a listing names a root in, and that are not on file.</summary>
    IReadOnlyList<ListedMemo> WantedOn(string root);

    /// <summary>All the memos that a listing names a root in, and that are not on file.</summary>
    IReadOnlyList<ListedMemo> ListedOn(string root);

    /// <summary>What the latest reference file of each kind says of a root.</summary>
    IReadOnlyList<ReferenceSnapshot> SnapshotsOf(string root);
}
