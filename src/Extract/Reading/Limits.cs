namespace MemoPipeline.Extract.Reading;

/// <summary>What one document may cost. Past any of these it is refused.</summary>
internal static class Limits
{
    public const int Bytes = 50 * 1024 * 1024;
    public const int Pages = 500;
    public static readonly TimeSpan Time = TimeSpan.FromMinutes(2);

    public const string TooLarge = "The file is larger than the limit of 50 MB.";
}
