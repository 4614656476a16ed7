using System.Text;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>Has PdfPig make <see cref="PageWords"/> in place of its own pages, whose object for each letter costs more than all the rest.</summary>
internal sealed class WordPageFactory(
    IPdfTokenScanner scanner,
    IResourceStore resources,
    ILookupFilterProvider filters,
    IPageContentParser parser,
    ParsingOptions options
) : BasePageFactory<PageWords>(scanner, resources, filters, parser, options)
{
    protected override PageWords ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations
    ) => new WordCollector(this, pageNumber, cropBox, userSpaceUnit, rotation, initialMatrix).Process(pageNumber, operations);

    /// <summary>Joins glyphs into words by their baselines and advances, which are right even when no outlines were loaded.</summary>
    private sealed class WordCollector(
        WordPageFactory from,
        int page,
        CropBox crop,
        UserSpaceUnit unit,
        PageRotationDegrees rotation,
        TransformationMatrix initial
    )
        : BaseStreamProcessor<PageWords>(
            page,
            from.ResourceStore,
            from.PdfScanner,
            from.PageContentParser,
            from.FilterProvider,
            crop,
            unit,
            rotation,
            initial,
            from.ParsingOptions
        )
    {
        private const int FewestGlyphsOfText = 100;

        private readonly (double Height, double Area) size = (
            rotation.SwapsAxis ? crop.Bounds.Width : crop.Bounds.Height,
            crop.Bounds.Area
        );
        private readonly List<Word> words = [];
        private readonly StringBuilder text = new();
        private (double X, double Y, double End, double Size, bool Invisible) word;
        private double pictured;

        public override PageWords Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
        {
            PageNumber = pageNumberCurrent;
            CloneAllStates();
            ProcessOperations(operations);
            EndWord();
            return new PageWords(
                PageNumber,
                size.Height,
                words,
                NeedsOcr: pictured > size.Area / 4 && words.Sum(w => w.Text.Length) < FewestGlyphsOfText
            );
        }

        public override void RenderGlyph(
            IFont font,
            CurrentGraphicsState currentState,
            double fontSize,
            double pointSize,
            int code,
            string unicode,
            long currentOffset,
            in TransformationMatrix renderingMatrix,
            in TransformationMatrix textMatrix,
            in TransformationMatrix transformationMatrix,
            CharacterBoundingBox characterBoundingBox
        )
        {
            var start = transformationMatrix.Transform(textMatrix.Transform(renderingMatrix.Transform(new PdfPoint(0, 0))));
            var end = transformationMatrix.Transform(
                textMatrix.Transform(renderingMatrix.Transform(new PdfPoint(characterBoundingBox.Width, 0)))
            );

            // Slanted text is a watermark.
            var blank = string.IsNullOrWhiteSpace(unicode) || Math.Abs(end.Y - start.Y) > 0.3 * Math.Abs(end.X - start.X);
            if (blank || Math.Abs(start.Y - word.Y) > 0.2 * pointSize || Math.Abs(start.X - word.End) > 0.18 * pointSize)
            {
                EndWord();
            }

            if (!blank)
            {
                word =
                    text.Length > 0
                        ? word with
                        {
                            End = end.X,
                        }
                        : (
                            start.X,
                            start.Y,
                            end.X,
                            pointSize,
                            currentState.FontState.TextRenderingMode == TextRenderingMode.Neither
                        );
                text.Append(unicode);
            }
        }

        protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) => AddPicture();

        protected override void RenderInlineImage(InlineImage inlineImage) => AddPicture();

        // Drawing and structure say nothing about the words.
        public override void BeginSubpath() { }

        public override PdfPoint? CloseSubpath() => null;

        public override void StrokePath(bool close) { }

        public override void FillPath(FillingRule fillingRule, bool close) { }

        public override void FillStrokePath(FillingRule fillingRule, bool close) { }

        public override void MoveTo(double x, double y) { }

        public override void BezierCurveTo(double x2, double y2, double x3, double y3) { }

        public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) { }

        public override void LineTo(double x, double y) { }

        public override void Rectangle(double x, double y, double width, double height) { }

        public override void EndPath() { }

        public override void ClosePath() { }

        public override void ModifyClippingIntersect(FillingRule clippingRule) { }

        public override void BeginMarkedContent(
            NameToken name,
            NameToken? propertyDictionaryName,
            DictionaryToken? properties
        )
        { }

        public override void EndMarkedContent() { }

        public override void PaintShading(NameToken shadingName) { }

        protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) { }

        // A picture fills the unit square, so its area on the page is the matrix's determinant.
        private void AddPicture() =>
            pictured += Math.Abs(
                (CurrentTransformationMatrix.A * CurrentTransformationMatrix.D)
                    - (CurrentTransformationMatrix.B * CurrentTransformationMatrix.C)
            );

        private void EndWord()
        {
            if (text.Length > 0)
            {
                // Invisible text is some other program's OCR, whose confidence is unknown.
                words.Add(
                    new Word(
                        text.ToString(),
                        new Box(PageNumber, word.X, word.Y - (0.22 * word.Size), word.End - word.X, 1.1 * word.Size),
                        word.Invisible ? 0.5 : null
                    )
                );
                text.Clear();
            }
        }
    }
}
