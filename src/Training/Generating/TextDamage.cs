using System.Text;
using System.Text.RegularExpressions;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Training.Generating;

internal enum DamageKind
{
    None,
    Displaced,
    SpacesLost,
    Cut,
    Misread,
    Mistyped,
    Scanned,
}

/// <summary>What happens to a memo's text on its way to us.</summary>
internal static partial class TextDamage
{
    private static readonly string[] Confusions =
    [
        "0O",
        "08",
        "1l",
        "17",
        "38",
        "56",
        "5S",
        "8B",
        "T7",
        "Il",
        "l1",
        "o0",
        "ec",
        "ao",
        "nm",
        "s5",
        "GC",
        "49",
    ];

    public static string Apply(string text, DamageKind kind, SeededRandom dice) =>
        kind switch
        {
            DamageKind.Displaced
                when Change().Match(text) is { Success: true } m
                    && text.LastIndexOf("isclaimer", StringComparison.OrdinalIgnoreCase) - 1 is var end
                    && end > m.End() => text.Insert(end, $"\n{m.Value}\n").Remove(m.Index, m.Length),
            DamageKind.SpacesLost => Whitespace().Replace(text, ""),
            DamageKind.Cut => text[..dice.Between(text.Length / 4, text.Length - 1)],
            DamageKind.Misread => Word().Replace(text, m => dice.Chance(0.06) ? Misread(m.Value, dice) : m.Value),
            DamageKind.Mistyped
                when TermDigit().Matches(text) is { Count: > 0 } digits && dice.Pick<Match>(digits).Index is var at =>
                $"{text[..at]}{(text[at] - '0' + dice.Between(1, 9)) % 10}{text[(at + 1)..]}",
            _ => text,
        };

    /// <summary>Imitates OCR: a few words are misread, and those tend to come with a lower confidence.</summary>
    public static SourceText Scan(string text, SeededRandom dice)
    {
        var (read, words, rate) = (new StringBuilder(), new List<Located<PageWord>>(), dice.Pick(0.003, 0.01, 0.03));
        foreach (var line in text.Split('\n'))
        {
            foreach (var printed in Word().Matches(line).Select(m => m.Value))
            {
                var word = dice.Chance(rate) ? Misread(printed, dice) : printed;
                var confidence =
                    word != printed
                        ? 0.93 - (0.6 * dice.Fraction())
                        : 0.97 - ((dice.Chance(0.04) ? 0.3 : 0.05) * dice.Fraction());
                words.Add(
                    new(
                        new PageWord(word, new PageBox(1, 0, 0, 1, 1), confidence),
                        new TextSpan(read.Length, read.Length + word.Length)
                    )
                );
                read.Append(word).Append(' ');
            }

            read.Append('\n');
        }

        return new SourceText(read.ToString(), words);
    }

    private static string Misread(string word, SeededRandom dice)
    {
        var options = word.Index()
            .SelectMany(c => Confusions.Where(pair => pair[0] == c.Item).Select(pair => (c.Index, pair[1])))
            .ToList();
        if (options.Count == 0)
        {
            return word;
        }

        var (at, other) = dice.Pick(options);
        return string.Concat(word.AsSpan(0, at), [other], word.AsSpan(at + 1));
    }

    [GeneratedRegex(@"(?<=:\s{1,20})[A-Z]{1,6} changes to [A-Z]{1,5}[0-9]")]
    private static partial Regex Change();

    // A digit of a quantity, a fraction, a formula's weight or an amount of cash.
    [GeneratedRegex(@"[0-9](?=[0-9.,]{0,12} (?:\([A-Z]|Cash\b|fractional|[A-Z][a-z]{5,12} [A-Z]))")]
    private static partial Regex TermDigit();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Whitespace();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}
