namespace MemoPipeline.Terms.Text;

internal static class Quotes
{
    private const int Longest = 140;

    /// <summary>Text in quotation marks, cut to a length that fits in a message.</summary>
    public static string Short(string text) =>
        text.Length <= Longest ? $"\"{text.Trim()}\"" : $"\"{text.AsSpan(0, Longest - 3)}...\"";
}
