using MemoPipeline.Ledger.Memos;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Deciding;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Wordings;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Operations.Daily;

/// <summary>Answers the morning's question: what must we do before the open? The page, the command, the route and the digest all ask here.</summary>
/// <param name="person">Whose proposals to leave out, and whose assigned memos to list.</param>
/// <param name="forViewer">Viewers learn nothing of holdings.</param>
internal sealed class DayPlanner(Session session, Settings settings, DateOnly day, string? person = null, bool forViewer = false)
{
    private const string Deadline = "Exercise instructions are due no later than 5:30 pm New York time";

    private readonly DueWork work = new(session, day, forViewer);

    private HashSet<string> Held => field ??= work.HeldRoots();

    public DayPlan Plan()
    {
        var health = Health.Of(session, settings);
        List<DayItem> items =
        [
            .. work.Unreviewed().Select(due => OfUnreviewed(due.Memo, due.Day)),
            .. work.NotOnFile().Select(OfWanted),
            .. OfNotices(),
            .. work.ExpiringComponents().Select(OfExpiry),
            .. work.WaitingFor(person).Distinct().Select(OfColleague),
            .. work.ProposedWordings(person).Select(OfWording),
            .. OfBreaks(),
            .. OfSources(health),
        ];
        var ordered = items
            .OrderBy(item => DaySection.All.IndexOf(item.Section))
            .ThenByDescending(item => item.Held)
            .ThenBy(item => item.Due ?? DateOnly.MaxValue)
            .ThenBy(item => item.Root, StringComparer.Ordinal)
            .ThenBy(item => item.Memo);
        return new DayPlan(day, [.. ordered])
        {
            AwaitingReview = health.AwaitingReview,
            LastReceived = work.LastReceived(),
            Sources = health.Sources,
        };
    }

    private static string NameOf(MemoState memo) =>
        $"{(memo.Number is { } number ? $"Memo {number}" : "An unnumbered memo")}{(memo.Issuer is null ? "" : $" on {memo.Issuer}")}";

    private string When(DateOnly? effective) =>
        effective switch
        {
            null => "may take effect at any time",
            var date when date < day => $"took effect on {date?.Iso()}",
            var date when date == day => "takes effect today",
            var date => $"takes effect on {date?.Iso()}",
        };

    private DayItem Item(
        DayItemKind kind,
        IEnumerable<string> roots,
        int? memo,
        DateOnly? due,
        string message,
        (string Action, string Link) next
    )
    {
        var root = roots.OrderByDescending(Held.Contains).FirstOrDefault();
        return new DayItem(kind, root, memo, due, root is not null && Held.Contains(root), message)
        {
            Action = next.Action,
            Link = next.Link,
        };
    }

    private DayItem Item(DayItemKind kind, MemoState memo, string message, string action) =>
        Item(
            kind,
            memo.Roots.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            memo.Number,
            Dates.Parse(memo.EffectiveDate ?? ""),
            message,
            (action, $"/memos/{memo.Id}")
        );

    private DayItem OfUnreviewed(MemoState memo, DateOnly? due)
    {
        var why = memo switch
        {
            { Dispute: not null } => "a listing disagrees with it",
            { NeedsCopy: true } => "only part of it is on file",
            _ => "nobody has approved it",
        };
        var what = EventPhrases.An(Enum.Parse<MemoEvent>(memo.Event, ignoreCase: true));
        var isOwnDay = due?.Iso() == memo.EffectiveDate && !memo.Cancelled;
        var bearing = memo switch
        {
            _ when isOwnDay => $"{NameOf(memo)}, {what}, {When(due)}",
            { Revises: null, Cancelled: false } => $"{NameOf(memo)} has its day in doubt: it may be {what} that {When(due)}",
            _ => $"{NameOf(memo)} may move or call off {what} that {When(due)}",
        };
        return Item(DayItemKind.Unreviewed, memo, $"{bearing}, and {why}.", "Review") with { Due = due };
    }

    private DayItem OfWanted(ListedMemo listed)
    {
        var message =
            $"Memo {listed.Number} {When(listed.Effective)}, and is not on file{(listed.Title is null ? "." : $": {listed.Title}")}";
        return Item(
            DayItemKind.Wanted,
            listed.Roots,
            listed.Number,
            listed.Effective,
            message,
            ("Get the memo", $"/wanted?text={listed.Number}")
        );
    }

