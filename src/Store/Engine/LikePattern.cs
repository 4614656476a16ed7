namespace MemoPipeline.Store.Engine;

internal static class LikePattern
{
    /// <summary>A pattern for <c>like ... escape '!'</c>, in which a user's text stands only for itself.</summary>
    public static string Containing(string text) =>
        "%" + string.Concat(text.Where(c => !char.IsControl(c)).Select(c => c is '%' or '_' or '!' ? $"!{c}" : $"{c}")) + "%";
}
