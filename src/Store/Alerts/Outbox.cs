using MemoPipeline.Ledger.Notes;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Alerts;

/// <summary>The body of a webhook. <paramref name="Type"/> is <c>watched_symbol</c>, <c>review_due</c> or <c>notice</c>.</summary>
/// <param name="MemoId">Null for a notice whose memo is only listed.</param>
internal sealed record Alert(
    string Type,
    long? MemoId,
    int? MemoNumber,
    string? Issuer,
    MemoEvent Event,
    DateOnly? EffectiveDate,
    List<string> Symbols,
    string Text
)
{
    public List<RootNotice> Notices { get; init; } = [];
}

internal sealed record WebhookDelivery(long AlertId, string Webhook, int Attempts, string Payload, string? Error);

/// <summary>How a receiver answered. Without an error, it took the alert.</summary>
/// <param name="IsFinal">Sending the same again would be refused again.</param>
/// <param name="RetryAfter">How long it asks to be left alone.</param>
internal sealed record DeliveryResult(string? Error, bool IsFinal = false, TimeSpan? RetryAfter = null);

/// <summary>Alerts that are written in the same transaction as their cause and sent afterwards.</summary>
internal sealed class Outbox(Session session)
{
    /// <summary>Watching ABC covers its adjusted and FLEX roots too.</summary>
    /// <param name="others">Symbols that the memo bears on without naming them.</param>
    public void AlertIfWatched(string key, long memoId, Memo memo, IEnumerable<string> others, string what)
    {
        var watched = session.State<WatchedSymbols>().In(session);
        var symbols = memo.Symbols().Concat(memo.Roots().Select(OptionRoot.Stem)).Concat(others);
        if (
            watched.Count > 0
            && symbols.SelectMany(s => watched[s]).Distinct().Order(StringComparer.Ordinal).ToList() is [_, ..] hits
        )
        {
            var verb = memo.Cancelled ? "calls its event off, and was" : "was";
            Add(key, "watched_symbol", memoId, memo, hits, $"on {string.Join(", ", hits)} {verb} {what}");
        }
    }

    /// <summary>Alerts, once, for each notice on a watched root that has not yet ended.</summary>
    public void AlertOnNotices(IEnumerable<string> roots, NoticeFinder finder)
    {
        var watched = session.State<WatchedSymbols>().In(session);
        foreach (var root in roots.Where(root => watched.Contains(root) || watched.Contains(OptionRoot.Stem(root))))
        {
            foreach (var notice in finder.AllOn(root).Where(notice => !(notice.Until < session.Today)))
            {
                var memo = session.First<MemoState>(
                    "select * from heads where number = @Memo order by version desc",
                    new { notice.Memo }
                );
                var kind = memo is null ? MemoEvent.Other : Enum.Parse<MemoEvent>(memo.Event, ignoreCase: true);
                var alert = new Alert("notice", memo?.Id, notice.Memo, memo?.Issuer, kind, notice.From, [root], notice.Message);
                Add($"notice {root} {notice.Kind} {notice.Memo}", MemoJson.Write(alert with { Notices = [notice] }));
            }
        }
    }

    /// <summary>Alerts, once, for each unreviewed memo that takes effect by the next business day. One long past is a backlog, not news.</summary>
    public void AlertOnDueReviews()
    {
        foreach (var (id, terms) in DueReviews())
        {
            var memo = MemoJson.Read<Memo>(terms);
            Add($"due {id} {memo.FirstEffectiveDate()?.Iso()}", "review_due", id, memo, [.. memo.Roots()], "is still unreviewed");
        }
    }

    public bool Has(string key) => session.First<long?>("select id from alerts where alert_key = @key", new { key }) is not null;

    /// <summary>An alert for one webhook alone.</summary>
    public void AddFor(string webhook, string key, string payload) =>
        session.Execute(
            """
            insert into alerts (alert_key, created_at, payload, addressed) values (@key, @Now, @payload, 1);
            insert into deliveries (alert_id, webhook, attempts, next_try_at) select id, @webhook, 0, @Now from alerts where alert_key = @key
            """,
            new
            {
                webhook,
                key,
                payload,
                session.Now,
            }
        );

