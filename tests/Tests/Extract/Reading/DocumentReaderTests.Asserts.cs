using MemoPipeline.Extract;

namespace MemoPipeline.Tests.Extract.Reading;

/// <summary>What the tests of each reader ask of the sample spin-off, once it is saved in their format.</summary>
internal static class SavedMemo
{
    /// <summary>The words that the tests mark up: the second part of the deliverable.</summary>
    public const string Marked = "12 Birch's";

    public const string Cancelled = "This adjustment is cancelled.";

    public static string[] Lines => SampleMemos.SpinOff.Split('\n');

    public static Extraction Read(byte[] file) => SampleMemos.Extractor.Extract(file, "memo");

    public static void SkipsReview(byte[] file)
    {
        var read = Read(file);
        Assert.Equal("", string.Join('\n', read.Checks.Doubts().Select(doubt => doubt.Message)));
        Assert.Empty(MemoFields.Changes(SampleMemos.Read(SampleMemos.SpinOff).Memo, read.Memo));
    }

    public static void IsDoubtedFor(string construct, byte[] file)
    {
        var messages = string.Join('\n', Read(file).Checks.Doubts().Select(doubt => doubt.Message));
        Assert.True(messages.Contains(construct, StringComparison.Ordinal), $"No doubt names {construct}: {messages}");
    }
}
