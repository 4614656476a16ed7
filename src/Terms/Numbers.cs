using System.Globalization;

namespace MemoPipeline.Terms;

/// <summary>Reading, printing and comparing the decimals that memos print.</summary>
internal static class Numbers
{
    /// <summary>A printed number: 100, 2,755.00, .5. Bounded, so that products of two fit a decimal.</summary>
    public const string Pattern =
        @"(?>(?>[0-9]{1,3}(?:,[0-9]{3}){1,2}|[0-9]{1,9})(?:\.[0-9]{1,12})?|\.[0-9]{1,12})(?![0-9]|[.,][0-9])";

    /// <summary>No term, price or position is this large; the bound keeps arithmetic from overflowing.</summary>
    public const decimal Limit = 1_000_000_000;

    public static decimal Parse(ReadOnlySpan<char> text) =>
        decimal.Parse(text, NumberStyles.Number, CultureInfo.InvariantCulture);

    /// <summary>A number that a user typed, or null if it is none or is past <see cref="Limit"/>. A comma must separate thousands.</summary>
    public static decimal? TryParse(string text) =>
        text.Split('.')[0].Split(',').Skip(1).All(group => group.Length == 3)
        && decimal.TryParse(text, NumberStyles.Number | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) < Limit
            ? value
            : null;

    public static int ParseInt(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static decimal Cents(decimal value) => Math.Round(value, 2, MidpointRounding.AwayFromZero);

    /// <summary>Without trailing zeros.</summary>
    public static string Plain(this decimal value)
    {
        var text = value.ToString(CultureInfo.InvariantCulture);
        return value.Scale == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    public static string? Plain(this decimal? value) => value?.Plain();

    public static string Plain(this int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Dollars(this decimal value) => value.ToString("$#,0.00####;-$#,0.00####", CultureInfo.InvariantCulture);

    /// <summary>
    /// Equal, or one is the other rounded to at least <paramref name="places"/> decimals: a third is
    /// printed as 0.3333 in one place and 0.333333 in another.
    /// </summary>
    public static bool Agree(decimal a, decimal b, int places = 4) => a == b || Rounds(a, b, places) || Rounds(b, a, places);

    /// <summary>Multiplies by a printed factor, keeping only the decimals that were printed: 0.333333 × 100 is 33.3333.</summary>
    public static decimal Times(decimal printed, decimal factor)
    {
        var product = printed * factor;
        var shifted = Math.Round(product, Math.Max(0, printed.Scale - 2));
        return shifted == product ? shifted : product;
    }

    private static bool Rounds(decimal exact, decimal printed, int places) =>
        printed.Scale >= places && Math.Round(exact, printed.Scale, MidpointRounding.AwayFromZero) == printed;
}
