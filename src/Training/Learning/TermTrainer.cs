using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Statements;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Training.Learning;

/// <summary>
/// Trains the model that says which term a sentence speaks of. The word list labels the corpus. Each sentence on a term is
/// also learned without the list's words, so that the model knows a term by what is said of it, where the list has no word.
/// </summary>
internal static class TermTrainer
{
    private const string NoTerm = "None";
    private const int FewestWordsLeft = 4;
    private const float WeightWithoutTermWords = 0.5f;

    private static readonly Regularisation Penalty = new(L1: 0.3f, L2: 0.3f, RarestFeature: 4, Tolerance: 1e-4f);

    public static LinearModel Train(List<LabelledSentence> corpus) =>
        LinearTrainer.Multiclass([.. corpus.SelectMany(line => ExamplesOf(line.Wordings[0]))], Penalty).Model;

    private static IEnumerable<TrainingExample> ExamplesOf(string[] words)
    {
        var termWords = Grammar.Shipped.TermWordsIn(words);
        if (termWords.Count == 0)
        {
            yield return Example(words, NoTerm, 1);
            yield break;
        }

        var term = termWords.MinBy(word => word.Key)!.First().ToString();
        yield return Example(words, term, 1);
        string[] rest = [.. words.Where((_, i) => !termWords.Contains(i))];
        if (rest.Length >= FewestWordsLeft)
        {
            yield return Example(rest, term, WeightWithoutTermWords);
        }
    }

    private static TrainingExample Example(string[] words, string label, float weight) =>
        new(SentenceFeatures.OfRole(SentenceFeatures.Grams(SentenceFeatures.WithEdges(words))), label, weight);
}
