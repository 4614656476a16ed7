using System.Text.RegularExpressions;

namespace MemoPipeline.Terms;

/// <summary>The shape of a root symbol: a leading digit marks FLEX, a trailing digit an adjusted root.</summary>
internal static partial class OptionRoot
{
    /// <summary>An option or futures root: IRWD, 2MSTU2, THRX1C.</summary>
    public const string Pattern = @"(?-i:[1-9]?[A-Z]{1,6}(?:[0-9]{1,2}[A-Z]?)?)(?![A-Za-z0-9])";

    /// <summary>A security's ticker, which may carry a class: BRK.B.</summary>
    public const string TickerPattern = @"(?-i:[A-Z][A-Z0-9]{0,6}(?:[./-][A-Z]{1,3}){0,2})(?![A-Za-z0-9])";

    public static bool IsValid(string? text) => text is not null && Whole().IsMatch(text);

    public static bool IsFuture(string root) => root.Length > 2 && char.IsAsciiLetter(root[^1]) && char.IsAsciiDigit(root[^2]);

    public static bool IsAdjusted(string root) => root.Length > 1 && char.IsAsciiDigit(root[^1]);

    public static char? FlexPrefix(string root) => root.Length > 0 && char.IsAsciiDigit(root[0]) ? root[0] : null;

    public static string WithoutFlex(string root) => FlexPrefix(root) is null ? root : root[1..];

    /// <summary>The letters that come from the ticker: MSTU for 2MSTU2, THRX for THRX1C, BRKB for BRK.B.</summary>
    public static string Stem(string symbol) =>
        string.Concat(symbol.SkipWhile(char.IsAsciiDigit).TakeWhile(c => !char.IsAsciiDigit(c)).Where(char.IsAsciiLetter));

    [GeneratedRegex("^" + Pattern + @"\z")]
    private static partial Regex Whole();
}
