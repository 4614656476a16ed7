namespace MemoPipeline.Store.Engine;

/// <summary>Small named values, such as the highest memo number seen.</summary>
internal static class Marks
{
    public static string? Mark(this Session session, string name) =>
        session.First<string>("select value from marks where name = @name", new { name });

    public static void SetMark(this Session session, string name, string value) =>
        session.Execute(
            "insert into marks (name, value) values (@name, @value) on conflict (name) do update set value = excluded.value",
            new { name, value }
        );
}
