namespace MemoPipeline.Extract.Linear;

internal readonly record struct Feature(string Name, float Value = 1);

/// <summary>
/// The weights of a linear model that ML.NET trained. Scoring them directly spares each command half a second of
/// loading ML.NET and is thread-safe; a test holds these scores to ML.NET's own.
/// </summary>
/// <param name="Classes">One class means a logistic model; more mean maximum entropy.</param>
internal sealed record LinearModel(string[] Classes, float[] Bias, IReadOnlyDictionary<string, float[]> Weights)
{
    /// <summary>Stands in for a model that is yet to be trained.</summary>
    public static LinearModel Untrained(string onlyClass) => new([onlyClass], [0], new Dictionary<string, float[]>());

    /// <summary>The probability of each class.</summary>
    public Dictionary<string, double> Predict(IEnumerable<Feature> features) =>
        Classes.Zip(Probabilities(features)).ToDictionary();

    /// <summary>The same, in the order of <see cref="Classes"/>.</summary>
    public double[] Probabilities(IEnumerable<Feature> features)
    {
        var scores = Scores(features);
        var (top, total) = (0.0, 0.0);
        foreach (var score in scores)
        {
            top = Math.Max(top, score);
        }

        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] = Math.Exp(scores[i] - top);
            total += scores[i];
        }

        total += Classes.Length == 1 ? Math.Exp(-top) : 0;
        return Array.ConvertAll(scores, odds => odds / total);
    }

    /// <summary>For a logistic model, the one score is the log-odds of its class.</summary>
    public double[] Scores(IEnumerable<Feature> features)
    {
        var scores = Array.ConvertAll(Bias, b => (double)b);
        foreach (var (name, value) in features)
        {
            if (Weights.TryGetValue(name, out var weights))
            {
                for (var i = 0; i < scores.Length; i++)
                {
                    scores[i] += weights[i] * value;
                }
            }
        }

        return scores;
    }
}
