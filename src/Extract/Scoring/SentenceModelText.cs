using System.Globalization;
using System.Text;

namespace MemoPipeline.Extract.Scoring;

/// <summary>
/// A sentence model as text: sections in brackets, and a key with its numbers on each line. Every command that reads a memo
/// loads it, and this is several times quicker than JSON.
/// </summary>
internal static class SentenceModelText
{
    private const string Bias = "(bias)";
    private const string FamiliarHeading = "[familiar]\n";
    private const string Changes = "changes";

    private sealed record Section(string[] Columns, Dictionary<string, float[]> Rows);

    public static string Write(SentenceModel model)
    {
        var text = new StringBuilder();
        var (roles, whole, unfamiliar, rarities) = model.Scorers;
        Append($"calibration {model.Calibration.Classes[0]}", WithBias(model.Calibration));
        Append($"roles {string.Join(' ', roles.Classes)}", WithBias(roles));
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
        var familiar = model
            .Familiarity.Sentences.Select(stems => string.Join(' ', stems))
            .Distinct()
            .Order(StringComparer.Ordinal);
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
        var end = text.IndexOf(FamiliarHeading, StringComparison.Ordinal);
        var familiarity = Task.Run(() => ReadFamiliarity(text[(end + FamiliarHeading.Length)..]));
        var sections = ReadSections(text.AsSpan(0, end));
        var words = sections["words"]
            .Rows.ToDictionary(w => w.Key, w => new WordUse((int)w.Value[0], (int)w.Value[1], (int)w.Value[2]));
        var scorers = Scorers(Linear(sections["roles"]), sections["grams"].Rows);
        HashSet<string> taught = [.. sections["taught"].Rows.Keys];
        return new SentenceModel(scorers, Linear(sections["calibration"]), new Vocabulary(words), familiarity.Result, taught);
    }

    private static Familiarity ReadFamiliarity(string lines) =>
        new([.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => (0, line.Split(' ')))]);

    private static LinearModel Linear(Section section)
    {
        section.Rows.Remove(Bias, out var bias);
        return new LinearModel(section.Columns, bias!, section.Rows);
    }

    private static SentenceScorers Scorers(LinearModel roles, Dictionary<string, float[]> grams)
    {
        grams.Remove(Bias, out var bias);
        var (unfamiliar, rarities) = (new Dictionary<string, float[]>(grams.Count), new Dictionary<string, float>(grams.Count));
        foreach (var (name, values) in grams)
        {
            unfamiliar[name] = [values[1]];
            rarities[name] = values[2];
        }

        // A logistic model reads only the first number of each row.
        var whole = new LinearModel([Changes], [bias![0]], grams);
        return new SentenceScorers(roles, whole, new LinearModel([Changes], [bias[1]], unfamiliar), rarities);
    }

    private static Dictionary<string, Section> ReadSections(ReadOnlySpan<char> text)
    {
        var sections = new Dictionary<string, Section>();
        var rows = new Dictionary<string, float[]>();
        foreach (var line in text.TrimEnd().EnumerateLines())
        {
            if (line is ['[', .. var heading, ']'])
            {
                var words = heading.ToString().Split(' ');
                sections[words[0]] = new Section(words[1..], rows = []);
                continue;
            }

            var cells = line.Split('\t');
            var values = new float[line.Count('\t')];
            cells.MoveNext();
            rows[line[cells.Current].ToString()] = values;
            for (var i = 0; cells.MoveNext(); i++)
            {
                values[i] = float.Parse(line[cells.Current], CultureInfo.InvariantCulture);
            }
        }

        return sections;
    }
}
