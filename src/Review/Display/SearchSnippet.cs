using System.Text.RegularExpressions;

namespace MemoPipeline.Review.Display;

/// <summary>The stretch of a memo around what was searched for, with the words found between guillemets.</summary>
internal static partial class SearchSnippet
{
    private const int WordsBefore = 6;
    private const int WordsShown = 22;

    public static string? Of(string text, string query)
    {
        var asked = Word().Matches(query).Select(m => m.Value).ToList();
        var words = text.Replace('\u00ab', '"')
            .Replace('\u00bb', '"')
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var hits = words
            .Index()
            .Where(word => Word().Matches(word.Item).Any(m => IsAsked(m.Value)))
            .Select(word => word.Index)
            .ToList();
        if (hits.Count == 0)
        {
            return null;
        }

        var start = Math.Max(
            0,
            hits.MaxBy(hit => hits.Count(other => other >= hit && other < hit + WordsShown - WordsBefore)) - WordsBefore
        );
        var stretch = Word()
            .Replace(string.Join(' ', words.Skip(start).Take(WordsShown)), m =>
                IsAsked(m.Value) ? $"\u00ab{m.Value}\u00bb" : m.Value
            );
        return $"{(start > 0 ? "\u2026 " : "")}{stretch} \u2026";

        bool IsAsked(string word) => asked.Exists(prefix => word.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
    }

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();
}
