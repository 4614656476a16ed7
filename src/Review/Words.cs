using System.Globalization;
using System.Text.RegularExpressions;

namespace MemoPipeline.Review;

/// <summary>Keys, codes and times in an analyst's words.</summary>
internal static partial class Words
{
    /// <summary>"reverseSplit" and "needs_review" become "Reverse split" and "Needs review".</summary>
    public static string Plain(string key)
    {
        var words = Joint()
            .Replace(key, " ")
            .ToLowerInvariant()
            .Replace("cusip", "CUSIP", StringComparison.Ordinal)
            .Replace("not occ", "not OCC's", StringComparison.Ordinal);
        return words.Length == 0 ? "" : char.ToUpperInvariant(words[0]) + words[1..];
    }

    /// <summary>"/adjustments/0/deliverables/1/cusip" becomes "Adjustments 1 › Deliverables 2 › CUSIP".</summary>
    public static string Path(string pointer) =>
        string.Concat(
            pointer
                .Split('/', StringSplitOptions.RemoveEmptyEntries)
                .Select(
                    (step, i) =>
                        step.All(char.IsAsciiDigit)
                            ? $" {Numbers.ParseInt(step) + 1}"
                            : (i > 0 ? " \u203a " : "") + (step.Any(char.IsLower) ? Plain(step) : step)
                )
        );

    public static string Time(string? stamp) =>
        stamp is null
            ? "never"
            : Stamps.Parse(stamp).UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);

    public static string Percent(long part, long whole) =>
        whole == 0 ? "\u2013" : (100.0 * part / whole).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    public static string Title(Head memo) => memo.Issuer ?? memo.Subject ?? "No subject";

    public static string Sentence(Deliverable item) =>
        item.Kind == DeliverableKind.Security
            ? $"{item.Quantity.Plain()} {item.Name ?? item.Symbol} ({item.Symbol}) {item.SecurityType switch
            {
                SecurityType.Ads => "American depositary shares",
                SecurityType.Common or SecurityType.Ordinary or SecurityType.Preferred => $"{item.SecurityType.Value.Name()} shares",
                SecurityType.Unit or SecurityType.Warrant or SecurityType.Right => $"{item.SecurityType.Value.Name()}s",
                _ => "shares",
            }}"
            : item.Describe();

    [GeneratedRegex("_|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Joint();
}
