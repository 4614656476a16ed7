namespace MemoPipeline.Extract.Reading;

/// <summary>How many quarter turns anticlockwise some text stands from upright, on the page as it is shown.</summary>
internal readonly record struct TextRotation(int Quarters)
{
    public bool IsSideways => Quarters % 2 == 1;

    /// <summary>The turn of a baseline that runs in this direction.</summary>
    public static TextRotation Of(double dx, double dy)
    {
        if (Math.Abs(dx) >= Math.Abs(dy))
        {
            return new TextRotation(dx >= 0 ? 0 : 2);
        }

        return new TextRotation(dy > 0 ? 1 : 3);
    }

    /// <summary>Where a point of a page of this size stands once the page is turned so that the text is upright.</summary>
    public (double X, double Y) Upright(double x, double y, double width, double height) =>
        Quarters switch
        {
            0 => (x, y),
            1 => (y, width - x),
            2 => (width - x, height - y),
            _ => (height - y, x),
        };

    public PageBox Upright(PageBox box, double width, double height)
    {
        var a = Upright(box.X, box.Y, width, height);
        var b = Upright(box.X + box.Width, box.Y + box.Height, width, height);
        return new PageBox(box.Page, Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));
    }

    /// <summary>The way back, from an upright page of this size to the page as shown.</summary>
    public PageBox AsShown(PageBox box, double width, double height) =>
        Quarters == 0 ? box : new TextRotation(4 - Quarters).Upright(box, width, height);
}
