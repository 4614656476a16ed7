using MemoPipeline.Extract.Linear;

namespace MemoPipeline.Extract.Wording;

/// <summary>A feature, and the first and last word that it comes from.</summary>
internal readonly record struct NGram(string Name, int First, int Last)
{
    /// <summary>Made of stems or classes of words, not of the words as printed.</summary>
    public bool IsGeneral => Name[0] == '~';
}

/// <summary>What the sentence models see of a wording: its words, their stems, and pairs and triples of them.</summary>
internal static class SentenceFeatures
{
    /// <summary>The length of the runs that mark part of a sentence as unfamiliar.</summary>
    public const int UnfamiliarRun = 3;

    /// <summary>A negation or a tense bears on the next few words, whatever stands between.</summary>
    private const int FarthestPair = 4;

    /// <summary>A wording between marks for its beginning and end, as every feature counts them.</summary>
    public static string[] WithEdges(string[] words) => ["<", .. words, ">"];

    public static string[] Stems(string[] words) => Array.ConvertAll(words, word => Vocabulary.Stem(Generalise(word)));

    public static List<NGram> Grams(IReadOnlyList<string> words)
    {
        var grams = new List<NGram>(8 * words.Count);
        var general = words.Select(Generalise).ToList();
        for (var i = 0; i < words.Count; i++)
        {
            grams.Add(new NGram(words[i], i, i));
            grams.Add(new NGram("~" + Vocabulary.Stem(general[i]), i, i));
            if (i + 1 < words.Count)
            {
                grams.Add(new NGram($"{words[i]} {words[i + 1]}", i, i + 1));
                grams.Add(new NGram($"~{general[i]} {general[i + 1]}", i, i + 1));
            }

            if (i + 2 < words.Count)
            {
                grams.Add(new NGram($"~{general[i]} {general[i + 1]} {general[i + 2]}", i, i + 2));
            }

            for (var far = i + 2; far <= i + FarthestPair && far < words.Count; far++)
            {
                grams.Add(new NGram($"~{general[i]}..{general[far]}", i, far));
            }
        }

        return grams;
    }

    /// <summary>Rare features count for more, and a long sentence weighs no more than a short one.</summary>
    public static List<Feature> OfSentence(IEnumerable<NGram> grams, IReadOnlyDictionary<string, float> rarities)
    {
        var features = new List<Feature>();
        foreach (var name in grams.Select(gram => gram.Name).Distinct())
        {
            if (rarities.TryGetValue(name, out var rarity))
            {
                features.Add(new Feature(name, rarity));
            }
        }

        var length = MathF.Sqrt(features.Sum(feature => feature.Value * feature.Value));
        return features.ConvertAll(feature => feature with { Value = feature.Value / length });
    }

    /// <summary>Stems and neighbouring pairs are enough to tell the roles apart.</summary>
    public static List<Feature> OfRole(List<NGram> grams) =>
        [
            .. grams
                .Where(g => g.IsGeneral && g.Last - g.First <= 1)
                .Select(g => g.Name)
                .Distinct()
                .Select(name => new Feature(name)),
        ];

    /// <summary>The same of the unfamiliar words alone, so that a long routine sentence cannot outweigh one clause.</summary>
    public static List<Feature> OfUnfamiliar(List<NGram> grams, List<int> newRuns, IReadOnlyDictionary<string, float> rarities)
    {
        var words = newRuns.SelectMany(start => Enumerable.Range(start, UnfamiliarRun)).ToHashSet();
        return OfSentence(grams.Where(gram => words.Contains(gram.First) && words.Contains(gram.Last)), rarities);
    }

    /// <summary>What is said of one event, party or product is said in the same way of the others.</summary>
    private static string Generalise(string word) =>
        word switch
        {
            "distribution" or "split" or "merger" or "dividend" or "consolidation" or "transaction" or "acquisition" => "{event}",
            "arrangement" or "separation" or "spinoff" or "deal" or "scheme" or "liquidation" or "combination" => "{event}",
            "{symbol}" or "company" or "issuer" or "fund" => "{name}",
            "options" or "option" or "futures" or "contracts" or "contract" => "{contract}",
            "shareholders" or "stockholders" or "holders" or "unitholders" or "shareholder" or "holder" => "{holder}",
            "shares" or "share" or "units" or "adss" => "{share}",
            "a" or "an" or "the" or "this" or "its" or "their" => "{the}",
            "is" or "are" => "{is}",
            "was" or "were" => "{was}",
            "has" or "have" => "{has}",
            _ => word,
        };
}
