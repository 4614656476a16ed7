using MemoPipeline.Ledger.Memos;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ledger.Cautioning;

/// <summary>A security's event, with the memo on other roots that tells of it.</summary>
/// <param name="Source">The memo, as a message names it.</param>
/// <param name="Filed">Null if the memo is only listed.</param>
internal sealed record ReportedEvent(SecurityEvent Change, int? Number, string Source, FiledMemo? Filed)
{
    /// <summary>The events of these securities, from the memos on file or listed that do not name the root.</summary>
    public static List<ReportedEvent> Beside(string root, List<string> securities, IMemoArchive archive)
    {
        var onFile =
            from memo in securities.SelectMany(archive.MemosOn).DistinctBy(m => m.Id)
            where !memo.Memo.Roots().Contains(root)
            from change in SecurityEvent.Of(memo.Memo)
            where !IsAnothers(change, archive)
            let source = memo.Standing == Standing.Doubted ? $"{memo.Name}, which awaits review" : memo.Name
            select new ReportedEvent(change, memo.Memo.Number, source, memo);
        var listed =
            from security in securities.Where(OptionRoot.IsValid)
            from memo in archive.WantedOn(security)
            where
                memo is { Effective: not null, Subject.Anticipated: false }
                && memo.OldRoots.Contains(security)
                && !memo.OldRoots.Contains(root)
            where
                (SecurityEvent.Changes(memo.Subject.Event) || memo.Subject.Unspecific)
                && !ListingGaps.IsReplaced(memo, archive.FamilyOf(security))
            let change = new SecurityEvent(security, memo.Effective!.Value, memo.Subject.Event, null)
            select new ReportedEvent(change, memo.Number, $"memo {memo.Number}, which is listed", null);
        return [.. onFile, .. listed];
    }

    public bool IsLaterThan(FiledMemo memo) => Filed?.IsLaterThan(memo) ?? !(Number < memo.Memo.Number);

    /// <summary>The start of a sentence that says what happened to a component.</summary>
    public string Describe(Deliverable item) =>
        $"{item.Symbol} had {EventPhrases.An(Change.Kind)} on {Change.Date.Iso()} ({Source})";

    /// <summary>Another memo leaves no doubt that the event was a rival's.</summary>
    private static bool IsAnothers(SecurityEvent change, IMemoArchive archive) =>
        change.Rivals.Exists(rival =>
            archive
                .MemosOn(rival)
                .SelectMany(memo => SecurityEvent.Of(memo.Memo))
                .Any(e => (e.Key, e.Date, e.Kind, e.Rivals.Count) == (rival, change.Date, change.Kind, 0))
        );
}
