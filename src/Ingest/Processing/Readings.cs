using System.IO.Compression;
using System.Text.Json;
using MemoPipeline.Extract;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ingest.Processing;

/// <summary>Converts between an extraction and the form in which it is stored.</summary>
internal static class Readings
{
    public static Reading From(Extraction extraction, StoredFile file, string model)
    {
        if (file.ExpectedNumber is { } expected && extraction.Memo.Number != expected)
        {
            extraction.Findings.Add(
                new Finding(
                    "/number",
                    "number_mismatch",
                    Outcome.Doubt,
                    $"The document was fetched as number {expected}.",
                    expected.Plain()
                )
            );
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(JsonSerializer.SerializeToUtf8Bytes(extraction, MemoJson.Options));
        }

        return new Reading(extraction.Memo, [.. extraction.Findings.Reasons()], extraction.Text, packed.ToArray(), model);
    }

    /// <summary>A stored extraction, and the file that it was read from.</summary>
    public static (Extraction Extraction, StoredFile File) LoadExtraction(this Session session, long id)
    {
        var (fileId, detail) = session.ExtractionById(id);
        using var gzip = new GZipStream(new MemoryStream(detail), CompressionMode.Decompress);
        return (JsonSerializer.Deserialize<Extraction>(gzip, MemoJson.Options)!, session.FileById(fileId)!);
    }
}