    private IEnumerable<DayItem> OfNotices()
    {
        var notices = work.Notices();
        var waiting = work.WaitingAmong(notices.Select(notice => notice.Memo).OfType<int>().Distinct());
        foreach (var notice in notices.DistinctBy(notice => (notice.Root, notice.Message)))
        {
            // These name their own last day. The others bear on each expiration until they end.
            var hasOwnDay = notice.Kind is NoticeKind.NoAutoExercise or NoticeKind.ExpirationPricing or NoticeKind.Acceleration;
            var due = hasOwnDay && notice.Until <= day.AddMonths(2) ? notice.Until!.Value : day.ComingExpiration();
            var next = waiting.TryGetValue(notice.Memo ?? 0, out var id)
                ? ("Review", $"/memos/{id}")
                : ("See the root", $"/roots/{notice.Root}?asOf={due.Iso()}");
            yield return Item(
                DayItemKind.Notice,
                [notice.Root],
                notice.Memo,
                due,
                $"{notice.Message} {Deadline} on {due.Iso()}.",
                next
            );
        }

        if (work.OlderNotices() is > 0 and var older)
        {
            var message =
                $"No memo on file has ended {Plural.Of(older, "older notice")} on other roots. Each root's page has its own, and the view notices has them all.";
            yield return Item(DayItemKind.Notice, [], null, null, message, ("Find a root", "/memos"));
        }
    }

    private DayItem OfExpiry((string Root, DateOnly Expires, int? Memo) component)
    {
        var message =
            $"Rights or warrants that {component.Root} delivers expire on {component.Expires.Iso()}. An exercise after that does not get them.";
        return Item(
            DayItemKind.ComponentExpires,
            [component.Root],
            component.Memo,
            component.Expires,
            message,
            ("See the root", $"/roots/{component.Root}")
        );
    }

    private DayItem OfColleague(MemoState memo) =>
        memo.ProposedBy is { } proposer && proposer != person
            ? Item(
                DayItemKind.Proposal,
                memo,
                $"{NameOf(memo)} has a proposal by {proposer}, which waits for a second person.",
                "Confirm or decline"
            )
            : Item(DayItemKind.Assigned, memo, $"{NameOf(memo)} is assigned to you.{LastCommentOn(memo)}", "Review");

    private string LastCommentOn(MemoState memo) =>
        new MemoNotes(session).LastComment(memo.Id) is { } comment ? $" {comment.Actor} wrote: {comment.Note}" : "";

    private DayItem OfWording(WordingRecord wording)
    {
        var message = wording.RevocationBy is { } revoker
            ? $"{revoker} proposes to revoke a wording."
            : $"{wording.ProposedBy} proposes to accept a wording as harmless.";
        return Item(
            DayItemKind.Proposal,
            [],
            null,
            null,
            message,
            ("Confirm or decline", wording.RevocationBy is null ? "/wordings" : "/wordings?accepted=true")
        );
    }

    private IEnumerable<DayItem> OfBreaks() =>
        new Breaks(session)
            .Find(null, null, 0, int.MaxValue)
            .Breaks.Where(found => found.Accepted is null && day.DaysAfter(found.AsOf) <= DueWork.DaysBack)
            .Select(found =>
                Item(
                    DayItemKind.Break,
                    [found.Root],
                    null,
                    null,
                    found.Describe(),
                    ("Look into it", $"/breaks?root={found.Root}")
                )
            );

    private IEnumerable<DayItem> OfSources(Health health)
    {
        var failed = new FileQueue(session).Count(FileStatus.Failed);
        IEnumerable<string> faults =
        [
            .. health
                .Sources.Where(s => s.State is "failing" or "blocked")
                .Select(s => $"The source {s.Name} is {s.State}: {s.LastError}"),
            .. health
                .Sources.Where(s => s.State == "quiet")
                .Select(s => $"The source {s.Name} has brought nothing since {s.LastDocument?[..10]}."),
            .. health.OverdueJobs.Select(job => $"The scheduled job \"{job}\" has not run when it should have."),
            .. health.Webhooks.Where(w => w.LastError is not null).Select(w => $"The webhook {w.Name} is failing: {w.LastError}"),
        ];
        var items = faults.Select(fault => Item(DayItemKind.Source, [], null, null, fault, ("See why", "/sources")));
        var unread = $"{Plural.Of(failed, "document")} could not be read, and may hold a memo.";
        return failed == 0
            ? items
            : items.Append(Item(DayItemKind.Source, [], null, null, unread, ("See why", "/documents?status=failed")));
    }
}
