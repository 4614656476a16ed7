namespace MemoPipeline.Extract.Reading;

/// <summary>What one document may cost.</summary>
internal static class DocumentLimits
{
    public const int Bytes = 50 * 1024 * 1024;
    public const int Pages = 500;
    public const int MemosInAFile = 500;

    /// <summary>Of strikes, or of series. Further rows are left unread, which sends the memo to review.</summary>
    public const int TableRows = 5000;

    /// <summary>In one memo, of labels, and of formulas and examples. With more, it goes to review unchecked.</summary>
    public const int Labels = 300;

    /// <summary>In one memo, counting the names beside the rows of a table. With more, it goes to review unchecked.</summary>
    public const int Sentences = TableRows + 1000;

    public static readonly TimeSpan Time = TimeSpan.FromMinutes(2);

    public const string TooLarge = "The file is larger than the limit of 50 MB.";
}
