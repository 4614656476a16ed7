using UglyToad.PdfPig.Core;

namespace MemoPipeline.Extract.Reading;

/// <summary>One unbroken run of lines and curves in a path. A curve is kept as the line between its ends.</summary>
internal sealed class PdfFigure(PdfPoint start)
{
    // In points. A border's mitred corner is a short slanted line.
    private const double ThickestRule = 3;
    private const double WidestBullet = 6;
    private const double NarrowestFrame = 30;

    /// <summary>Chromium draws a circle, or the four corners of a frame, with this many.</summary>
    private const int MostCurvesOfACircle = 32;

    private int slantedLines;
    private int straightLines;

    public List<PdfPoint> Points { get; } = [start];
    public PdfArea Bounds { get; private set; } = PdfArea.Between(start, start);
    public int Curves { get; private set; }

    /// <summary>A rectangle, perhaps with rounded corners. It fills its bounds.</summary>
    public bool IsBox =>
        slantedLines == 0
        && straightLines <= 5
        && (Curves == 0 || (Curves <= MostCurvesOfACircle && straightLines >= 2 && Bounds.Length >= NarrowestFrame));

    /// <summary>Any other figure is a drawing, and may be a letter or a cross.</summary>
    public bool IsPlain => IsBox || IsRule || IsBullet || IsGrid;

    public bool IsClockwise => Sides().Sum(side => (side.To.X - side.From.X) * (side.To.Y + side.From.Y)) > 0;

    private bool IsRule => Bounds.Thickness <= ThickestRule && (Bounds.Length >= NarrowestFrame || Bounds.Length <= ThickestRule);

    private bool IsBullet =>
        straightLines + slantedLines == 0 && Bounds.Length <= WidestBullet && Bounds.Thickness > 0.9 * Bounds.Length;

    private bool IsGrid => Curves == 0 && slantedLines == 0 && Bounds.Length >= NarrowestFrame;

    public IEnumerable<(PdfPoint From, PdfPoint To)> Sides() => Points.Zip(Points.Skip(1));

    public void LineTo(PdfPoint point)
    {
        var line = PdfArea.Between(Points[^1], point);
        slantedLines += line.Thickness > ThickestRule ? 1 : 0;
        straightLines += line.Thickness <= ThickestRule && line.Length > 0.01 ? 1 : 0;
        Add(point);
    }

    public void CurveTo(PdfPoint control, PdfPoint otherControl, PdfPoint point)
    {
        Curves++;
        Bounds = Bounds.Including(control).Including(otherControl);
        Add(point);
    }

    public void Close() => LineTo(Points[0]);

    private void Add(PdfPoint point)
    {
        Points.Add(point);
        Bounds = Bounds.Including(point);
    }
}
