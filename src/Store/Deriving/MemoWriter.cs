using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Store.Deriving;

/// <summary>The only way in which a memo changes: a revision is appended, and all that is derived from it follows in the same transaction.</summary>
internal sealed class MemoWriter(Session session)
{
    /// <param name="before">The terms so far; null for a memo's first revision.</param>
    /// <param name="text">The document's text to search, where it is new.</param>
    public void Append(Revision next, Memo terms, Memo? before, string? text = null)
    {
        var id = session.First<long>(
            """
            insert into revisions (memo_id, extraction_id, created_at, actor, action, note, standing, by_analyst, changed_by, terms, doubts, rulings, proposal)
            values (@MemoId, @ExtractionId, @Now, @Actor, @Action, @Note, @standing, @byAnalyst, @ChangedBy, @Terms, @Doubts, @Rulings, @Proposal) returning id
            """,
            new
            {
                next.MemoId,
                next.ExtractionId,
                session.Now,
                next.Actor,
                next.Action,
                next.Note,
                standing = next.Standing.ToString(),
                byAnalyst = next.ByAnalyst ? 1 : 0,
                next.ChangedBy,
                next.Terms,
                next.Doubts,
                next.Rulings,
                next.Proposal,
            }
        );
        session.Execute(
            "insert into revision_changes (revision_id, path, old_value, new_value) values (@id, @Path, @Old, @New)",
            before is null
                ? []
                : MemoFields
                    .Changes(
                        before,
                        Proposal.In(next)?.Terms is { } proposed && next.Action == RevisionAction.Proposed ? proposed : terms
                    )
                    .ConvertAll(c => new
                    {
                        id,
                        Path = c.Path.Text,
                        c.Old,
                        c.New,
                    })
        );
        if (before is not null && before.Number != terms.Number)
        {
            session.Execute(
                "update heads set version = @version where id = @MemoId",
                new { next.MemoId, version = new MemoStates(session).NextVersion(terms.Number) }
            );
        }

        session.Execute(
            """
            update heads set revision_id = @id, number = @Number, memo_date = @date, issuer = @Issuer, event = @kind, subject = @Subject, roots = @roots,
              anticipated = @anticipated, is_update = @update, effective_date = @effective, cancelled = @cancelled, proposed_by = @proposer
            where id = @MemoId
            """,
            new
            {
                id,
                next.MemoId,
                terms.Number,
                date = terms.Date?.Iso(),
                terms.Issuer,
                proposer = Proposal.In(next)?.Actor,
                kind = terms.Event.Name(),
                terms.Subject,
                roots = string.Join(' ', terms.Roots()),
                anticipated = terms.Anticipated ? 1 : 0,
                cancelled = terms.Cancelled ? 1 : 0,
                update = terms.Update ? 1 : 0,
                effective = terms.FirstEffectiveDate()?.Iso(),
            }
        );
        if (before is not null)
        {
            EndWaitForCopy(next.MemoId);
            session.State<StaleRoots>().Add(before);
            session.State<DerivedFamilies>().ByKey.Clear();
        }

        session.State<ParsedTerms>().Add(next.Terms, terms);
        new StoredWordings(session).Note(next, replace: before is not null);
        if (!session.IsTrying)
        {
            session.State<SearchIndex>().Add(next.MemoId, terms, text, isNew: before is null);
        }

        Derive(next.MemoId, terms, isNew: before is null);
    }

    public void EndWaitForCopy(long id) =>
        session.Execute("update heads set needs_copy = 0, in_queue = 1 where id = @id and needs_copy = 1", new { id });

    /// <summary>Writes the rows that follow from a memo's terms, and derives its family again.</summary>
    public void Derive(long id, Memo terms, bool isNew)
    {
        string[] keys = [.. FiledMemo.KeysOf(terms).Append(FiledMemo.IdKey(id))];
        session.Execute(
            "insert into memo_keys (memo_key, memo_id) values (@key, @id) on conflict do nothing",
            keys.Select(key => new { key, id })
        );
        session.Execute(
            "insert into security_keys (security_key, memo_id) values (@key, @id) on conflict do nothing",
            SecurityEvent.KeysOf(terms).Select(key => new { key, id })
        );
        new TermRows(session).WriteMemo(id, terms, replace: !isNew);
        new FamilyDeriver(session).Derive(keys, isNew ? id : null);
    }
}
