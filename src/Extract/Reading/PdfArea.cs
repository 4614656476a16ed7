using UglyToad.PdfPig.Core;

namespace MemoPipeline.Extract.Reading;

/// <summary>An upright rectangle on a page as it is shown, in points.</summary>
internal readonly record struct PdfArea(double Left, double Bottom, double Right, double Top)
{
    public double Width => Right - Left;
    public double Height => Top - Bottom;
    public double Thickness => Math.Min(Width, Height);
    public double Length => Math.Max(Width, Height);
    public PdfArea Centre => new((Left + Right) / 2, (Bottom + Top) / 2, (Left + Right) / 2, (Bottom + Top) / 2);

    public static PdfArea Between(PdfPoint a, PdfPoint b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    public static PdfArea Of(PageBox box) => new(box.X, box.Y, box.X + box.Width, box.Y + box.Height);

    public PageBox OnPage(int page) => new(page, Left, Bottom, Width, Height);

    public PdfArea Including(PdfPoint point) =>
        new(Math.Min(Left, point.X), Math.Min(Bottom, point.Y), Math.Max(Right, point.X), Math.Max(Top, point.Y));

    public PdfArea Grown(double by) => new(Left - by, Bottom - by, Right + by, Top + by);

    /// <summary>The part that both share. If there is none, its thickness is below zero.</summary>
    public PdfArea Within(PdfArea other) =>
        new(Math.Max(Left, other.Left), Math.Max(Bottom, other.Bottom), Math.Min(Right, other.Right), Math.Min(Top, other.Top));

    public bool Touches(PdfArea other) => Left < other.Right && other.Left < Right && Bottom < other.Top && other.Bottom < Top;

    public bool Holds(PdfArea other) => Left <= other.Left && other.Right <= Right && Bottom <= other.Bottom && other.Top <= Top;
}
