using MemoPipeline.Ledger.Linking;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Deriving;

/// <summary>Finds the memos that bear on one another: those that share a key, and those that share one with them.</summary>
internal sealed class StoredFamilies(Session session)
{
    public List<FamilyMember> MembersOf(long[] ids)
    {
        var states = session.QueryEach<MemoState, long>("select * from heads where id in @keys order by id", ids);
        var revisions = session
            .QueryEach<Revision, long>("select * from revisions where id in @keys", states.Select(h => h.RevisionId))
            .ToDictionary(r => r.MemoId);
        var members = states.ConvertAll(state => FamilyMember.Of(session, state, revisions[state.Id]));
        return members.ConvertAll(new EarlierDecisions(session, members).WithDoubts);
    }

    /// <summary>The place that a memo would have among the others, with these terms and rulings, before it is approved.</summary>
    public LinkedMemo Preview(long id, Memo terms, IReadOnlyDictionary<string, Relation> rulings)
    {
        var family = MembersOf(new MemoStates(session).IdsInFamilyOf(FiledMemo.KeysOf(terms).Append(FiledMemo.IdKey(id))))
            .ConvertAll(m => m.Filed);
        var edited = family.Select(m =>
            m.Id == id ? m with { Memo = terms, Standing = Standing.Doubted, Rulings = m.RulingsWith(rulings) } : m
        );
        return MemoLinker.Resolve(edited, StatusBasis.Derive).Single(link => link.Filed.Id == id);
    }
}
