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
    private ActiveModel? loaded;

    public double Threshold => threshold;

    public ActiveModel Current() =>
        database.Read(session =>
        {
            var id = new StoredModels(session).CurrentId();
            if (loaded is { } known && known.Id == id)
            {
                return known;
            }

            var model =
                id == StoredModels.Shipped
                    ? ExtractionModel.Shipped
                    : MemoJson.Read<ExtractionModel>(new StoredModels(session).ContentOf(id)!);
            return loaded = new ActiveModel(id, model, new Extractor(model, threshold));
        });
}
