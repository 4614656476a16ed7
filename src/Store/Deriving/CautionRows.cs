using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Store.Alerts;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deriving;

/// <summary>Writes the rows behind the views <c>cautions</c>, <c>notices</c> and <c>breaks</c>, for the roots that a transaction has made stale.</summary>
internal sealed class CautionRows(Session session)
{
    public void Refresh()
    {
        var stale = session.State<StaleRoots>();
        if (stale.Roots.Count + stale.Securities.Count == 0)
        {
            return;
        }

        var archive = new StoredArchive(session);
        var roots = PrepareWithSuccessors([.. stale.Roots.Union(RootsOn(stale.Securities))], archive);
        var cautions = new CautionFinder(archive);
        session.ExecuteEach("delete from caution_rows where root in @keys", roots);
        session.Execute(
            "insert into caution_rows (root, code, memo_number, since, until, message, shows_missing_memo) values (@root, @Code, @Memo, @since, @until, @Message, @missing)",
            from root in roots
            from c in cautions.AllOn(root)
            select new
            {
                root,
                c.Code,
                c.Memo,
                since = c.Since.Iso(),
                until = c.Until?.Iso(),
                c.Message,
                missing = c.ShowsMissingMemo ? 1 : 0,
            }
        );
        session.ExecuteEach("delete from break_rows where root in @keys", roots);
        session.Execute(
            "insert into break_rows (root, as_of, source, kind, ledger, reference) values (@Root, @day, @Source, @Kind, @Ledger, @Reference)",
            roots
                .SelectMany(cautions.BreaksOn)
                .Select(b => new
                {
                    b.Root,
                    day = b.AsOf.Iso(),
                    b.Source,
                    b.Kind,
                    b.Ledger,
                    b.Reference,
                })
        );
        var notices = new NoticeFinder(archive);
        WriteNotices(roots, notices);
        new Outbox(session).AlertOnNotices(roots, notices);
        stale.Clear();
        session.State<DerivedFamilies>().ByKey.Clear();
    }

    /// <summary>Adds the roots that these became, since a caution can follow contracts to a root on other tickers.</summary>
    private static List<string> PrepareWithSuccessors(List<string> roots, StoredArchive archive)
    {
        archive.Prepare(roots);
        var successors = roots
            .SelectMany(root => archive.FamilyOf(root).Moves.Where(move => move.Old == root && move.MovesWholeRoot))
            .Select(move => move.New)
            .Except(roots)
            .ToList();
        if (successors.Count > 0)
        {
            archive.Prepare(successors);
        }

        return [.. roots, .. successors];
    }

    private void WriteNotices(List<string> roots, NoticeFinder notices)
    {
        session.ExecuteEach("delete from notice_rows where root in @keys", roots);
        session.Execute(
            "insert into notice_rows (root, kind, valid_from, valid_to, memo_number, basis, message) values (@root, @kind, @first, @end, @Memo, @basis, @Message)",
            from root in roots
            from notice in notices.AllOn(root)
            select new
            {
                root,
                kind = notice.Kind.Name(),
                first = notice.From.Iso(),
                end = notice.Until?.AddDays(1).Iso(),
                notice.Memo,
                basis = notice.Basis.Name(),
                notice.Message,
            }
        );
    }

    /// <summary>The roots that have delivered any of the securities, that are named for one, or that such a root became.</summary>
    private List<string> RootsOn(IEnumerable<string> securities) =>
        session.QueryEach<string, string>(
            """
            select root from component_rows where scope = 'period' and security_key in @keys
            union select root from component_rows where scope = 'period' and cusip in @keys
            union select root from component_rows where scope = 'period' and issuer_key is not null and issuer_key in @keys
            union select old_root from adjustment_rows where old_root in @keys and listed_series_only = 0
            union select new_root from adjustment_rows where old_root in @keys and listed_series_only = 0 and new_root is not null
            union select a.old_root from security_keys k cross join adjustment_rows a
                where k.security_key in @keys and a.memo_id = k.memo_id and a.listed_series_only = 0
            union select a.new_root from security_keys k cross join adjustment_rows a
                where k.security_key in @keys and a.memo_id = k.memo_id and a.listed_series_only = 0 and a.new_root is not null
            union select root from listing_roots where root in @keys
            """,
            securities
        );
}
