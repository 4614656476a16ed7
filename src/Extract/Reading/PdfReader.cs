using System.Text;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Exceptions;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a PDF's words with their boxes, and sends pages that are only pictures to OCR.</summary>
internal static class PdfReader
{
    public static SourceText Read(byte[] bytes, CancellationToken cancel, bool skipFontPrograms = true)
    {
        try
        {
            var pages = (skipFontPrograms ? TryWithoutFontPrograms(bytes, cancel) : null) ?? ReadPages(bytes, null, cancel)!;
            pages = [.. pages.Select(page => page.NeedsOcr ? page with { Words = OcrReader.Read(bytes, page.Number, page.Height, cancel) } : page)];
            return pages.Exists(p => p.Words.Count > 0) ? PageLayout.ToText(pages) : throw new UserErrorException("The PDF has no text.");
        }
        catch (PdfDocumentEncryptedException e)
        {
            throw new UserErrorException("The PDF is password-protected. Save a copy without the password.", e);
        }
        catch (Exception e) when (IsPdfFault(e))
        {
            throw new UserErrorException($"The PDF is damaged: {e.Message}", e);
        }
    }

    // PdfPig reports a malformed file through many exception types.
    private static bool IsPdfFault(Exception e) => e is not (UserErrorException or OperationCanceledException or OutOfMemoryException);

    private static List<PageWords>? TryWithoutFontPrograms(byte[] bytes, CancellationToken cancel)
    {
        try
        {
            return ReadPages(bytes, new FontSkippingFilters(), cancel);
        }
        catch (Exception e) when (IsPdfFault(e))
        {
            return null;
        }
    }

    /// <summary>Null if a font turns out to need the program that was skipped.</summary>
    private static List<PageWords>? ReadPages(byte[] bytes, FontSkippingFilters? filters, CancellationToken cancel)
    {
        using var document = PdfDocument.Open(bytes, new ParsingOptions { FilterProvider = filters });
        if (document.NumberOfPages > Limits.Pages)
        {
            throw new UserErrorException($"The PDF has {document.NumberOfPages} pages; the limit is {Limits.Pages}.");
        }

        var pages = new List<PageWords>();
        foreach (var page in document.GetPages())
        {
            cancel.ThrowIfCancellationRequested();
            if (filters is { Skipped: true } && !FontSkippingFilters.FontsDescribeThemselves(document, page))
            {
                return null;
            }

            var scanned = page.Letters.Count < 100 && page.GetImages().Sum(i => i.BoundingBox.Area) > page.Width * page.Height / 4;
            pages.Add(new PageWords(page.Number, page.Height, Words(page), scanned));
        }

        return pages;
    }

    /// <summary>Joins letters by their baselines and advances, which are right even when glyph outlines were not loaded.</summary>
    private static List<Word> Words(Page page)
    {
        var words = new List<Word>();
        var text = new StringBuilder();
        Letter? first = null, last = null;
        foreach (var letter in page.Letters)
        {
            var blank = string.IsNullOrWhiteSpace(letter.Value) || Math.Abs(letter.EndBaseLine.Y - letter.StartBaseLine.Y) > 0.3 * Math.Abs(letter.Width);
            if (last is not null && (blank || !Follows(last, letter)))
            {
                Flush();
            }

            if (!blank)
            {
                (first, last) = (first ?? letter, letter);
                text.Append(letter.Value);
            }
        }

        Flush();
        return words;

        void Flush()
        {
            if (first is not null && last is not null)
            {
                var size = first.PointSize;
                var box = new Box(page.Number, first.StartBaseLine.X, first.StartBaseLine.Y - (0.22 * size), last.EndBaseLine.X - first.StartBaseLine.X, 1.1 * size);

                // Invisible text is some other program's OCR, whose confidence is unknown.
                words.Add(new Word(text.ToString(), box, first.RenderingMode == TextRenderingMode.Neither ? 0.5 : null));
            }

            (first, last, text.Length) = (null, null, 0);
        }
    }

    private static bool Follows(Letter before, Letter letter) =>
        Math.Abs(letter.StartBaseLine.Y - before.StartBaseLine.Y) < 0.2 * letter.PointSize
        && Math.Abs(letter.StartBaseLine.X - before.EndBaseLine.X) < 0.18 * letter.PointSize;
}
