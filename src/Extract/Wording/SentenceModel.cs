using System.Runtime.CompilerServices;
using System.Text;
using MemoPipeline.Extract.Linear;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Wording;

/// <summary>What the models make of a wording.</summary>
/// <param name="Roles">The probability of each <see cref="SentenceRole"/>, for the sentence as a whole.</param>
/// <param name="Unfamiliar">The positions of the words that no harmless sentence has in that company.</param>
/// <param name="NewWords">The positions of the words that training never saw.</param>
/// <param name="Signs">What the calibration weighs.</param>
internal sealed record SentenceScore(double[] Roles, List<int> Unfamiliar, List<int> NewWords, List<Feature> Signs)
{
    /// <summary>The calibrated probability that the sentence is harmless.</summary>
    public double Harmless { get; init; }

    /// <summary>It has a word that no harmless sentence has, whether or not a doubtful one does.</summary>
    public bool HasUnfamiliarWord { get; init; }

    /// <summary>Harmless sentences have every run of four words in it.</summary>
    public bool IsStock { get; init; }

    /// <summary>The term that it surely speaks of, if any.</summary>
    public Term? Term { get; init; }

    public SentenceRole Role => (SentenceRole)Roles.Index().MaxBy(r => r.Item).Index;

    public double Of(params ReadOnlySpan<SentenceRole> roles)
    {
        var sum = 0.0;
        foreach (var role in roles)
        {
            sum += Roles[(int)role];
        }

        return sum;
    }

    public double OfHarmlessRoles => Of(SentenceRole.States, SentenceRole.Routine, SentenceRole.Background, SentenceRole.Closing);
}

/// <summary>The models under the calibration, each trained by ML.NET on the same sentences.</summary>
/// <param name="Roles">The role of a whole sentence.</param>
/// <param name="Terms">Which term it speaks of, if any.</param>
/// <param name="Whole">Whether a sentence changes things.</param>
/// <param name="Unfamiliar">The same, from its unfamiliar words alone.</param>
/// <param name="Rarities">The inverse document frequency of each feature that those two weigh.</param>
internal sealed record SentenceScorers(
    LinearModel Roles,
    LinearModel Terms,
    LinearModel Whole,
    LinearModel Unfamiliar,
    IReadOnlyDictionary<string, float> Rarities
);

/// <summary>Gives a sentence its role. Thread-safe.</summary>
/// <param name="Calibration">From the scorers, and how new the wording is, the probability that the sentence is harmless.</param>
/// <param name="Taught">
/// The accepted wordings that it was trained on. Each still passes only while it is accepted, so that revoking takes effect.
/// </param>
internal sealed record SentenceModel(
    SentenceScorers Scorers,
    LinearModel Calibration,
    Vocabulary Vocabulary,
    FamiliarRuns Familiarity,
    HashSet<string> Taught
)
{
    /// <summary>The least probability of being harmless with which a sentence passes.</summary>
    public const double Threshold = 0.93;

    /// <summary>The same for a stock sentence. The corpus has far more doubtful ones that resemble these than memos do.</summary>
    public const double StockThreshold = 0.8;

    /// <summary>A clause out of its sentence often looks odd, so it stops the sentence only below this.</summary>
    public const double ClauseThreshold = 0.1;

    /// <summary>The word list finds the plain cases, so the model speaks only where it is sure.</summary>
    private const double TermThreshold = 0.9;

    private static readonly Lazy<SentenceModel> Embedded = new(() =>
    {
        using var stream = typeof(SentenceModel).Assembly.GetManifestResourceStream("sentences.tsv")!;
        var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(bytes);
        return SentenceModelText.Read(Encoding.UTF8.GetString(bytes));
    });

    /// <summary>By model, and not in one, so that a copy with other parts does not share its judgements.</summary>
    private static readonly ConditionalWeakTable<SentenceModel, WordingCache<SentenceScore>> Judged = [];

    /// <summary>The model in <c>models/</c>, which is built into the program.</summary>
    public static SentenceModel Shipped => Embedded.Value;

    /// <param name="wording">Words and masks, with single spaces between them.</param>
    public SentenceScore Judge(string wording) => Judged.GetValue(this, model => new(model.Calibrated)).Of(wording);

    /// <summary>Everything but the calibration, which training needs to stop short of.</summary>
    public SentenceScore Weigh(string[] words)
    {
        var edged = SentenceFeatures.WithEdges(words);
        var (grams, stems) = (SentenceFeatures.Grams(edged), SentenceFeatures.Stems(edged));
        var newRuns = Enumerable.Range(1, FamiliarRuns.LongestRun).ToDictionary(n => n, n => Familiarity.NewRuns(stems, n));
        var unfamiliar = SentenceFeatures.OfUnfamiliar(grams, newRuns[SentenceFeatures.UnfamiliarRun], Scorers.Rarities);
        var whole = (float)Scorers.Whole.Scores(SentenceFeatures.OfSentence(grams, Scorers.Rarities))[0];
        var isStock = newRuns[FamiliarRuns.LongestRun].Count == 0;
        List<Feature> signs =
        [
            // The same score means another thing in a stock sentence, and is calibrated apart.
            new(isStock ? "whole, if stock" : "whole", whole),
            new("unfamiliar", (float)Scorers.Unfamiliar.Scores(unfamiliar)[0]),
            new("length", MathF.Log(edged.Length)),
            .. newRuns.Select(runs => new Feature($"new runs of {runs.Key}", MathF.Log(1 + runs.Value.Count))),
            .. newRuns.Where(runs => runs.Value.Count == 0).Select(runs => new Feature($"no new run of {runs.Key}")),
        ];
        var positions = Enumerable.Range(0, words.Length).ToList();
        var (length, starts) = newRuns.FirstOrDefault(runs => runs.Value.Count > 0, new(0, []));
        var marked = positions.FindAll(i => starts.Exists(start => i + 1 >= start && i + 1 < start + length));
        return new SentenceScore(Roles(grams), marked, positions.FindAll(i => !Vocabulary.Knows(words[i])), signs)
        {
            HasUnfamiliarWord = newRuns[1].Count > 0,
            IsStock = isStock,
            Term = TermOf(grams),
        };
    }

    /// <summary>Whether harmless sentences have every pair of these words, which may stop short of a sentence's end.</summary>
    public bool IsFamiliarBeginning(string wording) =>
        Familiarity.NewRuns(SentenceFeatures.Stems(SentenceFeatures.WithEdges(wording.Split(' ')))[..^1], 2).Count == 0;

    /// <summary>Whether harmless sentences have every run of this many of these words.</summary>
    public bool IsFamiliar(string wording, int run)
    {
        var stems = SentenceFeatures.Stems(wording.Split(' '));
        return Familiarity.NewRuns(stems, Math.Min(run, stems.Length)).Count == 0;
    }

    private SentenceScore Calibrated(string wording)
    {
        var score = Weigh(wording.Split(' '));
        return score with { Harmless = Calibration.Probabilities(score.Signs)[0] };
    }

    private Term? TermOf(List<NGram> grams)
    {
        var (name, probability) = Scorers.Terms.Predict(SentenceFeatures.OfRole(grams)).MaxBy(term => term.Value);
        return probability >= TermThreshold && Enum.TryParse<Term>(name, out var term) ? term : null;
    }

    private double[] Roles(List<NGram> grams)
    {
        var roles = new double[Enum.GetValues<SentenceRole>().Length];
        foreach (var (name, probability) in Scorers.Roles.Predict(SentenceFeatures.OfRole(grams)))
        {
            roles[(int)Enum.Parse<SentenceRole>(name)] = probability;
        }

        return roles;
    }
}
