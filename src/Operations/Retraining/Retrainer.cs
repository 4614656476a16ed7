using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Models;
using MemoPipeline.Store.Recording;
using MemoPipeline.Store.Wordings;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Operations.Retraining;

/// <summary>Trains a candidate on analysts' approvals and accepted wordings, and adopts it only if it is no worse on held-out memos.</summary>
internal static class Retrainer
{
    private const string TrainedMark = "trained through revision";
    private const string TaughtMark = "trained through wording step";

    /// <summary>With nothing new to learn, the schedule leaves the operator's choice of model alone.</summary>
    public static bool HasNewApprovals(Session session) =>
        (new Revisions(session).AnalystApprovals() is [.., var last] && $"{last.Id}" != new Marks(session).Get(TrainedMark))
        || $"{new StoredWordings(session).LastStepId()}" != (new Marks(session).Get(TaughtMark) ?? "0");

    public static ModelRecord Run(Database database, ModelProvider models, string actor, Action<string>? progress = null)
    {
        var current = models.Current();
        var (revisions, approvals) = database.Read(session =>
        {
            var all = new Revisions(session).AnalystApprovals();
            return (
                all,
                all.ConvertAll(r => new ApprovedMemo(
                    new SourceText(StoredExtractions.Load(session, r.ExtractionId).Extraction.Text),
                    r.ReadTerms()
                ))
            );
        });
        var (wordings, lastStep) = database.Read(session =>
            (new StoredWordings(session).Accepted(), new StoredWordings(session).LastStepId())
        );
        var comparison = ModelComparison.Run(current.Model, approvals, wordings, models.Threshold, progress);
        var record = new ModelRecord
        {
            Replaces = current.Id,
            Approvals = approvals.Count,
            Adopted = comparison.CandidateWins,
            Summary = comparison.Summary,
        };
        return database.Write(session =>
        {
            var id = new StoredModels(session).Add(record, comparison.Candidate.ToJson());
            new Marks(session).Set(TrainedMark, $"{revisions.LastOrDefault()?.Id}");
            new Marks(session).Set(TaughtMark, $"{lastStep}");
            new AuditLog(session).Add(actor, AuditAction.ModelTrained, $"model {id}", record.Summary);
            if (record.Adopted)
            {
                new StoredModels(session).Use(id, actor);
            }

            return record with
            {
                Id = id,
            };
        });
    }

    /// <summary>Goes back to the model that the current one replaced, and returns its id.</summary>
    public static int RollBack(Session session, string actor)
    {
        var current = new StoredModels(session).All().Find(m => m.Id == new StoredModels(session).CurrentId())
            ?? throw new UserErrorException("The shipped model is in use, so there is none to go back to.");
        new StoredModels(session).Use(current.Replaces, actor);
        return current.Replaces;
    }
}
