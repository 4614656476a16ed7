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
internal static class StoredModels
{
    /// <summary>The id of the model that is built into the program.</summary>
    public const int Shipped = 0;

    public static int CurrentModel(this Session session) => session.Mark("model") is { } id ? Numbers.ParseInt(id) : Shipped;

    public static void UseModel(this Session session, int id) =>
        session.SetMark(
            "model",
            id == Shipped || session.ModelContent(id) is not null
                ? id.Plain()
                : throw new UserErrorException($"There is no model {id}.")
        );

    public static string? ModelContent(this Session session, int id) =>
        session.First<string>("select content from models where id = @id", new { id });

    public static List<ModelRecord> AllModels(this Session session) =>
        session.Query<ModelRecord>("select id, created_at, replaces, approvals, adopted, summary from models order by id");

    public static int AddModel(this Session session, ModelRecord model, string content) =>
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