    /// <summary>Whether sending would do anything now. It only reads.</summary>
    public bool HasAlertsToSend(IEnumerable<string> webhooks) =>
        DueReviews().Count > 0
        || session.First<long?>("select id from alerts where addressed = 0 limit 1") is not null
        || webhooks.Any(webhook => Undelivered(webhook, dueOnly: true).Count > 0);

    /// <summary>Gives each new alert a delivery for each webhook.</summary>
    public void Address(IEnumerable<string> webhooks)
    {
        session.Execute(
            "insert into deliveries (alert_id, webhook, attempts, next_try_at) select id, @webhook, 0, @Now from alerts where addressed = 0",
            webhooks.Select(webhook => new { webhook, session.Now })
        );
        session.Execute("update alerts set addressed = 1 where addressed = 0");
    }

    /// <summary>Undelivered alerts for one webhook, oldest first: all, or only those whose time has come while it takes any.</summary>
    public List<WebhookDelivery> Undelivered(string webhook, bool dueOnly) =>
        dueOnly && new Marks(session).Get(PauseMark(webhook)).IsAfter(session.Now)
            ? []
            : session
                .Query<(long, int, string, string?)>(
                    """
                    select d.alert_id, d.attempts, a.payload, d.error from deliveries d join alerts a on a.id = d.alert_id
                    where d.webhook = @webhook and d.next_try_at <= @until order by d.alert_id limit 200
                    """,
                    new { webhook, until = dueOnly ? session.Now : "9999" }
                )
                .ConvertAll(d => new WebhookDelivery(d.Item1, webhook, d.Item2, d.Item3, d.Item4));

    /// <summary>Records an attempt. A failed one is tried again after twice the last wait, up to an hour, unless it was refused for good.</summary>
    public void RecordDelivery(WebhookDelivery delivery, DeliveryResult receipt)
    {
        var wait = receipt.RetryAfter ?? TimeSpan.FromSeconds(Math.Min(3600, 5 << Math.Min(delivery.Attempts, 10)));
        session.Execute(
            "update deliveries set attempts = attempts + 1, error = @Error, next_try_at = @next where alert_id = @AlertId and webhook = @Webhook",
            new
            {
                delivery.AlertId,
                delivery.Webhook,
                receipt.Error,
                next = receipt.Error is null || receipt.IsFinal ? null : session.In(wait),
            }
        );
        if (receipt.RetryAfter is not null)
        {
            new Marks(session).Set(PauseMark(delivery.Webhook), session.In(wait));
        }
    }

    /// <summary>The errors of the alerts that a webhook has refused for good since it last took one, newest first.</summary>
    public List<string> Refusals(string webhook) =>
        session.Query<string>(
            """
            select error from deliveries where webhook = @webhook and next_try_at is null and error is not null
              and alert_id > (select coalesce(max(alert_id), 0) from deliveries where webhook = @webhook and next_try_at is null and error is null)
            order by alert_id desc
            """,
            new { webhook }
        );

    private static string PauseMark(string webhook) => $"webhook {webhook} paused until";

    private List<(long Id, string Terms)> DueReviews() =>
        session.Query<(long, string)>(
            $"""
            select h.id, r.terms from heads h join revisions r on r.id = h.revision_id
            where h.status = {MemoStatus.NeedsReview.Sql()} and h.effective_date between @from and @to
              and not exists (select 1 from alerts a where a.alert_key = 'due ' || h.id || ' ' || h.effective_date)
            """,
            new { from = session.Today.AddDays(-3).Iso(), to = session.Today.NextTradingDay().Iso() }
        );

    private void Add(string key, string type, long memoId, Memo memo, List<string> symbols, string what)
    {
        var text =
            $"Memo {memo.Number?.Plain() ?? "without a number"} ({memo.Issuer ?? "no issuer"}, {memo.Event.Name()}, effective {memo.FirstEffectiveDate()?.Iso() ?? "on an open date"}) {what}.";
        Add(
            key,
            MemoJson.Write(
                new Alert(type, memoId, memo.Number, memo.Issuer, memo.Event, memo.FirstEffectiveDate(), symbols, text)
            )
        );
    }

    private void Add(string key, string payload) =>
        session.Execute(
            "insert into alerts (alert_key, created_at, payload, addressed) values (@key, @Now, @payload, 0) on conflict do nothing",
            new
            {
                key,
                session.Now,
                payload,
            }
        );
}
