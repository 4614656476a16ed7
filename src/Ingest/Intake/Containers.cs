using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Tables;
using MimeKit;

namespace MemoPipeline.Ingest.Intake;

/// <param name="Numbers">The memos that an e-mail links to. The links themselves are never followed.</param>
internal sealed record Contents(List<Arrival> Files, List<int> Numbers, int Ignored);

/// <summary>Opens zips and saved e-mails, in memory.</summary>
internal static partial class Containers
{
    private const int MostEntries = 20_000;
    private const long LargestUnpacked = 300 * 1024 * 1024;
    private const int DeepestNesting = 3;
    private const string Inside = " > ";

    /// <summary>The contents, or null if the file is no container.</summary>
    public static Contents? Open(StoredFile file, byte[] bytes)
    {
        var extension = FileTypes.Extension(file.Name);
        var zip =
            extension == ".zip"
            || (bytes.AsSpan().StartsWith("PK\x03\x04"u8) && !Workbook.IsWorkbook(bytes) && extension is "" or ".pdf");
        if ((!zip && extension != ".eml") || bytes.Length == 0)
        {
            return null;
        }

        if (file.Source.AsSpan().Count(Inside) >= DeepestNesting)
        {
            throw new UserErrorException($"Zips and e-mails are opened {DeepestNesting} deep at most.");
        }

        try
        {
            var contents = zip ? Unzip(file, bytes) : OpenMail(file, bytes);
            return contents.Files.Count + contents.Numbers.Count > 0
                ? contents
                : throw new UserErrorException(
                    zip ? "The zip holds no memo or listing." : "The e-mail has no memo attached or linked."
                );
        }
        catch (Exception e) when (e is InvalidDataException or FormatException or IOException or NotSupportedException)
        {
            throw new UserErrorException($"The {(zip ? "zip" : "e-mail")} is damaged or cut off: {e.Message}", e);
        }
    }

    private static Contents Unzip(StoredFile file, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var entries = zip.Entries.Where(e => e.Name.Length > 0).ToList();
        var candidates = entries.FindAll(e => FileTypes.MayBeTaken(e.Name));
        if (entries.Count > MostEntries || candidates.Sum(e => Math.Min(e.Length, Limits.Bytes)) > LargestUnpacked)
        {
            throw new UserErrorException(
                $"The zip is past the limit of {MostEntries} files or 300 MB unpacked. Unpack it and ingest the folder."
            );
        }

        var files = candidates
            .Select(entry =>
            {
                if (entry.IsEncrypted || entry.Length > Limits.Bytes)
                {
                    return new Arrival(entry.Name, file.Source + Inside + entry.FullName, null)
                    {
                        Size = entry.Length,
                        Refusal = entry.IsEncrypted ? "The zip is password-protected." : Limits.TooLarge,
                    };
                }

                using var stream = entry.Open();
                return Part(
                    file,
                    entry.FullName,
                    DiskFiles.ReadAtMost(stream, entry.Length)
                        ?? throw new InvalidDataException($"{entry.Name} is longer than it says.")
                );
            })
            .OfType<Arrival>()
            .ToList();
        return new Contents(files, [], entries.Count - files.Count);
    }

    private static Contents OpenMail(StoredFile file, byte[] bytes)
    {
        using var message = MimeMessage.Load(new MemoryStream(bytes));
        var (files, numbers, bodies, ignored) = (new List<Arrival>(), new List<int>(), new List<string>(), 0);
        using var parts = new MimeIterator(message);
        while (parts.MoveNext())
        {
            if (parts.Current is TextPart { FileName: null } text)
            {
                numbers.AddRange(MemoLink().Matches(text.Text).Select(m => Numbers.ParseInt(m.Groups[1].ValueSpan)));
                bodies.AddRange(text.IsPlain ? [text.Text] : []);
            }
            else if (parts.Current is MimePart { Content: { } content } part)
            {
                using var decoded = new MemoryStream();
                content.DecodeTo(decoded);
                var attachment = Part(file, part.FileName ?? "attachment", decoded.ToArray());
                files.AddRange(attachment is null ? [] : [attachment]);
                ignored += attachment is null ? 1 : 0;
            }
        }

        // A memo may have been pasted into the message itself.
        files.AddRange(
            bodies
                .Where(body => files.Count == 0 && PastedMemo().IsMatch(body))
                .Select(body => Part(file, "message.txt", Encoding.UTF8.GetBytes(body))!)
                .ToList()
        );
        return new Contents(files, [.. numbers.Distinct()], ignored);
    }

    private static Arrival? Part(StoredFile parent, string path, byte[] bytes) =>
        FileTypes.IsTaken(path, bytes)
            ? new Arrival(Path.GetFileName(path), parent.Source + Inside + path, new Original(bytes))
            : null;

    // Mail filters rewrite links with their punctuation escaped.
    [GeneratedRegex(@"infomemos(?:\?|%3F|-3F)number(?:=|%3D|-3D)([0-9]{4,6})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex MemoLink();

    [GeneratedRegex(@"#[0-9]{5}\s{1,200}date:", RegexOptions.IgnoreCase)]
    private static partial Regex PastedMemo();
}
