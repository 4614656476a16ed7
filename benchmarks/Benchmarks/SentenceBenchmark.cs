using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Training.Learning;
using Microsoft.ML;
using Microsoft.ML.Trainers;

namespace MemoPipeline.Benchmarks;

/// <summary>Candidates for the sentence model, each cross-validated on the same folds of the corpus.</summary>
internal static class SentenceBenchmark
{
    /// <summary>Each candidate's threshold is set so that it stops this share of the doubtful sentences.</summary>
    private static readonly double[] SharesStopped = [0.95, 0.99];

    private static readonly double[] BandEdges = [0, 0.1, 0.5, 0.9, 0.97, 0.99, 1];

    public static void Run(BenchmarkSetup bench)
    {
        var corpus = SentenceCorpus.Load();
        Console.WriteLine($"{corpus.Count} lines, {corpus.Sum(line => line.Wordings.Count)} sentences.");
        Console.WriteLine("Harmless ones passed, with this share of doubtful ones stopped:");
        Report("Single words, logistic", HeldOut(corpus, examples => Logistic(examples.ConvertAll(SingleWords))), Sign("whole"));
        Report("Pairs and triples, SDCA", HeldOut(corpus, Sdca), Sign("whole"));

        var heldOut = HeldOut(corpus, Logistic);
        var calibration = SentenceTrainer.Calibrate(heldOut);
        Report("Pairs and triples, logistic", heldOut, Sign("whole"));
        Report("Unfamiliar words alone", heldOut, Sign("unfamiliar"));
        Report("Both, with familiarity, calibrated (shipped)", heldOut, Calibrated);

        var known = heldOut.FindAll(s => !s.Judgement.HasUnfamiliarWord);
        var bands = known
            .GroupBy(s => Array.FindLastIndex(BandEdges, edge => edge < Calibrated(s.Judgement)))
            .OrderBy(band => band.Key);
        foreach (var band in bands)
        {
            var (mean, truth) = (band.Average(s => Calibrated(s.Judgement)), band.Average(s => s.Role.IsHarmless() ? 1.0 : 0));
            Console.WriteLine(
                $"Confidence {BandEdges[band.Key]} to {BandEdges[band.Key + 1]}: {band.Count()} sentences, mean {mean:0.0%}, harmless {truth:0.0%}"
            );
        }

        double Calibrated(SentenceScore score) => calibration.Probabilities(score.Signs)[0];
    }

    private static Func<SentenceScore, double> Sign(string name) =>
        score => -score.Signs.Find(sign => sign.Name.StartsWith(name, StringComparison.Ordinal)).Value;

    private static TrainingExample SingleWords(TrainingExample example) =>
        example with
        {
            Features = example.Features.FindAll(f => !f.Name.Contains(' ') && !f.Name.Contains("..")),
        };

    private static LinearModel Logistic(List<TrainingExample> examples) =>
        LinearTrainer.Binary(examples, "changes", SentenceTrainer.SentencePenalty).Model;

    private static LinearModel Sdca(List<TrainingExample> examples)
    {
        var options = new SdcaMaximumEntropyMulticlassTrainer.Options
        {
            LabelColumnName = "Class",
            ExampleWeightColumnName = "Weight",
            L2Regularization = 1e-5f,
            L1Regularization = 0,
            MaximumNumberOfIterations = 30,
            NumberOfThreads = 1,
        };
        var both = LinearTrainer.Multiclass(examples, 0, trainers => trainers.SdcaMaximumEntropy(options)).Model;
        return new LinearModel(["changes"], LogOdds(both.Bias), both.Weights.ToDictionary(w => w.Key, w => LogOdds(w.Value)));

        static float[] LogOdds(float[] ofClasses) => [ofClasses[0] - ofClasses[1]];
    }

    private static List<HeldOutSentence> HeldOut(List<LabelledSentence> corpus, Func<List<TrainingExample>, LinearModel> fit) =>
        SentenceTrainer.CrossValidate(corpus, lines => SentenceTrainer.FitScorer(lines, fit));

    /// <summary>A sentence with a word that no harmless one has is stopped by any candidate, so these shares are of the others.</summary>
    private static void Report(string name, List<HeldOutSentence> heldOut, Func<SentenceScore, double> score)
    {
        var scores = heldOut
            .Where(s => !s.Judgement.HasUnfamiliarWord)
            .ToLookup(s => s.Role.IsHarmless(), s => score(s.Judgement));
        var results = SharesStopped.Select(stopped =>
        {
            var threshold = BenchmarkSetup.Percentile([.. scores[false]], stopped);
            return $"{scores[true].Average(s => s > threshold ? 1.0 : 0):0.0%} at {stopped:0.0%}";
        });
        Console.WriteLine($"{name}: {string.Join(", ", results)}");
    }
}
