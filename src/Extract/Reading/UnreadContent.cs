namespace MemoPipeline.Extract.Reading;

/// <summary>The ink that is not read in a document without pages, such as a saved web page or a Word file.</summary>
internal static class UnreadContent
{
    public const string Unread = "The document has a picture, which may hold terms.";
    public const string StruckOut = "Some of the text is struck out, or is a tracked change.";

    /// <summary>Leaves out one picture above the subject, and repeats of a note.</summary>
    public static List<Located<string>> ExceptLetterhead(List<Located<string>> unread, string text)
    {
        var subject = text.IndexOf("subject", StringComparison.OrdinalIgnoreCase);
        var letterhead = unread.FindIndex(ink => ink.Value == Unread && ink.At.Start < subject);
        return [.. unread.Where((_, i) => i != letterhead)];
    }
}
