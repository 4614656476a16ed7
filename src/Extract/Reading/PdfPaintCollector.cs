using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;
using UglyToad.PdfPig.Graphics.Core;
using UglyToad.PdfPig.Tokens;

namespace MemoPipeline.Extract.Reading;

/// <summary>Notes all that is drawn on a page but its text: paths, pictures, clipping and layers.</summary>
internal abstract class PdfPaintCollector(
    PdfPageFactory from,
    PdfPageContent content,
    CropBox crop,
    UserSpaceUnit unit,
    PageRotationDegrees rotation,
    TransformationMatrix initial
)
    : BaseStreamProcessor<PdfPageContent>(
        content.Number,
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
    private const string Layer = "a layer, which can be shown or hidden";

    /// <summary>PdfPig recurses into forms, and a stack overflow cannot be caught.</summary>
    private const int DeepestForms = 40;

    private readonly Stack<Surroundings> saved = new();
    private readonly List<PdfFigure> path = [];
    private bool pathClips;
    private int formDepth;

    /// <summary>What PdfPig's own state does not keep.</summary>
    /// <param name="Clip">The bounds of the area that can be drawn in.</param>
    /// <param name="IsClipShaped">That area does not fill its bounds.</param>
    /// <param name="Opacity">That of the groups around, taken together.</param>
    protected readonly record struct Surroundings(PdfArea Clip, bool IsClipShaped = false, double Opacity = 1);

    protected PdfPageContent Content { get; } = content;
    protected Surroundings Around { get; private set; } = new(new PdfArea(0, 0, content.Width, content.Height));

    public override void PushState()
    {
        base.PushState();
        saved.Push(Around);
    }

    public override void PopState()
    {
        base.PopState();
        Around = saved.TryPop(out var before) ? before : Around;
    }

    public override void SetNamedGraphicsState(NameToken stateName)
    {
        base.SetNamedGraphicsState(stateName);
        var state = GetCurrentState();
        var transfers = ResourceStore
            .GetExtendedGraphicsStateDictionary(stateName)
            ?.Data.Any(entry => entry is { Key: "TR" or "TR2", Value: not NameToken });
        if (state.SoftMask is not null || state.BlendMode is not (BlendMode.Normal or BlendMode.Multiply) || transfers == true)
        {
            Content.Doubt("a mask or a blending of colours, which can hide words");
        }
    }

    public override void BeginMarkedContent(NameToken name, NameToken? propertyDictionaryName, DictionaryToken? properties)
    {
        if (name.Data == "OC")
        {
            Content.Doubt(Layer);
        }
    }

    public override void EndMarkedContent() { }

    public override void BeginSubpath() { }

    public override void MoveTo(double x, double y) => path.Add(new PdfFigure(OnPage(x, y)));

    public override void LineTo(double x, double y) => OpenFigure(x, y).LineTo(OnPage(x, y));

    public override void BezierCurveTo(double x2, double y2, double x3, double y3) => BezierCurveTo(x2, y2, x2, y2, x3, y3);

    public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) =>
        OpenFigure(x1, y1).CurveTo(OnPage(x1, y1), OnPage(x2, y2), OnPage(x3, y3));

    public override void Rectangle(double x, double y, double width, double height) => path.Add(BoxOf(x, y, width, height));

    public override PdfPoint? CloseSubpath()
    {
        ClosePath();
        return null;
    }

    public override void ClosePath() => path.LastOrDefault()?.Close();

    public override void StrokePath(bool close)
    {
        Stroke(close);
        EndPath();
    }

    public override void FillPath(FillingRule fillingRule, bool close)
    {
        Fill(fillingRule);
        EndPath();
    }

    public override void FillStrokePath(FillingRule fillingRule, bool close)
    {
        Fill(fillingRule);
        StrokePath(close);
    }

    public override void ModifyClippingIntersect(FillingRule clippingRule) => pathClips = true;

    public override void EndPath()
    {
        if (pathClips)
        {
            ClipTo(path.FindAll(figure => figure.Points.Count > 1));
        }

        path.Clear();
        pathClips = false;
    }

    public override void PaintShading(NameToken shadingName)
    {
        Content.Paint.Add(Around.Clip, null, Around.Clip);
        if (Around.IsClipShaped)
        {
            Content.Paint.Drawings.Add(Around.Clip);
        }
    }

    protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) =>
        ClipTo([BoxOf(rectangle.Left, rectangle.Bottom, rectangle.Width, rectangle.Height)]);

    protected override void ProcessFormXObject(StreamToken formStream, NameToken xObjectName)
    {
        if (++formDepth > DeepestForms)
        {
            throw new UserErrorException(
                $"The PDF is damaged: page {PageNumber} has forms nested more than {DeepestForms} deep."
            );
        }

        // Inside a group, PdfPig starts again from full opacity.
        var (outer, form) = (Around, formStream.StreamDictionary);
        DoubtLayerOf(form);
        if (form.ContainsKey(NameToken.Group))
        {
            Around = Around with { Opacity = Around.Opacity * GetCurrentState().AlphaConstantNonStroking };
        }

        base.ProcessFormXObject(formStream, xObjectName);
        Around = outer;
        formDepth--;
    }

    protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord)
    {
        var picture = xObjectContentRecord.Stream.StreamDictionary;
        DoubtLayerOf(picture);
        AddPicture(isOpaque: !picture.ContainsKey(NameToken.Smask) && !picture.ContainsKey(NameToken.Mask));
    }

    protected override void RenderInlineImage(InlineImage inlineImage) => AddPicture(isOpaque: true);

    /// <summary>The colour that is filled or stroked with, as it would look on white. Null for a gradient or a pattern.</summary>
    protected Colour? CurrentColour(bool stroking)
    {
        var state = GetCurrentState();
        var colour = stroking ? state.CurrentStrokingColor : state.CurrentNonStrokingColor;
        var space = stroking
            ? state.ColorSpaceContext.CurrentStrokingColorSpace
            : state.ColorSpaceContext.CurrentNonStrokingColorSpace;
        if (colour is PatternColor { PatternType: PatternType.Tiling })
        {
            Content.Doubt("a repeating pattern, which may hold words");
        }

        if (colour is PatternColor || space is UnsupportedColorSpaceDetails)
        {
            return null;
        }

        var (red, green, blue) = colour?.ToRGBValues() ?? (0, 0, 0);
        var opacity = Around.Opacity * (stroking ? state.AlphaConstantStroking : state.AlphaConstantNonStroking);
        return (red + green + blue == 0 ? Colour.Black : Colour.Of(red, green, blue)).Thinned(opacity);
    }

    /// <summary>The width of a stroke on the page, the way in which it is widest.</summary>
    protected double StrokeWidth()
    {
        var m = CurrentTransformationMatrix;
        return GetCurrentState().LineWidth * Math.Max(double.Hypot(m.A, m.B), double.Hypot(m.C, m.D));
    }

    /// <summary>Paint may come between two glyphs of a word.</summary>
    protected abstract void BeforePaint();

    private PdfPoint OnPage(double x, double y) => CurrentTransformationMatrix.Transform(new PdfPoint(x, y));

    private PdfFigure OpenFigure(double x, double y)
    {
        if (path.Count == 0)
        {
            MoveTo(x, y);
        }

        return path[^1];
    }

    private PdfFigure BoxOf(double x, double y, double width, double height)
    {
        var box = new PdfFigure(OnPage(x, y));
        box.LineTo(OnPage(x + width, y));
        box.LineTo(OnPage(x + width, y + height));
        box.LineTo(OnPage(x, y + height));
        box.Close();
        return box;
    }

    private void Fill(FillingRule rule)
    {
        BeforePaint();
        Content.Paint.Fill(path, rule == FillingRule.EvenOdd, CurrentColour(stroking: false), Around.Clip);
    }

    private void Stroke(bool close)
    {
        if (close)
        {
            ClosePath();
        }

        BeforePaint();
        var hasCaps = GetCurrentState().CapStyle != LineCapStyle.Butt;
        Content.Paint.Stroke(path, StrokeWidth(), hasCaps, CurrentColour(stroking: true), Around.Clip);
    }

    private void ClipTo(List<PdfFigure> figures)
    {
        figures.ForEach(figure => figure.Close());
        var points = figures.SelectMany(figure => figure.Points);
        var bounds = figures.Count == 0 ? default : points.Aggregate(figures[0].Bounds, (area, point) => area.Including(point));
        Around = Around with
        {
            Clip = Around.Clip.Within(bounds),
            IsClipShaped = Around.IsClipShaped || figures is not [{ IsBox: true }],
        };
    }

    private void DoubtLayerOf(DictionaryToken drawn)
    {
        if (drawn.Data.ContainsKey("OC"))
        {
            Content.Doubt(Layer);
        }
    }

    // A picture fills the unit square.
    private void AddPicture(bool isOpaque)
    {
        BeforePaint();
        var area = BoxOf(0, 0, 1, 1).Bounds;
        Content.Pictures.Add(area);
        Content.Paint.Add(area, null, Around.Clip, isPicture: true);
        if (isOpaque && Content.Paint.Words.Exists(word => word.Area.Touches(area.Within(Around.Clip))))
        {
            Content.Doubt("a picture over its words");
        }
    }
}
