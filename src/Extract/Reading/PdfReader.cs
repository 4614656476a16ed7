using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads a PDF's words with their boxes, and sends pages that are only pictures to OCR.</summary>
internal static class PdfReader
{
    public static SourceText Read(byte[] bytes, CancellationToken cancel, bool skipFontPrograms = true)
    {
        try
        {
            var pages = (skipFontPrograms ? TryWithoutFontPrograms(bytes, cancel) : null)
                ?? ReadPages(bytes, skipFontPrograms: false, cancel);
            pages =
            [
                .. pages.Select(page =>
                    page.NeedsOcr ? page with { Words = OcrReader.Read(bytes, page.Number, page.Height, cancel) } : page
                ),
            ];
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

    // PdfPig reports a malformed file through many exception types.
    private static bool IsPdfFault(Exception e) =>
        e is not (UserErrorException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Null if PdfPig cannot do without some font's program after all.</summary>
    private static List<PageWords>? TryWithoutFontPrograms(byte[] bytes, CancellationToken cancel)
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

    private static List<PageWords> ReadPages(byte[] bytes, bool skipFontPrograms, CancellationToken cancel)
    {
        using var document = PdfDocument.Open(bytes);
        if (document.NumberOfPages > Limits.Pages)
        {
            throw new UserErrorException($"The PDF has {document.NumberOfPages} pages; the limit is {Limits.Pages}.");
        }

        if (skipFontPrograms)
        {
            new FontPrograms(document).SkipUnneeded();
        }

        document.AddPageFactory<PageWords, WordPageFactory>();
        var pages = new List<PageWords>();
        for (var number = 1; number <= document.NumberOfPages; number++)
        {
            cancel.ThrowIfCancellationRequested();
            pages.Add(document.GetPage<PageWords>(number));
        }

        return pages;
    }
}
