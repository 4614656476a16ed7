using System.Diagnostics;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Holdings.References;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ingest.Telemetry;
using MemoPipeline.Ledger.References;
using MemoPipeline.Store.Files;
using MemoPipeline.Tables;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Ingest.Processing;

/// <summary>What a file turned out to hold. At most one part is set.</summary>
internal sealed record FileContent
{
    public List<Extraction>? Memos { get; init; }
    public Listing? Listing { get; init; }
    public ReferenceFile? Reference { get; init; }
    public ContainerContents? Contents { get; init; }

    /// <summary>Why it is plainly no memo.</summary>
    public string? PassedOver { get; init; }
    public string? Error { get; init; }
}

/// <summary>The one way in which any file is read: for <c>extract</c>, <c>ingest</c>, an inbox, an upload or a fetch.</summary>
internal static class FileReader
{
    public static FileContent Read(StoredFile file, byte[] bytes, Extractor extractor)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return Recognise(file, bytes, extractor);
        }
        catch (NoMemoException e)
        {
            return new FileContent { PassedOver = e.Message };
        }
        catch (Exception e) when (e.GetBaseException() is not OutOfMemoryException)
        {
            return new FileContent
            {
                Error = e is UserErrorException or TableException ? e.Message : $"The file could not be read: {e.Message}",
            };
        }
        finally
        {
            Metrics.ReadSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }

    /// <summary>The memos in a file and in whatever it holds, each with its source. What could not be read goes to <paramref name="faults"/>.</summary>
    /// <param name="notes">What came with it in an e-mail.</param>
    public static List<(string Source, Extraction Memo)> MemosIn(
        string name,
        string source,
        byte[] bytes,
        Extractor extractor,
        List<string> faults,
        List<MailNote>? notes = null
    )
    {
        var content = Read(
            new StoredFile
            {
                Name = name,
                Source = source,
                MailNotes = MailNote.ToJson(notes ?? []),
            },
            bytes,
            extractor
        );
        var isPart = source.Contains(ContainerContents.Inside, StringComparison.Ordinal);
        if ((content.Error ?? content.Contents?.Fault) is { } error)
        {
            faults.Add(isPart ? $"{name}: {error}" : error);
        }
        else if (!isPart && content is { Memos: null, Contents: null })
        {
            faults.Add(content.PassedOver ?? "The file is a listing of memos or a settlements report, which ingest takes.");
        }

        var parts = content.Contents?.Files.Where(part => part.Content is not null) ?? [];
        return
        [
            .. (content.Memos ?? []).Select(memo => (source, memo)),
            .. parts.SelectMany(part => MemosIn(part.Name, part.Source, part.Content!.Bytes, extractor, faults, part.MailNotes)),
        ];
    }

    private static FileContent Recognise(StoredFile file, byte[] bytes, Extractor extractor)
    {
        if (Containers.Open(file, bytes) is { } contents)
        {
            return new FileContent { Contents = contents };
        }

        var extension = FileTypes.Extension(file.Name);
        var isDocument = DocumentReader.IsDocument(bytes);
        if (!isDocument && SettlementsReport.IsReport(bytes))
        {
            return new FileContent { Reference = SettlementsReport.Read(bytes, file.Name) };
        }

        if (
            !isDocument
            && extension is not (".pdf" or ".docx")
            && ListingReader.Read(bytes) is { Entries.Count: var rows } listing
        )
        {
            // A memo's own page may link to the search, and so pass for a page of no results.
            if (rows > 0 || !MemoDetector.HoldsMemo(HtmlReader.Read(TextDecoder.Decode(bytes)).Text.Flat))
            {
                return new FileContent { Listing = listing };
            }
        }

        if (!isDocument && extension is ".csv" or ".tsv" or ".xlsx" && !string.IsNullOrWhiteSpace(TextDecoder.Decode(bytes)))
        {
            return new FileContent
            {
                Error =
                    "The table is not an OCC listing: no header row has the columns number, post date and title. Positions go to the Positions page, and a security master to reconcile.",
            };
        }

        // What OCC serves under a memo's number is a memo, however little it looks like one.
        var insist = file.Insisted || file.ExpectedNumber is not null;
        var memos = extractor.ExtractAll(bytes, file.Name, insist);
        if (!insist && memos is [{ Memo.Number: null } only] && MailText.IsCoverNote(only.Text))
        {
            return new FileContent
            {
                PassedOver = "The text is a cover note: it points to an attached memo, and is none itself.",
            };
        }

        var notes = MailNote.Parse(file.MailNotes);
        memos.ForEach(memo => CoverCheck.Run(memo, notes));
        return new FileContent { Memos = memos };
    }
}
