namespace MemoPipeline.Terms.Text;

internal static class Plural
{
    /// <summary>"1 memo", "2 memos".</summary>
    public static string Of(long count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";
}
