using System.Globalization;
using System.Text.RegularExpressions;

namespace MemoPipeline.Terms;

/// <summary>One option contract, and the way its vendor spelled it.</summary>
internal sealed partial record OptionSymbol(string Root, DateOnly Expiration, OptionRight Right, decimal Strike)
{
    private string Prefix { get; init; } = "";
    private string Separator { get; init; } = "";
    private bool Padded { get; init; }
    private bool PlainStrike { get; init; }

    /// <summary>
    /// Reads OSI symbols and their vendor forms (<c>O:SDS1220204C00003000</c>, <c>.BABA2251017C145</c>).
    /// The date is the last six digits before the right, so a root may end in a digit.
    /// </summary>
    public static OptionSymbol? Parse(string text)
    {
        var m = Contract().Match(text.Trim().Replace('\u00a0', ' ').ToUpperInvariant());
        if (
            !m.Success
            || !OptionRoot.IsValid(m.Groups["root"].Value)
            || !DateOnly.TryParseExact(
                "20" + m.Groups["date"].Value,
                "yyyyMMdd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var expiration
            )
        )
        {
            return null;
        }

        var (root, gap, osi) = (m.Groups["root"].Value, m.Groups["gap"].Value, m.Groups["osi"]);
        var strike = osi.Success ? Numbers.Parse(osi.Value) / 1000 : Numbers.Parse(m.Groups["plain"].Value);
        var padded = osi.Success && gap.Trim().Length == 0 && root.Length + gap.Length == 6 && !m.Groups["prefix"].Success;
        return new OptionSymbol(root, expiration, m.Groups["right"].Value == "C" ? OptionRight.Call : OptionRight.Put, strike)
        {
            Prefix = m.Groups["prefix"].Value,
            Separator = gap,
            Padded = padded,
            PlainStrike = !osi.Success,
        };
    }

    /// <summary>The root of a contract symbol, or the text itself if that is a root.</summary>
    public static string? RootOf(string text) =>
        Parse(text)?.Root ?? (text.Trim().ToUpperInvariant() is var root && OptionRoot.IsValid(root) ? root : null);

    /// <summary>The symbol, spelled as the one that was parsed.</summary>
    public override string ToString() =>
        string.Concat(
            Prefix,
            Padded ? Root.PadRight(6) : Root + Separator,
            Expiration.ToString("yyMMdd", CultureInfo.InvariantCulture),
            Right == OptionRight.Call ? "C" : "P",
            PlainStrike ? Strike.Plain() : (Strike * 1000).ToString("00000000", CultureInfo.InvariantCulture)
        );

    [GeneratedRegex(
        @"^(?<prefix>[A-Z]{1,4}:|[.+-])?(?<root>[A-Z0-9]{1,7}?)(?<gap> {0,6}|_)(?<date>[0-9]{6})(?<right>[CP])(?:(?<osi>[0-9]{8})|(?<plain>[0-9]{1,5}(?:\.[0-9]{1,3})?|\.[0-9]{1,3}))\z"
    )]
    private static partial Regex Contract();
}
