using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a scanned page with the optional programs pdftoppm and tesseract.</summary>
internal static class OcrReader
{
    private const int Dpi = 300;
    private const double PointsPerPixel = 72.0 / Dpi;

    public static List<Word> Read(byte[] pdf, int page, double pageHeight, CancellationToken cancel)
    {
        var image = Run(
            "pdftoppm",
            [
                "-r",
                Dpi.Plain(),
                "-gray",
                "-x",
                "0",
                "-y",
                "0",
                "-W",
                "6000",
                "-H",
                "6000",
                "-f",
                page.Plain(),
                "-l",
                page.Plain(),
                "-",
            ],
            pdf,
            cancel
        );
        var table = Run("tesseract", ["stdin", "stdout", "--psm", "6", "--dpi", Dpi.Plain(), "tsv"], image, cancel);

        // Columns: level, page, block, paragraph, line, word, left, top, width, height, confidence, text. A word takes its line's height.
        var words = new List<Word>();
        var (bottom, height) = (0.0, 0.0);
        foreach (
            var row in TextDecoder
                .Decode(table)
                .Split('\n')
                .Select(line => line.TrimEnd('\r').Split('\t'))
                .Where(r => r.Length == 12)
        )
        {
            if (row[0] == "4")
            {
                (bottom, height) = (pageHeight - Points(row[7]) - Points(row[9]), Points(row[9]));
            }
            else if (row[0] == "5" && !string.IsNullOrWhiteSpace(row[11]))
            {
                words.Add(
                    new Word(
                        row[11],
                        new Box(page, Points(row[6]), bottom, Points(row[8]), height),
                        double.Parse(row[10], CultureInfo.InvariantCulture) / 100
                    )
                );
            }
        }

        return words;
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
                : throw new UserErrorException($"The PDF is a scan, and {program} failed on it: {errors.Result.Trim()}");
        }
        catch (Win32Exception e)
        {
            throw new UserErrorException(
                "The PDF is a scan, and reading it needs OCR. Install the packages tesseract-ocr and poppler-utils, then retry.",
                e
            );
        }
    }
}
