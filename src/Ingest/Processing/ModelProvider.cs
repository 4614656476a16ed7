using MemoPipeline.Extract;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Store.Models;

namespace MemoPipeline.Ingest.Processing;

internal sealed record ActiveModel(int Id, ExtractionModel Model, Extractor Extractor)
{
    public string Name => Id == StoredModels.Shipped ? "shipped" : Id.Plain();
}

/// <summary>The model that the database has adopted. It is asked each time, so a change made on any node takes effect on all.</summary>
internal sealed class ModelProvider(Database database, double threshold)
{
    private readonly Lock loading = new();
    private ActiveModel? loaded;

    public double Threshold => threshold;

    public ActiveModel Current()
    {
        lock (loading)
        {
            return loaded = database.Read(session => Load(new StoredModels(session)));
        }
    }

    private ActiveModel Load(StoredModels stored)
    {
        var id = stored.CurrentId();
        if (loaded?.Id == id)
        {
            return loaded;
        }

        var model = id == StoredModels.Shipped ? ExtractionModel.Shipped : MemoJson.Read<ExtractionModel>(stored.ContentOf(id)!);
        return new ActiveModel(id, model, new Extractor(model, threshold));
    }
}
