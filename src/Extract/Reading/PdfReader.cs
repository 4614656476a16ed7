using System.ComponentModel;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a PDF's words with their boxes, and sends pages that are pictures to OCR.</summary>
internal static class PdfReader
{
    private sealed record PdfFile(List<PdfPageContent> Pages, List<string> Doubts, List<PdfAttachment> Attachments);

    public static SourceText Read(byte[] bytes, CancellationToken cancel, bool skipFontPrograms = true)
    {
        try
        {
            var file = (skipFontPrograms ? TryWithoutFontPrograms(bytes, cancel) : null)
                ?? Open(bytes, skipFontPrograms: false, cancel);
            var pages = file.Pages.ConvertAll(page => page.NeedsOcr ? ReadScan(bytes, page, cancel) : page.Read());
            if (!pages.Exists(p => p.Words.Count > 0) && file.Attachments.Count == 0)
            {
                throw new UserErrorException("The PDF has no text.");
            }

            var text = PageLayout.ToText(pages).Doubted(file.Doubts);
            text.Attachments.AddRange(file.Attachments);
            return text;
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

    private static PageWords ReadScan(byte[] pdf, PdfPageContent page, CancellationToken cancel)
    {
        try
        {
            return OcrReader.ReadPdfPage(pdf, page.Number, cancel);
        }
        catch (UserErrorException e) when (e.InnerException is Win32Exception && !page.IsGibberish && page.Read().Words.Count > 0)
        {
            // With no OCR program here, the text under the picture is all there is, and it counts as a scan's.
            var claimed = page.Read();
            return claimed with
            {
                Words = claimed.Words.ConvertAll(word => word with { Confidence = PageWord.UnknownConfidence }),
            };
        }
    }

    // PdfPig reports a malformed file through many exception types.
    private static bool IsPdfFault(Exception e) =>
        e is not (UserErrorException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Null if PdfPig cannot do without some font's program after all.</summary>
    private static PdfFile? TryWithoutFontPrograms(byte[] bytes, CancellationToken cancel)
    {
        try
        {
            return Open(bytes, skipFontPrograms: true, cancel);
        }
        catch (Exception e) when (IsPdfFault(e))
        {
            return null;
        }
    }

    private static PdfFile Open(byte[] bytes, bool skipFontPrograms, CancellationToken cancel)
    {
        var complaints = new PdfComplaints();
        using var document = PdfDocument.Open(bytes, new ParsingOptions { Logger = complaints });
        if (document.NumberOfPages > DocumentLimits.Pages)
        {
            throw new UserErrorException($"The PDF has {document.NumberOfPages} pages; the limit is {DocumentLimits.Pages}.");
        }

        var fonts = new FontPrograms(document);
        if (skipFontPrograms)
        {
            fonts.SkipUnneeded();
        }

        var pages = ReadPages(document, complaints, cancel);
        if (fonts.HasTwoReadings)
        {
            CompareWithGlyphs(bytes, pages, cancel);
        }

        return new PdfFile(pages, PdfCatalog.Doubts(document), PdfCatalog.Attachments(document));
    }

    private static List<PdfPageContent> ReadPages(PdfDocument document, PdfComplaints complaints, CancellationToken cancel)
    {
        document.AddPageFactory<PdfPageContent, PdfPageFactory>();
        var pages = new List<PdfPageContent>();
        for (var number = 1; number <= document.NumberOfPages; number++)
        {
            cancel.ThrowIfCancellationRequested();
            complaints.First = null;
            pages.Add(document.GetPage<PdfPageContent>(number));
            if (complaints.First is { } complaint)
            {
                pages[^1].Doubt("a part that could not be read", complaint);
            }
        }

        return pages;
    }

    /// <summary>A viewer draws the glyphs that a font's encoding names, whatever its Unicode map says that they mean.</summary>
    private static void CompareWithGlyphs(byte[] bytes, List<PdfPageContent> pages, CancellationToken cancel)
    {
        using var document = PdfDocument.Open(bytes);
        new FontPrograms(document).DropSecondReadings();
        foreach (var (page, drawn) in pages.Zip(ReadPages(document, new PdfComplaints(), cancel)))
        {
            if (Figures(page) != Figures(drawn))
            {
                page.Doubt("a font that shows other characters than it gives as text");
            }
        }

        // Small letters are left out, as a ligature is one glyph for two of them.
        static string Figures(PdfPageContent page) =>
            string.Concat(page.Text.Where(c => char.IsAsciiDigit(c) || char.IsAsciiLetterUpper(c) || c == '.'));
    }
}
