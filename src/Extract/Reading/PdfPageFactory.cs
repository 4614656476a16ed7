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

/// <summary>
/// Has PdfPig make <see cref="PdfPageContent"/> in place of its own pages, whose object for each letter costs more than all the
/// rest.
/// </summary>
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
    )
    {
        var (width, height) = (cropBox.Bounds.Width, cropBox.Bounds.Height);
        var content = rotation.SwapsAxis
            ? new PdfPageContent(pageNumber, height, width)
            : new PdfPageContent(pageNumber, width, height);
        PdfAnnotations.Doubt(dictionary, PdfScanner, content);
        return new PdfContentCollector(this, content, cropBox, userSpaceUnit, rotation, initialMatrix).Process(
            pageNumber,
            operations
        );
    }
}
