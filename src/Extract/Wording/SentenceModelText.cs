using System.Globalization;
using System.Text;
using MemoPipeline.Extract.Linear;

namespace MemoPipeline.Extract.Wording;

/// <summary>
/// A sentence model as text: sections in brackets, and a key with its numbers on each line. Every command that reads a memo
/// loads it, and this is several times quicker than JSON.
/// </summary>
internal static class SentenceModelText
{
    private const string Bias = "(bias)";
    private const string FamiliarHeading = "[familiar]\n";
    private const string Changes = "changes";

    private sealed record ModelSection(string[] Columns, TextRows Rows);

    public static string Write(SentenceModel model)
    {
        var text = new StringBuilder();
        var (roles, terms, whole, unfamiliar, rarities) = model.Scorers;
        Append($"calibration {model.Calibration.Classes[0]}", WithBias(model.Calibration));
        Append($"roles {string.Join(' ', roles.Classes)}", WithBias(roles));
        Append($"terms {string.Join(' ', terms.Classes)}", WithBias(terms));
        var grams = rarities.ToDictionary(
            gram => gram.Key,
            float[] (gram) => [Weight(whole, gram.Key), Weight(unfamiliar, gram.Key), gram.Value]
        );
        Append("grams whole unfamiliar rarity", new(grams) { [Bias] = [whole.Bias[0], unfamiliar.Bias[0]] });
        Append(
            "words harmless changing closing",
            model.Vocabulary.Words.ToDictionary(w => w.Key, float[] (w) => [w.Value.Harmless, w.Value.Changing, w.Value.Closing])
        );
        Append("taught", model.Taught.ToDictionary(id => id, float[] (_) => []));
        var familiar = model.Familiarity.Sentences.Distinct().Order(StringComparer.Ordinal);
        return text.Append(FamiliarHeading).AppendJoin('\n', familiar).Append('\n').ToString();

        static Dictionary<string, float[]> WithBias(LinearModel part) => new(part.Weights) { [Bias] = part.Bias };

        static float Weight(LinearModel part, string gram) => part.Weights.GetValueOrDefault(gram)?[0] ?? 0;

        void Append(string heading, Dictionary<string, float[]> rows)
        {
            text.Append('[').Append(heading).Append("]\n");
            foreach (var (key, values) in rows.OrderBy(row => row.Key, StringComparer.Ordinal))
            {
                text.AppendJoin('\t', values.Select(v => v.ToString(CultureInfo.InvariantCulture)).Prepend(key)).Append('\n');
            }
        }
    }

    public static SentenceModel Read(string text)
    {
        // A checkout on Windows may have changed the ends of the lines.
        text = text.Replace("\r", "", StringComparison.Ordinal);
        var end = text.IndexOf(FamiliarHeading, StringComparison.Ordinal);
        var sections = ReadSections(text, end);
        var words = sections["words"]
            .Rows.All()
            .ToDictionary(w => w.Key, w => new WordUse((int)w.Value[0], (int)w.Value[1], (int)w.Value[2]));
        var familiar = text[(end + FamiliarHeading.Length)..].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return new SentenceModel(
            Scorers(Linear(sections["roles"]), TermsIn(sections), sections["grams"].Rows),
            Linear(sections["calibration"]),
            new Vocabulary(words),
            new FamiliarRuns([.. familiar.Select(stems => (0, stems))]),
            [.. sections["taught"].Rows.All().Keys]
        );
    }

    /// <summary>A model that release 1.1 trained has no such section, and borrows the shipped one.</summary>
    private static LinearModel TermsIn(Dictionary<string, ModelSection> sections) =>
        sections.TryGetValue("terms", out var terms) ? Linear(terms) : SentenceModel.Shipped.Scorers.Terms;

    private static LinearModel Linear(ModelSection section) =>
        new(section.Columns, section.Rows.Remove(Bias), section.Rows.All());

    private static SentenceScorers Scorers(LinearModel roles, LinearModel terms, TextRows grams)
    {
        var bias = grams.Remove(Bias);
        return new SentenceScorers(roles, terms, Logistic(column: 0), Logistic(column: 1), grams.Column(2, rarity => rarity));

        LinearModel Logistic(int column) => new([Changes], [bias[column]], grams.Column<float[]>(column, weight => [weight]));
    }

    /// <summary>No key starts with a bracket, so each line that does is a heading.</summary>
    private static Dictionary<string, ModelSection> ReadSections(string text, int end)
    {
        var sections = new Dictionary<string, ModelSection>();
        for (var at = 0; at < end;)
        {
            var headingEnd = text.IndexOf('\n', at);
            var words = text[at..headingEnd].Trim('[', ']').Split(' ');
            at = text.IndexOf("\n[", headingEnd, StringComparison.Ordinal) + 1;
            sections[words[0]] = new ModelSection(words[1..], new TextRows(text, new TextSpan(headingEnd + 1, at)));
        }

        return sections;
    }
}
