namespace MemoPipeline.Store.Memos;

/// <summary>What was read from a file, ready to be stored.</summary>
/// <param name="Detail">The extractor's whole result, which the store keeps but does not look into.</param>
internal sealed record Reading(Memo Memo, List<Finding> Doubts, string Text, byte[] Detail, string Model)
{
    public string TermsJson { get; } = MemoJson.Write(Memo);
}

/// <summary>Files a reading as a new memo, as another copy of one, or as a new version under its number.</summary>
internal static class Filing
{
    public static (long MemoId, bool Joined) File(this Session session, long fileId, Reading reading)
    {
        var memo = reading.Memo;
        var extractionId = session.SaveExtraction(fileId, reading);
        var others = Candidates(session, memo);
        if (others.Find(r => IsCopyOf(r, reading)) is { } same)
        {
            // A whole copy can prove what a damaged one could not, but its silence does not lift a condition.
            var current = session.RevisionById(session.HeadOf(same.MemoId)!.RevisionId);
            if (
                current is { Standing: Standing.Doubted, ByAnalyst: false, Action: "extracted" }
                && reading.Doubts.Count == 0
                && !HasCondition(current.ReadDoubts())
                && others.TrueForAll(r => r.MemoId == same.MemoId)
            )
            {
                session.Append(
                    RevisionOf(reading, same.MemoId, extractionId, "extracted") with
                    {
                        Note = "Another copy proved the same terms.",
                    },
                    memo,
                    current.ReadTerms(),
                    reading.Text
                );
            }

            return (same.MemoId, true);
        }

        if (memo.Number is { } number && others.Count > 0)
        {
            var differences = MemoFields.TermChanges(others[^1].ReadTerms(), memo);
            reading = reading with { Doubts = [NewVersion(number, differences), .. reading.Doubts] };
        }

        var id = session.First<long>(
            """
            insert into heads (version, revision_id, status, event, roots, anticipated, is_update, received_at, skipped_review)
            values (@version, 0, '', '', '', 0, 0, @Now, 0) returning id
            """,
            new { version = others.Count == 0 ? 1 : session.NextVersion(memo.Number), session.Now }
        );
        session.Append(RevisionOf(reading, id, extractionId, "extracted"), memo, null, reading.Text);
        return (id, false);
    }

    public static long SaveExtraction(this Session session, long fileId, Reading reading) =>
        session.First<long>(
            "insert into extractions (file_id, created_at, model, detail) values (@fileId, @Now, @Model, @Detail) returning id",
            new
            {
                fileId,
                session.Now,
                reading.Model,
                reading.Detail,
            }
        );

    public static Revision RevisionOf(Reading reading, long memoId, long extractionId, string action) =>
        new()
        {
            MemoId = memoId,
            ExtractionId = extractionId,
            Actor = Revisions.Pipeline,
            Action = action,
            Standing = reading.Doubts.Count == 0 ? Standing.Proven : Standing.Doubted,
            Terms = reading.TermsJson,
            Doubts = reading.Doubts.Count == 0 ? "[]" : MemoJson.Write(reading.Doubts),
        };

    /// <summary>A condition or cancellation is in no field, so a document that adds one is no copy even where the terms agree.</summary>
    private static bool IsCopyOf(Revision filed, Reading reading) =>
        MemoFields.TermChanges(filed.ReadTerms(), reading.Memo).Count == 0
        && (!HasCondition(reading.Doubts) || HasCondition(filed.ReadDoubts()));

    private static bool HasCondition(IEnumerable<Finding> doubts) => doubts.Any(d => d.Code == "condition");

    private static Finding NewVersion(int number, List<FieldChange> differences)
    {
        var (path, how) = differences is [var example, ..]
            ? (
                example.Path,
                $"with other terms ({differences.Count} differ, such as {example.Old ?? "nothing"} against {example.New ?? "nothing"} here)"
            )
            : ("/event", "with the same terms, but without the condition stated here");
        return new Finding(path, "new_version", Outcome.Doubt, $"Memo {number} is already on file {how}.");
    }

    /// <summary>
    /// Every revision of the memos that this could be a copy of, so that a copy also matches terms that an analyst has since corrected.
    /// Memos without a number are found by their roots; one with neither is never taken for a copy.
    /// </summary>
    private static List<Revision> Candidates(Session session, Memo memo) =>
        (memo.Number is { } number ? FiledMemo.NumberKey(number) : FiledMemo.KeysOf(memo).FirstOrDefault()) is { } key
            ? session.Query<Revision>(
                "select r.* from memo_keys k join revisions r on r.memo_id = k.memo_id where k.memo_key = @key order by r.id",
                new { key }
            )
            : [];
}
