using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>Has PdfPig make <see cref="PdfPageContent"/> in place of its own pages, whose object for each letter costs more than all the rest.</summary>
internal sealed class PdfPageFactory(
    IPdfTokenScanner scanner,
    IResourceStore resources,
    ILookupFilterProvider filters,
    IPageContentParser parser,
    ParsingOptions options
) : BasePageFactory<PdfPageContent>(scanner, resources, filters, parser, options)
{
    protected override PdfPageContent ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations
    ) =>
        new PdfContentCollector(this, pageNumber, cropBox, userSpaceUnit, rotation, initialMatrix).Process(pageNumber, operations) with
        {
            Annotations = CountAnnotations(dictionary),
        };

    /// <summary>Stamps, notes and filled-in fields are drawn over the page, and are not among its words. Links show nothing.</summary>
    private int CountAnnotations(DictionaryToken page)
    {
        if (!page.TryGet(NameToken.Annots, PdfScanner, out ArrayToken? annotations))
        {
            return 0;
        }

        return annotations
            .Data.Select(token => token is IndirectReferenceToken reference ? PdfScanner.Get(reference.Data)?.Data : token)
            .OfType<DictionaryToken>()
            .Count(a => a.TryGet(NameToken.Subtype, out NameToken kind) && kind.Data is not ("Link" or "Popup" or "Highlight"));
    }
}
