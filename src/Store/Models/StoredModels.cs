using MemoPipeline.Store.Recording;

namespace MemoPipeline.Store.Models;

internal sealed record ModelRecord
{
    public int Id { get; init; }
    public string CreatedAt { get; init; } = "";

    /// <summary>The model that was current when this one was trained.</summary>
    public int Replaces { get; init; }
    public int Approvals { get; init; }
    public bool Adopted { get; init; }
    public string Summary { get; init; } = "";
}

/// <summary>Every model trained on this database, and which is in use.</summary>
internal sealed class StoredModels(Session session)
{
    /// <summary>The id of the model that is built into the program.</summary>
    public const int Shipped = 0;

    public int CurrentId() => new Marks(session).Get("model") is { } id ? Numbers.ParseInt(id) : Shipped;

    public void Use(int id, string actor)
    {
        if (id != Shipped && ContentOf(id) is null)
        {
            throw new UserErrorException($"There is no model {id}.");
        }

        new Marks(session).Set("model", id.Plain());
        new AuditLog(session).Add(actor, AuditAction.ModelChosen, $"model {id}");
    }

    public string? ContentOf(int id) => session.First<string>("select content from models where id = @id", new { id });

    public List<ModelRecord> All() =>
        session.Query<ModelRecord>("select id, created_at, replaces, approvals, adopted, summary from models order by id");

    public int Add(ModelRecord model, string content) =>
        session.First<int>(
            "insert into models (created_at, replaces, approvals, adopted, summary, content) values (@Now, @Replaces, @Approvals, @adopted, @Summary, @content) returning id",
            new
            {
                session.Now,
                model.Replaces,
                model.Approvals,
                adopted = model.Adopted ? 1 : 0,
                model.Summary,
                content,
            }
        );
}
