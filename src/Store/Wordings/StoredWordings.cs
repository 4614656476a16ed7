using System.Text.Json.Serialization;
using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Store.Wordings;

/// <summary>The values of <c>wordings.state</c>.</summary>
internal enum WordingState
{
    [JsonStringEnumMemberName("new")]
    New,

    /// <summary>With four eyes on, one person has called it harmless.</summary>
    [JsonStringEnumMemberName("proposed")]
    Proposed,

    [JsonStringEnumMemberName("accepted")]
    Accepted,
}

/// <summary>A row of the view <c>wordings</c>.</summary>
internal sealed record WordingRecord
{
    public string Id { get; init; } = "";
    public string Wording { get; init; } = "";
    public WordingState State { get; init; }

    /// <summary>How many memos wait on it.</summary>
    public int Memos { get; init; }
    public string Event { get; init; } = "";
    public string? DecidedBy { get; init; }
    public string? DecidedAt { get; init; }
    public string? ProposedBy { get; init; }

    /// <summary>Who has proposed to revoke it.</summary>
    public string? RevocationBy { get; init; }
}

internal sealed record WordingExample(long MemoId, int? Number, CheckResult Doubt);

internal sealed record WordingStep(string CreatedAt, string Actor, string Action, string Wording);

/// <summary>The wordings that hold memos up, and those that analysts have accepted.</summary>
internal sealed class StoredWordings(Session session)
{
    public const int AuditedAtFirst = 5;
    private const int ExamplesForSuspicion = 50;

    /// <summary>Those that hold up most memos first. One that holds up none and was never accepted is left out.</summary>
    public List<WordingRecord> All() =>
        session.Query<WordingRecord>(
            $"select * from wordings where memos > 0 or state <> {WordingState.New.Sql()} order by memos desc, decided_at desc, id"
        );

    public WordingRecord? ById(string id) => session.First<WordingRecord>("select * from wordings where id = @id", new { id });

    public List<WordingKey> Accepted() =>
        session
            .Query<(string Event, string Text)>(
                $"select event, wording from wording_rows where state = {WordingState.Accepted.Sql()} order by wording_id"
            )
            .ConvertAll(w => new WordingKey(Enum.Parse<MemoEvent>(w.Event, ignoreCase: true), w.Text));

    /// <summary>The ids of those wordings of these doubts that are accepted.</summary>
    public HashSet<string> AcceptedAmong(IEnumerable<CheckResult> doubts)
    {
        var wordings = doubts.Select(doubt => doubt.Wording).OfType<WordingKey>().Distinct().ToList();
        if (wordings.Count == 0)
        {
            return [];
        }

        var accepted = session.QueryEach<string, string>(
            $"select wording_id from wording_rows where state = {WordingState.Accepted.Sql()} and wording_id in @keys",
            wordings.SelectMany(wording => new[] { wording.Id, wording.Plain.Id })
        );
        return
        [
            .. wordings
                .Where(wording =>
                    accepted.Contains(wording.Id) || (accepted.Contains(wording.Plain.Id) && WasDecidedPlain(wording))
                )
                .Select(wording => wording.Id),
        ];
    }

    /// <summary>The doubts that no accepted wording lifts.</summary>
    public List<CheckResult> StillOpen(List<CheckResult> doubts)
    {
        var accepted = AcceptedAmong(doubts);
        return doubts.FindAll(doubt => !doubt.IsLiftedBy(accepted));
    }

    public List<WordingExample> ExamplesOf(string id, int most, bool forViewer = false) =>
        session
            .Query<(long MemoId, int? Number, string Doubt)>(
                "select h.id, h.number, m.doubt from memo_wordings m join heads h on h.id = m.memo_id where m.wording_id = @id and h.restricted <= @restricted order by m.memo_id desc limit @most",
                new
                {
                    id,
                    most,
                    restricted = forViewer ? 0 : 1,
                }
            )
            .ConvertAll(row => new WordingExample(row.MemoId, row.Number, MemoJson.Read<CheckResult>(row.Doubt)));

    public List<WordingStep> StepsOn(long memoId) =>
        session
            .Query<(string, string, string, string)>(
                """
                select s.created_at, s.actor, s.action, w.wording
                from wording_effects e join wording_steps s on s.id = e.step_id join wording_rows w on w.wording_id = s.wording_id
                where e.memo_id = @memoId order by s.id
                """,
                new { memoId }
            )
            .ConvertAll(step => new WordingStep(step.Item1, step.Item2, step.Item3, step.Item4));

    /// <summary>The first memos that each accepted wording clears are audited. Says whether this is one, and counts it.</summary>
    public bool DrawForAudit(long memoId) =>
        session.Execute(
            $"""
            update wording_rows set audited = audited + 1
            where state = {WordingState.Accepted.Sql()} and audited < {AuditedAtFirst}
              and wording_id in (select wording_id from memo_wordings where memo_id = @memoId)
            """,
            new { memoId }
        ) > 0;

    /// <summary>The model has taken it for a change in some memo, or it speaks of a term or of the event itself.</summary>
    public bool IsSuspect(string id) =>
        ExamplesOf(id, ExamplesForSuspicion)
            .Select(example => example.Doubt)
            .Any(d =>
                d.Code == DoubtKind.Condition || d.Wording != d.Wording!.Plain || EventWording.Events(d.Wording.Text).Count > 0
            );

    public long LastStepId() => session.First<long>("select coalesce(max(id), 0) from wording_steps");

    /// <summary>Notes which wordings a memo's new revision rests on.</summary>
    public void Note(Revision revision, bool replace)
    {
        if (replace)
        {
            session.Execute("delete from memo_wordings where memo_id = @MemoId", new { revision.MemoId });
        }

        var doubts = revision.ReadDoubts().FindAll(doubt => doubt.Wording is not null);
        var plain = doubts
            .Where(doubt => WasDecidedPlain(doubt.Wording!))
            .Select(doubt => doubt with { Wording = doubt.Wording!.Plain });
        foreach (var doubt in doubts.Concat(plain).DistinctBy(doubt => doubt.Wording))
        {
            var (id, kind, text) = (doubt.Wording!.Id, doubt.Wording.Event.Name(), doubt.Wording.Text);
            session.Execute(
                $"insert into wording_rows (wording_id, event, wording, state) values (@id, @kind, @text, {WordingState.New.Sql()}) on conflict do nothing",
                new
                {
                    id,
                    kind,
                    text,
                }
            );
            session.Execute(
                "insert into memo_wordings (wording_id, memo_id, doubt) values (@id, @MemoId, @doubt)",
                new
                {
                    id,
                    revision.MemoId,
                    doubt = MemoJson.Write(doubt),
                }
            );
        }
    }

    /// <summary>
    /// A wording may have been accepted without a limit, before it was known to speak of a term. That decision covers the
    /// memos in which the term behaves as it did in one of the analyst's examples.
    /// </summary>
    private bool WasDecidedPlain(WordingKey wording) =>
        wording != wording.Plain
        && session
            .Query<string>(
                """
                select r.terms
                from wording_steps s join wording_effects e on e.step_id = s.id join revisions r on r.id = e.revision_id
                where s.wording_id = @Id and s.action = 'accepted'
                """,
                new { wording.Plain.Id }
            )
            .Exists(terms => wording.HoldsFor(MemoJson.Read<Memo>(terms)));
}
