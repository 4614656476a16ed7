using System.ComponentModel;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a PDF's words with their boxes, and sends pages that are pictures to OCR.</summary>
internal static class PdfReader
{
    public static SourceText Read(byte[] bytes, CancellationToken cancel, bool skipFontPrograms = true)
    {
        try
        {
            var ink = (skipFontPrograms ? TryWithoutFontPrograms(bytes, cancel) : null)
                ?? ReadPages(bytes, skipFontPrograms: false, cancel);
            var pages = ink.ConvertAll(page => page.NeedsOcr ? ReadScan(bytes, page, cancel) : page.Read());
            return pages.Exists(p => p.Words.Count > 0)
                ? PageLayout.ToText(pages)
                : throw new UserErrorException("The PDF has no text.");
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
            return claimed with { Words = claimed.Words.ConvertAll(word => word with { Confidence = 0.5 }) };
        }
    }

    // PdfPig reports a malformed file through many exception types.
    private static bool IsPdfFault(Exception e) =>
        e is not (UserErrorException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Null if PdfPig cannot do without some font's program after all.</summary>
    private static List<PdfPageContent>? TryWithoutFontPrograms(byte[] bytes, CancellationToken cancel)
    {
        try
        {
            return ReadPages(bytes, skipFontPrograms: true, cancel);
        }
        catch (Exception e) when (IsPdfFault(e))
        {
            return null;
        }
    }

    private static List<PdfPageContent> ReadPages(byte[] bytes, bool skipFontPrograms, CancellationToken cancel)
    {
        using var document = PdfDocument.Open(bytes);
        if (document.NumberOfPages > DocumentLimits.Pages)
        {
            throw new UserErrorException($"The PDF has {document.NumberOfPages} pages; the limit is {DocumentLimits.Pages}.");
        }

        if (skipFontPrograms)
        {
            new FontPrograms(document).SkipUnneeded();
        }

        document.AddPageFactory<PdfPageContent, PdfPageFactory>();
        var pages = new List<PdfPageContent>();
        for (var number = 1; number <= document.NumberOfPages; number++)
        {
            cancel.ThrowIfCancellationRequested();
            pages.Add(document.GetPage<PdfPageContent>(number));
        }

        return pages;
    }
}
