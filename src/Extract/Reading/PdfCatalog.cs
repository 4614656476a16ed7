using UglyToad.PdfPig;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>A file inside a PDF.</summary>
internal sealed record PdfAttachment(string Name, byte[] Bytes);

/// <summary>What a PDF holds beside its pages.</summary>
internal static class PdfCatalog
{
    /// <summary>
    /// Entries for finding one's way, describing and signing. Layers and fields are judged on the pages that use them.
    /// </summary>
    private static readonly NameSet Harmless = new(
        """
        Type Version Extensions Pages PageLabels PageLayout PageMode ViewerPreferences Dests Outlines Threads URI Metadata
        Lang StructTreeRoot MarkInfo OutputIntents PieceInfo SpiderInfo Perms Legal DSS OCProperties AcroForm Names OpenAction
        Collection AF
        """
    );

    public static List<string> Doubts(PdfDocument document)
    {
        var (catalog, scanner) = (document.Structure.Catalog.CatalogDictionary, document.Structure.TokenScanner);
        var notes = catalog
            .Data.Keys.Where(key => !Harmless.Has(key))
            .Select(key => $"the entry /{key}, which is not understood")
            .ToList();
        var opening = scanner.Entry<DictionaryToken>(catalog, "OpenAction");
        if (
            scanner.Entry<DictionaryToken>(catalog, "Names")?.Data.ContainsKey("JavaScript") == true
            || (
                opening is not null
                && (scanner.Entry<NameToken>(opening, "S")?.Data != "GoTo" || opening.Data.ContainsKey("Next"))
            )
        )
        {
            notes.Add("a script or an action that runs when it is opened");
        }

        if (scanner.Entry<DictionaryToken>(catalog, "AcroForm")?.Data.ContainsKey("XFA") == true)
        {
            notes.Add("an XFA form, which some viewers show in place of its pages");
        }

        return notes.ConvertAll(note => $"The PDF has {note}.");
    }

    public static List<PdfAttachment> Attachments(PdfDocument document)
    {
        if (!document.Advanced.TryGetEmbeddedFiles(out var files))
        {
            return [];
        }

        return files.Count > DocumentLimits.MemosInAFile || files.Sum(file => (long)file.Bytes.Length) > DocumentLimits.Bytes
            ? throw new UserErrorException(
                $"The files inside the PDF are past the limit of {DocumentLimits.MemosInAFile} files or 50 MB."
            )
            :
            [
                .. files.Select(file => new PdfAttachment(
                    file.FileSpecification is "" ? file.Name : file.FileSpecification,
                    file.Bytes.ToArray()
                )),
            ];
    }
}
