using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Queries;

/// <param name="Text">Part of the title, root or number, in any letter case.</param>
internal sealed record WantedFilter(string? Text = null, string? Event = null, bool Dismissed = false)
{
    /// <summary>What touches a saved book comes first. Those who may not see the books must not learn of them by the order.</summary>
    public bool HeldFirst { get; init; }
}

internal sealed record WantedMemo(ListedMemo Listed, bool IsHeld)
{
    public string Subject => $"memo {Listed.Number}";
}

/// <summary>A memo that must exist, although no listing on file has it.</summary>
internal sealed record InferredMemo(string Root, string Since, string Message, bool IsHeld)
{
    public string Subject => $"{Root} {Since}";
}

/// <summary>The memos that someone should fetch.</summary>
internal sealed class WantedMemos(Session session)
{
    /// <summary>Listed adjustments with no document. Those still to take effect come first, soonest first; then the rest, newest first.</summary>
    public (List<WantedMemo> Memos, long Total) Listed(WantedFilter filter, int skip, int take)
    {
        var where =
            $"status = 'wanted' and {Dismissed(filter, "'memo ' || number")}"
            + (filter.Event is null ? "" : " and event = @Event")
            + (filter.Text is null ? "" : " and lower(number || ' ' || coalesce(title, '')) like lower(@pattern) escape '!'");
        var held = Held(filter, "listing_roots r join book_roots b on b.root = r.root where r.number = catalog.number");
        var parameters = new
        {
            filter.Event,
            pattern = LikePattern.Containing(filter.Text ?? ""),
            today = session.Today.Iso(),

            skip,
            take,
        };
        var rows = session.Query<(int Number, string? Posted, string? Effective, string? Title, int Held)>(
            $"""
            select number, cast(posted as text), cast(effective_date as text), title, {held} from catalog where {where}
            order by 5 desc, case when cast(effective_date as text) >= @today then cast(effective_date as text) else '9999' end, number desc
            limit @take offset @skip
            """,
            parameters
        );
        return (
            rows.ConvertAll(r => new WantedMemo(Catalog.Entry(r.Number, r.Posted, r.Effective, r.Title), r.Held == 1)),
            session.First<long>($"select count(*) from catalog where {where}", parameters)
        );
    }

    /// <summary>What later memos and references show to be missing, newest first.</summary>
    public (List<InferredMemo> Memos, long Total) Inferred(WantedFilter filter, int skip, int take)
    {
        var where =
            $"shows_missing_memo = 1 and {Dismissed(filter, "root || ' ' || since")}"
            + (filter.Text is null ? "" : " and lower(root || ' ' || message) like lower(@pattern) escape '!'");
        var held = Held(filter, "book_roots b where b.root = caution_rows.root");
        var parameters = new
        {
            pattern = LikePattern.Containing(filter.Text ?? ""),
            skip,
            take,
        };
        var rows = session.Query<(string Root, string Since, string Message, int Held)>(
            $"select root, since, message, {held} from caution_rows where {where} order by 4 desc, since desc, root limit @take offset @skip",
            parameters
        );
        return (
            rows.ConvertAll(r => new InferredMemo(r.Root, r.Since, r.Message, r.Held == 1)),
            session.First<long>($"select count(*) from caution_rows where {where}", parameters)
        );
    }

    /// <summary>The cut-off copies that wait for a full one.</summary>
    public List<MemoState> CutOff() =>
        session.Query<MemoState>("select * from heads where needs_copy = 1 order by effective_date desc, id");

    /// <summary>Takes a row off the page. The cautions that it causes stay.</summary>
    public void Dismiss(string subject, string actor) =>
        session.Execute(
            "insert into dismissals (subject, actor, created_at) values (@subject, @actor, @Now) on conflict do nothing",
            new
            {
                subject,
                actor,
                session.Now,
            }
        );

    public void Restore(string subject) => session.Execute("delete from dismissals where subject = @subject", new { subject });

    private static string Dismissed(WantedFilter filter, string subject) =>
        $"{(filter.Dismissed ? "" : "not ")}exists (select 1 from dismissals d where d.subject = {subject})";

    private static string Held(WantedFilter filter, string rows) =>
        filter.HeldFirst ? $"case when exists (select 1 from {rows}) then 1 else 0 end" : "0";
}
