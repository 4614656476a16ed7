using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Deriving;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Store.Filing;

/// <summary>With four eyes on, an upload that would replace or withdraw published terms becomes its sender's proposal.</summary>
internal sealed class HeldUploads(Session session)
{
    public static CheckResult DoubtAbout(StoredFile file) =>
        new(
            FieldPath.Memo,
            DoubtKind.HeldUpload,
            CheckOutcome.Doubt,
            $"{file.SentBy} uploaded {file.Name}, which may replace published terms or a colleague's work, or bring back rejected terms."
        );

    public void Propose(long memoId, StoredFile file)
    {
        var current = new Revisions(session).ById(new MemoStates(session).ById(memoId)!.RevisionId);
        var draft = current with
        {
            Actor = file.SentBy!,
            Note = $"Uploaded {file.Name}.",
            ByAnalyst = true,
            Standing = Standing.Doubted,
            Doubts = MemoJson.Write(
                current.ReadDoubts().Prepend(DoubtAbout(file)).DistinctBy(doubt => (doubt.Path, doubt.Message))
            ),
        };
        var approval = new Decision(memoId, current.Id, draft.Actor, Verdict.Approve);
        new MemoWriter(session).Append(Proposal.On(draft, approval), current.ReadTerms(), current.ReadTerms());
    }
}
