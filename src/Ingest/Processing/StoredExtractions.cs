using System.IO.Compression;
using System.Text.Json;
using MemoPipeline.Extract;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Memos;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Converts between an extraction and the form in which it is stored.</summary>
internal static class StoredExtractions
{
    /// <summary>Doubts the first memo of a file that was fetched under another number.</summary>
    public static void CheckNumber(Extraction extraction, StoredFile file)
    {
        if (file.ExpectedNumber is { } expected && extraction.Part == 0 && extraction.Memo.Number != expected)
        {
            extraction.Checks.Add(
                new CheckResult(
                    FieldPath.Memo.Number,
                    DoubtKind.NumberMismatch,
                    CheckOutcome.Doubt,
                    $"The document was fetched as number {expected}.",
                    expected.Plain()
                )
            );
        }
    }

    public static MemoReading From(Extraction extraction, string model)
    {
        var packed = Pack(extraction);
        return new MemoReading(extraction.Memo, [.. extraction.Checks.Doubts()], extraction.Text, packed, model)
        {
            Part = extraction.Part,
            IsClear = extraction is { NeedsReview: false, Unclear: [] },
            CompareWith = detail => Compare(Unpack(packed), Unpack(detail)),
        };
    }

    /// <summary>A stored extraction, and the file that it was read from.</summary>
    public static (Extraction Extraction, StoredFile File) Load(Session session, long id)
    {
        var (fileId, detail) = new Extractions(session).ById(id);
        return (Unpack(detail), new FileQueue(session).ById(fileId)!);
    }

    private static CopyDifference Compare(Extraction here, Extraction there) =>
        new(CopyComparer.OnlyIn(here, there), CopyComparer.OnlyIn(there, here));

    private static byte[] Pack(Extraction extraction)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(JsonSerializer.SerializeToUtf8Bytes(extraction, MemoJson.Options));
        }

        return packed.ToArray();
    }

    public static Extraction Unpack(byte[] detail)
    {
        using var gzip = new GZipStream(new MemoryStream(detail), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<Extraction>(gzip, MemoJson.Options)!;
    }
}
