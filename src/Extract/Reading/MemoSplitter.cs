namespace MemoPipeline.Extract.Reading;

/// <summary>Cuts a file that holds several memos, one after another, at their headers.</summary>
internal static partial class MemoSplitter
{
    public static List<SourceText> Split(SourceText file)
    {
        var starts = new List<int> { 0 };
        var previous = 0;
        foreach (var header in NumberedHeader().EnumerateMatches(file.Flat))
        {
            // What stands before the first memo, such as a covering note, belongs to it.
            if (MemoDetector.HasTermsOrClosing(file.Flat.AsSpan(previous, header.Index - previous)))
            {
                starts.Add(file.ToOriginal(new TextSpan(header.Index, header.Index + 1)).Start);
                previous = header.Index;
            }
        }

        if (starts.Count > DocumentLimits.MemosInAFile)
        {
            throw new UserErrorException($"The file holds {starts.Count} memos; the limit is {DocumentLimits.MemosInAFile}.");
        }

        var ends = starts.Skip(1).Append(file.Original.Length);
        return starts.Count == 1 ? [file] : [.. starts.Zip(ends, (start, end) => file.Slice(new TextSpan(start, end)))];
    }

    [GeneratedRegex(
        @"(?<!see (?:OCC )?(?:information )?memos? )(?:\bmemo )?# ?[0-9]{4,6} (?:to ?:[a-z ]{1,40})?date ?:[^#]{0,60}?subject ?:",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex NumberedHeader();
}
