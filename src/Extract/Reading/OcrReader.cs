using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads scanned pages and pictures with the optional programs pdftoppm and tesseract.</summary>
internal static class OcrReader
{
    private const int Dpi = 300;
    private const string MostPixels = "6000";
    private const double PointsPerPixel = 72.0 / Dpi;

    /// <summary>A reading with a lower mean confidence is probably of a page that lies on its side or its head.</summary>
    private const double LeastUprightConfidence = 0.6;

    // Tesseract's modes: one block of text, which keeps a label on the line of its value; and finding the orientation first.
    private const string AsOneBlock = "6";
    private const string AnyWayUp = "1";

    public static bool IsPicture(ReadOnlySpan<byte> bytes) =>
        bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xff, 0xd8, 0xff, ..]
        || bytes.StartsWith("II*\0"u8)
        || bytes.StartsWith("MM\0*"u8);

    public static PageWords ReadPdfPage(byte[] pdf, int page, CancellationToken cancel)
    {
        string[] area = ["-cropbox", "-W", MostPixels, "-H", MostPixels, "-f", page.Plain(), "-l", page.Plain()];
        var image = Run("pdftoppm", ["-r", Dpi.Plain(), "-gray", .. area, "-"], pdf, cancel);
        return ReadPicture(image, cancel, page)[0];
    }

    /// <summary>One page, or the several of a TIFF.</summary>
    public static List<PageWords> ReadPicture(byte[] image, CancellationToken cancel, int firstPage = 1)
    {
        var pages = Recognise(image, AsOneBlock, firstPage, cancel);
        if (MeanConfidence(pages) >= LeastUprightConfidence)
        {
            return pages;
        }

        var turned = Recognise(image, AnyWayUp, firstPage, cancel);
        return MeanConfidence(turned) > MeanConfidence(pages) ? turned : pages;
    }

    private static double MeanConfidence(List<PageWords> pages) => pages.SelectMany(p => p.Words).Average(w => w.Confidence) ?? 1;

    private static List<PageWords> Recognise(byte[] image, string mode, int firstPage, CancellationToken cancel)
    {
        var table = Run("tesseract", ["stdin", "stdout", "--psm", mode, "--dpi", Dpi.Plain(), "tsv"], image, cancel);
        var rows = TextDecoder.Decode(table).Split('\n').Select(line => line.TrimEnd('\r').Split('\t'));
        var pages = new List<PageWords>();
        var lines = new List<(PageBox Box, List<PageWord> Words)>();

        // Columns: level, page, block, paragraph, line, word, left, top, width, height, confidence, text.
        foreach (var row in rows.Where(r => r is ["1" or "4" or "5", _, _, _, _, _, _, _, _, _, _, _]))
        {
            var (left, top, width, height) = (Points(row[6]), Points(row[7]), Points(row[8]), Points(row[9]));
            if (row[0] == "1")
            {
                pages.Add(new PageWords(firstPage + pages.Count, height, []) { Width = width });
                continue;
            }

            var box = new PageBox(pages[^1].Number, left, pages[^1].Height - top - height, width, height);
            if (row[0] == "4")
            {
                lines.Add((box, []));
            }
            else if (!string.IsNullOrWhiteSpace(row[11]))
            {
                lines[^1].Words.Add(new PageWord(row[11], box, double.Parse(row[10], CultureInfo.InvariantCulture) / 100));
            }
        }

        return pages.Count > 0
            ? pages.ConvertAll(page => Straighten(page, lines.FindAll(l => l.Box.Page == page.Number && l.Words.Count > 0)))
            : throw new UserErrorException("The picture is damaged or cut off.");
    }

    /// <summary>Turns the page so that most lines run from left to right, and gives each word the height of its line.</summary>
    private static PageWords Straighten(PageWords page, List<(PageBox Box, List<PageWord> Words)> lines)
    {
        var turns = lines
            .Where(line => line.Words.Count > 2)
            .Select(line =>
                TextRotation.Of(line.Words[^1].Box.X - line.Words[0].Box.X, line.Words[^1].Box.Y - line.Words[0].Box.Y)
            );
        var turn = turns.CountBy(t => t).OrderByDescending(t => t.Value).FirstOrDefault().Key;
        var words =
            from line in lines
            let level = turn.Upright(line.Box, page.Width, page.Height)
            from word in line.Words
            select word with
            {
                Box = turn.Upright(word.Box, page.Width, page.Height) with { Y = level.Y, Height = level.Height },
            };
        var (width, height) = turn.IsSideways ? (page.Height, page.Width) : (page.Width, page.Height);
        return new PageWords(page.Number, height, [.. words])
        {
            Width = width,
            Turn = turn,
            Unread = lines.Count == 0 ? [$"Page {page.Number} has no words."] : [],
        };
    }

    private static double Points(string pixels) => Numbers.ParseInt(pixels) * PointsPerPixel;

    private static byte[] Run(string program, string[] arguments, byte[] input, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // With its default threads, tesseract is several times slower on a small machine.
        start.Environment["OMP_THREAD_LIMIT"] = "1";
        try
        {
            using var process = Process.Start(start)!;
            using var stop = cancel.Register(process.Kill);
            using var output = new MemoryStream();
            var reading = process.StandardOutput.BaseStream.CopyToAsync(output, CancellationToken.None);
            var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
            using (var stdin = process.StandardInput.BaseStream)
            {
                stdin.Write(input);
            }

            reading.Wait(cancel);
            process.WaitForExit();
            return process.ExitCode == 0
                ? output.ToArray()
                : throw new UserErrorException($"The document is a picture, and {program} failed on it: {errors.Result.Trim()}");
        }
        catch (Win32Exception e)
        {
            throw new UserErrorException(
                "The document is a picture, and reading it needs OCR. Install the packages tesseract-ocr and poppler-utils, then retry.",
                e
            );
        }
    }
}
