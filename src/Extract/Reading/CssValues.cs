using System.Globalization;

namespace MemoPipeline.Extract.Reading;

/// <summary>Reads CSS's lengths and colours. Each gives null for what it does not understand.</summary>
internal static partial class CssValues
{
    /// <summary>The parts of a value, such as "1px", "solid" and "rgb(0, 0, 0)".</summary>
    public static List<string> Parts(string value) => [.. Part().Matches(value).Select(match => match.Value)];

    /// <param name="whole">In points, what "1em" and "100%" stand for.</param>
    public static double? Points(string length, double whole)
    {
        var match = Length().Match(length);
        double? unit = match.Groups["unit"].Value switch
        {
            "pt" => 1,
            "px" or "" => 0.75,
            "pc" or "rem" => 12,
            "in" => 72,
            "cm" => 72 / 2.54,
            "mm" => 72 / 25.4,
            "em" => whole,
            "ex" or "ch" => whole / 2,
            "%" => whole / 100,
            _ => null,
        };
        return match.Success ? Number(match.Groups["number"].Value) * unit : null;
    }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static double? FontSize(string size, double inherited) =>
        size switch
        {
            "xx-small" or "x-small" => 7,
            "small" => 10,
            "medium" or "large" or "x-large" or "xx-large" => 12,
            "smaller" => inherited / 1.2,
            "larger" => inherited * 1.2,
            _ => Points(size, inherited),
        };

    /// <summary>As it would look on white.</summary>
    public static Colour? ColourOf(string value)
    {
        if (Rgb().Match(value) is { Success: true } rgb)
        {
            var parts = rgb.Groups["part"].Captures.Select(part => Math.Min(255, Numbers.ParseInt(part.Value))).ToList();
            return Colour.OfBytes(parts[0], parts[1], parts[2]).Thinned(Number(rgb.Groups["opacity"].Value) ?? 1);
        }

        return value switch
        {
            ['#', var red, var green, var blue] => Colour.OfHex($"{red}{red}{green}{green}{blue}{blue}"),
            ['#', .. var hex] => Colour.OfHex(hex),
            "transparent" or "window" => Colour.White,
            "windowtext" or "currentcolor" => Colour.Black,
            _ => Colour.OfName(value),
        };
    }

    [GeneratedRegex(@"(?:[^\s(]|\([^)]*\)?)+", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Part();

    [GeneratedRegex(@"\A(?<number>[-+]?[0-9]*\.?[0-9]+)(?<unit>[a-z%]*)\z", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Length();

    // As in rgba(34, 34, 34, 0.9).
    [GeneratedRegex(
        @"\Argba?\(\s*(?:(?<part>[0-9]{1,3})\b[\s,/]*){3}(?<opacity>[0-9]?\.?[0-9]+)?\s*\)\z",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Rgb();
}
