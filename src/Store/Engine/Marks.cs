namespace MemoPipeline.Store.Engine;

/// <summary>Small named values, such as the highest memo number seen.</summary>
internal sealed class Marks(Session session)
{
    public string? Get(string name) =>
        session.First<string>("select value from marks where name = @name", new { name });

    public void Set(string name, string value) =>
        session.Execute(
            "insert into marks (name, value) values (@name, @value) on conflict (name) do update set value = excluded.value",
            new { name, value }
        );
}
