using MemoPipeline.Extract.Linear;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Training.Learning;

/// <summary>A sentence that a model was not trained on, and what that model made of it.</summary>
internal sealed record HeldOutSentence(SentenceRole Role, string[] Words, SentenceScore Judgement);

/// <summary>Trains the models that give each sentence its role.</summary>
internal static class SentenceTrainer
{
    private const int Folds = 5;

    private const string Changes = "changes";

    public static readonly Regularisation SentencePenalty = new(L1: 0, L2: 0.03f, RarestFeature: 0, Tolerance: 1e-5f);
    private static readonly Regularisation RolePenalty = new(L1: 0.15f, L2: 0.3f, RarestFeature: 3, Tolerance: 1e-4f);

    /// <summary>The shipped model. It is calibrated on sentences that the models under it had not seen.</summary>
    public static SentenceModel Train(List<LabelledSentence> corpus) =>
        Fit(corpus, TermTrainer.Train(corpus)) with
        {
            Calibration = Calibrate(CrossValidate(corpus, lines => FitScorer(lines))),
        };

    /// <summary>The shipped model trained again with accepted wordings. They are too few to move its calibration.</summary>
    public static SentenceModel Teach(IReadOnlyCollection<WordingKey> accepted)
    {
        // A wording is accepted for one kind of event, so it counts as one sentence among thousands, and overrides none.
        var lessons = accepted.Select(wording => new LabelledSentence(SentenceRole.Background, [wording.Plain.Text.Split(' ')]));
        return Fit([.. SentenceCorpus.Load(), .. lessons], SentenceModel.Shipped.Scorers.Terms) with
        {
            Calibration = SentenceModel.Shipped.Calibration,
            Taught = [.. accepted.Select(wording => wording.Plain.Id)],
        };
    }

    /// <summary>Neighbouring lines, such as the two of a hard pair, are held out together.</summary>
    public static List<HeldOutSentence> CrossValidate(
        List<LabelledSentence> corpus,
        Func<List<LabelledSentence>, SentenceModel> fit
    ) =>
        [
            .. Enumerable
                .Range(0, Folds)
                .AsParallel()
                .AsOrdered()
                .SelectMany(fold =>
                {
                    var isHeldOut = corpus.Index().ToLookup(line => line.Index / 2 % Folds == fold, line => line.Item);
                    var model = fit([.. isHeldOut[false]]);
                    return isHeldOut[true].Select(s => new HeldOutSentence(s.Role, s.Wordings[0], model.Weigh(s.Wordings[0])));
                }),
        ];

    /// <summary>A sentence with a word that no harmless one has is stopped whatever its score, so only the others are calibrated on.</summary>
    public static LinearModel Calibrate(List<HeldOutSentence> heldOut)
    {
        var examples = heldOut
            .Where(s => !s.Judgement.HasUnfamiliarWord)
            .Select(s => new TrainingExample(s.Judgement.Signs, s.Role.IsHarmless() ? "harmless" : Changes));
        return LinearTrainer.Binary([.. examples], "harmless").Model;
    }

    public static SentenceModel Fit(List<LabelledSentence> corpus, LinearModel terms)
    {
        var examples = Samples(corpus).Select(s =>
            new TrainingExample(SentenceFeatures.OfRole(s.Grams), s.Role.ToString(), s.Weight)
        );
        var roles = Task.Run(() => LinearTrainer.Multiclass([.. examples], RolePenalty).Model);
        var model = FitScorer(corpus);
        return model with { Scorers = model.Scorers with { Roles = roles.Result, Terms = terms } };
    }

    /// <summary>All that tells harmless from doubtful, without the roles that name a doubt.</summary>
    /// <param name="fit">Another trainer, to compare with.</param>
    public static SentenceModel FitScorer(List<LabelledSentence> corpus, Func<List<TrainingExample>, LinearModel>? fit = null)
    {
        fit ??= examples => LinearTrainer.Binary(examples, Changes, SentencePenalty).Model;
        var samples = Samples(corpus).ToList();
        var rarities = Rarities(samples);
        var familiarity = new FamiliarRuns([
            .. samples.Where(s => s.Role.IsHarmless()).Select(s => (s.Line, string.Join(' ', s.Stems))),
        ]);
        var whole = fit(samples.ConvertAll(s => s.With(SentenceFeatures.OfSentence(s.Grams, rarities))));
        var unfamiliar = fit(samples.ConvertAll(s => s.With(SentenceFeatures.OfUnfamiliar(s.Grams, NewRuns(s), rarities))));
        var none = LinearModel.Untrained(nameof(SentenceRole.States));
        return new SentenceModel(
            new SentenceScorers(none, none, whole, unfamiliar, rarities),
            none,
            CountWords(corpus),
            familiarity,
            []
        );

        List<int> NewRuns(SentenceSample sample) =>
            familiarity.NewRuns(sample.Stems, SentenceFeatures.UnfamiliarRun, sample.Line);
    }

    /// <summary>A feature that occurs once teaches nothing but its own sentence, and is left out.</summary>
    private static Dictionary<string, float> Rarities(List<SentenceSample> samples) =>
        samples
            .SelectMany(sample => sample.Grams.Select(gram => gram.Name).Distinct())
            .CountBy(name => name)
            .Where(gram => gram.Value > 1)
            .ToDictionary(gram => gram.Key, gram => MathF.Round(MathF.Log(samples.Count / (gram.Value + 1f)), 1));

    private sealed record SentenceSample(int Line, SentenceRole Role, string[] Stems, List<NGram> Grams, float Weight)
    {
        public TrainingExample With(List<Feature> features) => new(features, Role.IsHarmless() ? "harmless" : Changes, Weight);
    }

    /// <summary>The alternatives of one line share its weight.</summary>
    private static IEnumerable<SentenceSample> Samples(List<LabelledSentence> corpus) =>
        from line in corpus.Index()
        from words in line.Item.Wordings.Select(SentenceFeatures.WithEdges)
        let weight = 1 / MathF.Sqrt(line.Item.Wordings.Count)
        select new SentenceSample(
            line.Index,
            line.Item.Role,
            SentenceFeatures.Stems(words),
            SentenceFeatures.Grams(words),
            weight
        );

    public static Vocabulary CountWords(List<LabelledSentence> corpus)
    {
        var uses = corpus.SelectMany(line =>
            line.Wordings.SelectMany(words => words).Distinct().Select(word => (Word: word, line.Role))
        );
        return new Vocabulary(
            uses.GroupBy(use => use.Word, use => use.Role)
                .ToDictionary(
                    word => word.Key,
                    roles => new WordUse(
                        roles.Count(role => role.IsHarmless()),
                        roles.Count(role => !role.IsHarmless()),
                        roles.Count(role => role == SentenceRole.Closing)
                    )
                )
        );
    }
}
