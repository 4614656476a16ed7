using System.Text.RegularExpressions;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Text;

namespace MemoPipeline.Training.Learning;

/// <summary>One line of the corpus: its role, and the wordings that its alternatives give.</summary>
internal sealed record LabelledSentence(SentenceRole Role, List<string[]> Wordings);

/// <summary>The labelled sentences of <c>corpus/sentences</c>, which are built into the program.</summary>
internal static partial class SentenceCorpus
{
    private const string Prefix = "sentences/";

    /// <summary>What stands in for each placeholder, before it is masked like any memo's text.</summary>
    private static readonly Dictionary<string, string> Samples = new()
    {
        ["Co"] = "Quovar Inc.",
        ["Co2"] = "Zembrin Corp.",
        ["Place"] = "Yarrovia",
        ["SYM"] = "QVR",
        ["SYM2"] = "ZMB",
        ["ROOT"] = "QVR1",
        ["FUT"] = "QVR1D",
        ["Exch"] = "NYSE",
        ["date"] = "March 2, 2026",
        ["time"] = "5:00 p.m.",
        ["year"] = "2019",
        ["n"] = "12",
        ["$"] = "$1.25",
        ["pct"] = "4%",
        ["ratio"] = "1-for-5",
        ["memo"] = "#12345",
        ["cusip"] = "01234A103",
        ["phone"] = "1-800-555-0100",
        ["email"] = "desk@example.com",
    };

    private static readonly Masker Masker = new(
        [Samples["Co"], Samples["Co2"], Samples["Place"]],
        new HashSet<string> { Samples["SYM"], Samples["SYM2"], Samples["ROOT"], Samples["FUT"] },
        vocabulary: null
    );

    public static List<LabelledSentence> Load() => [.. Lines().Select(line => Parse(line.Role, line.Template))];

    public static IEnumerable<(SentenceRole Role, string Template)> Lines()
    {
        var assembly = typeof(SentenceCorpus).Assembly;
        var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(file)!);
            while (reader.ReadLine() is { } line)
            {
                if (line.Length > 0 && line[0] != '#')
                {
                    yield return line.Split('\t') is [var role, var template]
                        ? (Enum.Parse<SentenceRole>(role, ignoreCase: true), template)
                        : throw new FormatException($"{file} has a line that is not a role, a tab and a sentence: {line}");
                }
            }
        }
    }

    /// <summary>As many sentences as it takes for each alternative to occur once.</summary>
    public static IEnumerable<string> Expand(string template)
    {
        var filled = Placeholder().Replace(template, m => Samples[m.Groups[1].Value]);
        var most = Alternatives().Matches(filled).Select(m => m.Value.Count('|') + 1).DefaultIfEmpty(1).Max();
        return Enumerable
            .Range(0, most)
            .Select(turn => Alternatives().Replace(filled, m => Pick(m.Groups[1].Value.Split('|'), turn)));

        static string Pick(string[] choices, int turn) => choices[turn % choices.Length];
    }

    public static string[] Words(string sentence) =>
        [.. Masker.Read(sentence, new TextSpan(0, sentence.Length)).Words().Select(t => t.Key)];

    private static LabelledSentence Parse(SentenceRole role, string template) =>
        new(role, [.. Expand(template).Select(Words).Where(words => words.Length > 0)]);

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex Alternatives();
}
