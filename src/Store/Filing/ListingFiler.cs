using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Control;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Listings;
using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Store.Filing;

/// <summary>Puts a listing's entries into the catalog, and derives again what they bear on.</summary>
internal sealed class ListingFiler(Session session)
{
    private const int MemosInHalfAYear = 1100;

    /// <summary>Adds or updates entries, and checks any memo on file against its entry. What a listing leaves out is kept from earlier ones.</summary>
    /// <param name="file">Null for what was fetched from OCC, or follows from a memo.</param>
    public void File(IReadOnlyList<ListedMemo> entries, StoredFile? file = null)
    {
        var (gate, cause) = (new Gate(session), file is null ? new Cause(Actors.Pipeline, "A listing by OCC.") : Cause.Of(file));

        // A listing withdraws nothing itself, but it may lift the last doubt about a memo that replaces another.
        var changes = gate.Watches(cause) ? gate.Preview(() => Put(entries)) : [];
        var released = gate.Stops(cause, changes) ? changes.FindAll(change => !change.WasPublished) : [];
        gate.Pass(cause, () =>
        {
            released
                .FindAll(change => change.State.ProposedBy is null)
                .ForEach(change => new HeldUploads(session).Propose(change.State.Id, file!));
            Put(entries);
        });
    }

    /// <summary>The published memos that their entries disagree with.</summary>
    public List<int> DisputedAmong(IEnumerable<ListedMemo> entries) =>
        [
            .. session
                .Query<int>("select number from heads where dispute is not null")
                .Intersect(entries.Select(entry => entry.Number))
                .Order(),
        ];

    /// <summary>Notes the roots that a listed memo names.</summary>
    public void Index(ListedMemo entry)
    {
        session.Execute("delete from listing_roots where number = @Number", new { entry.Number });
        session.Execute(
            "insert into listing_roots (root, number) values (@root, @Number)",
            entry.Roots.Select(root => new { root, entry.Number })
        );
        session.State<StaleRoots>().Add(entry);
        if (entry.Notices.Any() || NoticeTitle.NamesSummary(entry.Title))
        {
            MarkWanted(entry);
        }
    }

    /// <summary>An expiration summary cites that expiration's notices, and perhaps a standing policy from years before.</summary>
    public void FileCitedBy(Memo memo)
    {
        if (NoticeTitle.NamesSummary(memo.Subject))
        {
            var recent = memo.Citations.Where(number => !(memo.Number - number > MemosInHalfAYear));
            File([.. recent.Select(number => new ListedMemo(number, null, null, null) { IsAskedFor = true })]);
        }
    }

    private void Put(IReadOnlyList<ListedMemo> entries)
    {
        foreach (var entry in entries)
        {
            var before = new Catalog(session).ByNumber(entry.Number);
            if (Upsert(entry) > 0)
            {
                session.State<StaleRoots>().Add(before ?? entry);
                Index(entry);
                session.Execute(
                    $"update heads set listed_late = 1 where number = @Number and status in ({MemoStatuses.PublishedSql})",
                    new { entry.Number }
                );
                new FamilyDeriver(session).Derive([FiledMemo.NumberKey(entry.Number)]);
            }

            if (entry.IsAskedFor)
            {
                MarkWanted(entry);
            }
        }
    }

    private void MarkWanted(ListedMemo entry) =>
        session.Execute("update listings set wanted = 1 where number = @Number", new { entry.Number });

    /// <summary>Returns 0 if the catalog had all of it already.</summary>
    private int Upsert(ListedMemo entry)
    {
        var title = entry.Title is null ? null : entry.Subject;
        var isFiledAsAdjustment = entry.Categories?.Contains("Contract Adjustment", StringComparison.OrdinalIgnoreCase) == true;
        return session.Execute(
            """
            insert into listings (number, posted, effective_date, title, issuer, event, symbols, adjusts, listed_at, changed_after)
            values (@Number, @posted, @effective, @Title, @issuer, @kind, @symbols, @adjusts, @Now, (select coalesce(max(id), 0) from revisions))
            on conflict (number) do update set
              posted = case when excluded.effective_date is null then coalesce(listings.posted, excluded.posted) else coalesce(excluded.posted, listings.posted) end,
              effective_date = coalesce(excluded.effective_date, listings.effective_date),
              title = excluded.title, issuer = excluded.issuer, event = excluded.event, symbols = excluded.symbols, adjusts = excluded.adjusts,
              changed_after = excluded.changed_after
            where excluded.title is not null and (excluded.title <> coalesce(listings.title, '')
              or excluded.posted <> coalesce(listings.posted, '') or excluded.effective_date <> coalesce(listings.effective_date, ''))
            """,
            new
            {
                entry.Number,
                posted = entry.Posted?.Iso(),
                effective = entry.Effective?.Iso(),
                entry.Title,
                issuer = title?.Issuer?.Value,
                kind = title?.Event.Name(),
                symbols = title is null ? null : string.Join(' ', entry.Roots),
                adjusts = title is null || title.AnnouncesAdjustment || isFiledAsAdjustment ? 1 : 0,
                session.Now,
            }
        );
    }
}
