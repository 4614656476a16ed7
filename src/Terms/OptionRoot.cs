using System.Text.RegularExpressions;

namespace MemoPipeline.Terms;

/// <summary>The shape of a root symbol: a leading digit marks FLEX, a trailing digit an adjusted root.</summary>
internal static partial class OptionRoot
{
    /// <summary>In days. Listed options run for at most 39 months.</summary>
    public const int LongestListedLife = 1200;

    /// <summary>An option or futures root: IRWD, 2MSTU2, THRX1C.</summary>
    public const string Pattern = @"(?>(?-i:[1-9]?[A-Z]{1,6}(?:[0-9]{1,2}[A-Z]?)?))(?![A-Za-z0-9])";

    public static bool IsValid(string? text) => text is not null && Whole().IsMatch(text);

    public static bool IsFuture(string root) => root.Length > 2 && char.IsAsciiLetter(root[^1]) && char.IsAsciiDigit(root[^2]);

    public static bool IsAdjusted(string root) => root.Length > 1 && char.IsAsciiDigit(root[^1]);

    /// <summary>A mini contract, for ten shares, has a 7 after the ticker; adjusted, it has an 8 or a 9.</summary>
    public static bool MayBeMini(string root) => root is [.., >= 'A', '7' or '8' or '9'];

    public static bool MayBeUnadjustedMini(string root) => root is [.., >= 'A', '7'];

    /// <summary>An option root with no digit after it, FLEX or not. Until a memo says otherwise, it is on the ticker that it spells.</summary>
    public static bool IsStandard(string root) => !IsAdjusted(root) && !IsFuture(root);

    /// <summary>A monthly future gets a higher digit when it is adjusted. A weekly one's digit does not tell.</summary>
    public static bool MayBeOrdinaryFuture(string root) => IsFuture(root) && root is not [.., > '1', 'C' or 'D'];

    public static char? FlexPrefix(string root) => root.Length > 0 && char.IsAsciiDigit(root[0]) ? root[0] : null;

    public static string WithoutFlex(string root) => FlexPrefix(root) is null ? root : root[1..];

    /// <summary>The letters that come from the ticker: MSTU for 2MSTU2, THRX for THRX1C, BRKB for BRK.B.</summary>
    public static string Stem(string symbol)
    {
        var rest = symbol.AsSpan().TrimStart("0123456789");
        var stem = rest.IndexOfAnyInRange('0', '9') is >= 0 and var digit ? rest[..digit] : rest;
        return stem.ContainsAnyExceptInRange('A', 'Z')
            ? string.Concat(stem.ToString().Where(char.IsAsciiLetter))
            : stem.ToString();
    }

    /// <summary>Whether a root is named for a ticker. An adjusted root has room for only four of its letters.</summary>
    public static bool IsOn(string root, string ticker)
    {
        var stem = Stem(root);
        return Stem(ticker) == stem || (stem.Length >= 4 && stem != root && ticker.StartsWith(stem, StringComparison.Ordinal));
    }

    [GeneratedRegex("^" + Pattern + @"\z")]
    private static partial Regex Whole();
}
