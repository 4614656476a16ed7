namespace MemoPipeline.Extract.Scoring;

internal readonly record struct Feature(string Name, float Value = 1);

/// <summary>
/// The weights of a linear model that ML.NET trained. Scoring them directly spares each command half a second of
/// loading ML.NET and is thread-safe; a test holds these scores to ML.NET's own.
/// </summary>
/// <param name="Classes">One class means a logistic model; more mean maximum entropy.</param>
internal sealed record LinearModel(string[] Classes, float[] Bias, Dictionary<string, float[]> Weights)
{
    /// <summary>The probability of each class.</summary>
    public Dictionary<string, double> Predict(IEnumerable<Feature> features) =>
        Classes.Zip(Probabilities(features)).ToDictionary();

    /// <summary>The same, in the order of <see cref="Classes"/>.</summary>
    public double[] Probabilities(IEnumerable<Feature> features)
    {
        var scores = Scores(features);
        var top = Math.Max(0, scores.Max());
        var total = scores.Sum(s => Math.Exp(s - top)) + (Classes.Length == 1 ? Math.Exp(-top) : 0);
        return Array.ConvertAll(scores, score => Math.Exp(score - top) / total);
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
