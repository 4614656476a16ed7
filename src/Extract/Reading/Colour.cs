using System.Globalization;

namespace MemoPipeline.Extract.Reading;

/// <summary>A colour, by how light it looks: 0 is black and 1 is white. Any ink can be read on any paper.</summary>
internal readonly record struct Colour(double Luminance)
{
    public static readonly Colour Black = new(0);
    public static readonly Colour White = new(1);

    /// <summary>As dark as the grey #9f9f9f, or darker.</summary>
    public bool IsInk => Luminance <= 0.35;

    /// <summary>As light as the grey #bcbcbc, or lighter.</summary>
    public bool IsPaper => Luminance >= 0.5;

    public bool IsWhite => Luminance > 0.95;

    /// <summary>From parts between 0 and 1, by the formula for sRGB.</summary>
    public static Colour Of(double red, double green, double blue) =>
        new((0.2126 * Linear(red)) + (0.7152 * Linear(green)) + (0.0722 * Linear(blue)));

    public static Colour OfBytes(int red, int green, int blue) => Of(red / 255.0, green / 255.0, blue / 255.0);

    /// <example>1F497D</example>
    public static Colour? OfHex(string hex) =>
        hex.Length == 6 && int.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out var rgb)
            ? OfBytes(rgb >> 16, (rgb >> 8) & 255, rgb & 255)
            : null;

    /// <summary>A colour as CSS or Word names it, such as "darkBlue".</summary>
    public static Colour? OfName(string name) =>
        System.Drawing.Color.FromName(name.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase))
            is { IsKnownColor: true, A: 255 } known
            ? OfBytes(known.R, known.G, known.B)
            : null;

    /// <summary>What is seen where this colour is laid thinly on white.</summary>
    public Colour Thinned(double opacity) =>
        opacity >= 1 ? this : new(Math.Pow(1 - (opacity * (1 - Math.Pow(Luminance, 1 / 2.2))), 2.2));

    public bool StandsOutFrom(Colour other) =>
        (Math.Max(Luminance, other.Luminance) + 0.05) / (Math.Min(Luminance, other.Luminance) + 0.05) >= 2;

    private static double Linear(double part) => part <= 0.04045 ? part / 12.92 : Math.Pow((part + 0.055) / 1.055, 2.4);
}
