using System.Text.RegularExpressions;

namespace MemoPipeline.Terms.Text;

/// <summary>A root as a memo mentions it: alone, or with what it becomes, and perhaps when.</summary>
internal sealed record SymbolMention(
    Located<string> Old,
    Located<string>? New,
    Located<DateOnly>? Date = null,
    bool NewUnknown = false
);

/// <summary>Reads "A/2A", "A changes to A1" and "10/25/21 - A/2A becomes B1/2B1", in a subject or among the terms.</summary>
internal static partial class SymbolPhrases
{
    public const string Undetermined = """(?:to\ be\ (?:determined|announced)|TB[DA]\b|\?{2,5})""";

    // Words that have a root's shape, but begin the next label.
    private const string NotLabel = """
        (?x:
          (?!
            (?i:
              (?:NEW|OLD|ADJUSTED|OPTIONS?|FUTURES?)\ (?:SYMBOL|OPTION|ADJUSTED|FUTURE|MULTIPLIER|DELIVERABLE)
              |(?:EX-?\ ?)?DATE\b
              |STRIKE[ ]
              |NUMBER\ OF
              |NO\ CHANGE
              |UPDATE\b
            )
          )
        )
        """;

    private const string One = NotLabel + OptionRoot.Pattern;
    private const string Separator =
        """(?:\ ?/\ ?|,\ (?:and\ )?|\ and\ |\ (?=[A-Z]{1,6}[0-9][A-Z]\b[/ ](?!change|remain|bec)))""";
    private const string List = One + "(?:" + Separator + One + "){0,60}";
    private const string Verb = """(?>(?:will\ )?(?:also\ )?)(?:change[sd]?\ to|changes|remain(?:s|ed)?|bec[ao]mes?|stays|->)""";

    /// <summary>Reads as many changes as follow one another, and says where they end.</summary>
    public static List<SymbolMention> ReadChanges(string text, TextSpan within, out int end)
    {
        var mentions = new List<SymbolMention>();
        Located<DateOnly>? date = null;
        end = within.Start;
        while (Change().In(text, within with { Start = end }) is { Success: true } m)
        {
            date = m.Groups["date"].Date() ?? date;
            var (old, now) = (Split(text, m.Groups["old"]), Split(text, m.Groups["new"]));
            if (now.Count != old.Count && !m.Groups["unknown"].Success)
            {
                break;
            }

            var own = m.Groups["effective"].Date();
            mentions.AddRange(
                old.Select(
                    (root, i) => new SymbolMention(root, now.ElementAtOrDefault(i), own ?? date, m.Groups["unknown"].Success)
                )
            );
            end = m.End();
        }

        return mentions;
    }

    /// <summary>Reads a plain list of roots, and says where it ends.</summary>
    public static List<Located<string>> ReadList(string text, TextSpan within, out int end)
    {
        var m = PlainList().In(text, within);
        end = m.Success ? m.End() : within.Start;
        return Split(text, m.Groups["list"]);
    }

    private static List<Located<string>> Split(string text, Group list) =>
        list.Success ? [.. Root().AllIn(text, list).Select(m => m.Text()!)] : [];

    /// <example>03/02/26 - ABC/2ABC becomes ABC1/2ABC1</example>
    [GeneratedRegex(
        $$"""
            \G[ ,;]{0,3}(?:(?:effective\ )?(?<date>{{Dates.Pattern}})\ ?[-:]?\ ?)?(?<old>{{List}})\ {{Verb}}[ ]
            (?:(?<unknown>(?:a\ symbol\ )?{{Undetermined}})|(?<new>{{List}}))
            (?:\ ?\(effective\ (?:on\ )?(?<effective>{{Dates.Pattern}})\))?
            (?:\ ?\(with\ (?:the\ )?adjusted\ deliverables?(?:\ as)?\ (?:described|shown)\ below\))?
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Change();

    [GeneratedRegex(@"\G ?(?<list>" + List + ")", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex PlainList();

    [GeneratedRegex(OptionRoot.Pattern, Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Root();
}
