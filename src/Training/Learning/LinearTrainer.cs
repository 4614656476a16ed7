using MemoPipeline.Extract.Linear;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Transforms;
using static Microsoft.ML.MulticlassClassificationCatalog;

namespace MemoPipeline.Training.Learning;

internal sealed record TrainingExample(List<Feature> Features, string Label, float Weight = 1);

/// <summary>How hard a trainer holds weights to zero, how much weight of examples a feature needs, and when it has converged.</summary>
internal sealed record Regularisation(float L1, float L2, float RarestFeature = 3, float Tolerance = 1e-6f);

/// <summary>A trained model, and ML.NET's own probabilities for the training examples, in the order of its classes.</summary>
internal sealed record FittedModel(LinearModel Model, Func<IEnumerable<float[]>> Probabilities);

/// <summary>Trains with ML.NET's L-BFGS trainers, which need no native library and repeat on one thread.</summary>
internal static class LinearTrainer
{
    public static FittedModel Multiclass(List<TrainingExample> examples, Regularisation? penalty = null)
    {
        penalty ??= new Regularisation(L1: 0.02f, L2: 0.3f);
        var options = new LbfgsMaximumEntropyMulticlassTrainer.Options
        {
            LabelColumnName = nameof(FeatureRow.Class),
            ExampleWeightColumnName = nameof(FeatureRow.Weight),
            L1Regularization = penalty.L1,
            L2Regularization = penalty.L2,
            OptimizationTolerance = penalty.Tolerance,
            MaximumNumberOfIterations = 300,
            NumberOfThreads = 1,
        };
        return Multiclass(examples, penalty.RarestFeature, trainers => trainers.LbfgsMaximumEntropy(options));
    }

    /// <summary>With any of ML.NET's trainers of maximum entropy, which finds the columns Class and Weight.</summary>
    public static FittedModel Multiclass(
        List<TrainingExample> examples,
        float rarestFeature,
        Func<MulticlassClassificationTrainers, IEstimator<MulticlassPredictionTransformer<MaximumEntropyModelParameters>>> trainer
    )
    {
        var ml = new MLContext(seed: 1);
        string[] classes = [.. examples.Select(e => e.Label).Distinct().Order(StringComparer.Ordinal)];
        var (rows, names) = Load(ml, examples, classes, rarestFeature);
        var keys = ml.Transforms.Conversion.MapValueToKey(
            nameof(FeatureRow.Class),
            keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue
        );
        var data = keys.Fit(rows).Transform(rows);
        var trained = trainer(ml.MulticlassClassification.Trainers).Fit(data);
        VBuffer<float>[]? weights = null;
        trained.Model.GetWeights(ref weights, out _);
        var model = Export(classes, [.. trained.Model.GetBiases()], [.. weights.Select(w => w.DenseValues().ToArray())], names);
        return new FittedModel(model, () => trained.Transform(data).GetColumn<float[]>("Score"));
    }

    /// <summary>Logistic regression: the probability that an example has the label <paramref name="positive"/>.</summary>
    public static FittedModel Binary(List<TrainingExample> examples, string positive, Regularisation? penalty = null)
    {
        penalty ??= new Regularisation(L1: 0, L2: 1);
        var ml = new MLContext(seed: 1);
        var (data, names) = Load(ml, examples, [positive], penalty.RarestFeature);
        var trained = ml
            .BinaryClassification.Trainers.LbfgsLogisticRegression(
                new LbfgsLogisticRegressionBinaryTrainer.Options
                {
                    LabelColumnName = nameof(FeatureRow.Positive),
                    ExampleWeightColumnName = nameof(FeatureRow.Weight),
                    L1Regularization = penalty.L1,
                    L2Regularization = penalty.L2,
                    OptimizationTolerance = penalty.Tolerance,
                    NumberOfThreads = 1,
                }
            )
            .Fit(data);
        var model = Export(
            [positive],
            [trained.Model.SubModel.Bias],
            [
                [.. trained.Model.SubModel.Weights],
            ],
            names
        );
        return new FittedModel(model, () => trained.Transform(data).GetColumn<float>("Probability").Select(p => new[] { p }));
    }

    private static (IDataView Data, string[] Names) Load(
        MLContext ml,
        List<TrainingExample> examples,
        string[] classes,
        float rarest
    )
    {
        string[] names =
        [
            .. examples
                .SelectMany(e => e.Features.Select(f => (f.Name, e.Weight)))
                .GroupBy(f => f.Name)
                .Where(g => g.Sum(f => f.Weight) >= rarest)
                .Select(g => g.Key)
                .Order(StringComparer.Ordinal),
        ];
        var index = names.Index().ToDictionary(n => n.Item, n => n.Index);
        var rows = examples.ConvertAll(example =>
        {
            var cells = example
                .Features.Where(f => index.ContainsKey(f.Name))
                .GroupBy(f => index[f.Name])
                .OrderBy(g => g.Key)
                .ToList();
            var position = Array.IndexOf(classes, example.Label);
            return new FeatureRow
            {
                Features = new VBuffer<float>(
                    names.Length,
                    cells.Count,
                    [.. cells.Select(g => g.Sum(f => f.Value))],
                    [.. cells.Select(g => g.Key)]
                ),
                Class = position,
                Positive = position == 0,
                Weight = example.Weight,
            };
        });
        var schema = SchemaDefinition.Create(typeof(FeatureRow));
        schema[nameof(FeatureRow.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, names.Length);
        return (ml.Data.LoadFromEnumerable(rows, schema), names);
    }

    private static LinearModel Export(string[] classes, float[] bias, float[][] weightsByClass, string[] names) =>
        new(
            classes,
            Array.ConvertAll(bias, Round),
            names
                .Index()
                .Select(n => (n.Item, Weights: Array.ConvertAll(weightsByClass, w => Round(w[n.Index]))))
                .Where(n => n.Weights.Any(w => w != 0))
                .ToDictionary(n => n.Item, n => n.Weights)
        );

    // Adding zero turns a negative zero into a plain one.
    private static float Round(float weight) => MathF.Round(weight, 3) + 0f;

    private sealed class FeatureRow
    {
        public VBuffer<float> Features { get; set; }
        public int Class { get; set; }
        public bool Positive { get; set; }
        public float Weight { get; set; }
    }
}
