namespace MemoPipeline.Store.Queries;

/// <summary>A memo with its terms, as the API gives it.</summary>
internal sealed record MemoRecord(long Id, int Version, string Status, Memo Memo);

internal sealed record PendingChange(
    long MemoId,
    int? MemoNumber,
    string Root,
    string? NewRoot,
    string? EffectiveDate,
    string Why,
    string? Issuer,
    string Event
);

/// <summary>Lists of memos for programs and pages.</summary>
/// <param name="forViewer">Leave out the restricted memos.</param>
internal sealed class MemoLists(Session session, bool forViewer = false)
{
    private string Visible => forViewer ? " and h.restricted = 0" : "";

    /// <summary>Memos in order of id, from after a cursor.</summary>
    public List<MemoRecord> After(long after, int most, string? status = null, int? number = null, string? root = null)
    {
        var filters =
            Visible
            + (status is null ? "" : " and h.status = @status")
            + (number is null ? "" : " and h.number = @number")
            + (
                root is null
                    ? ""
                    : " and h.id in (select memo_id from adjustment_rows where old_root = @root or new_root = @root)"
            );
        return session
            .Query<(long Id, int Version, string Status, string Terms)>(
                $"select h.id, h.version, h.status, r.terms from heads h join revisions r on r.id = h.revision_id where h.id > @after{filters} order by h.id limit @most",
                new
                {
                    after,
                    most,
                    status,
                    number,
                    root,
                }
            )
            .ConvertAll(r => new MemoRecord(r.Id, r.Version, r.Status, MemoJson.Read<Memo>(r.Terms)));
    }

    /// <summary>Changes still to come, soonest first, and then those with no date.</summary>
    /// <param name="stale">Only, or else all but, the deals that were anticipated over a year ago and have not been heard of since.</param>
    public (List<PendingChange> Changes, long Total) Upcoming(bool stale, int skip, int take)
    {
        const string IsStale = "h.anticipated = 1 and coalesce(h.memo_date, '9999') < @yearAgo";
        var rows =
            $"pending_changes p join heads h on h.id = p.memo_id{Visible} where "
            + (
                stale
                    ? IsStale
                    : $"not ({IsStale}) and (h.anticipated = 1 or coalesce(cast(p.effective_date as text), '9999') >= @today)"
            );
        var parameters = new
        {
            today = session.Today.Iso(),
            yearAgo = session.Today.AddYears(-1).Iso(),
            skip,
            take,
        };
        var changes = session.Query<(long, int?, string, string?, string?, string, string?, string)>(
            $"""
            select memo_id, memo_number, root, new_root, cast(p.effective_date as text), why, p.issuer, p.event from {rows}
            order by coalesce(cast(p.effective_date as text), '9999'), memo_id desc limit @take offset @skip
            """,
            parameters
        );
        return (
            changes.ConvertAll(r => new PendingChange(r.Item1, r.Item2, r.Item3, r.Item4, r.Item5, r.Item6, r.Item7, r.Item8)),
            session.First<long>($"select count(*) from {rows}", parameters)
        );
    }
}
