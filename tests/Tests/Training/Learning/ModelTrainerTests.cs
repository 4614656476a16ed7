using System.Text.RegularExpressions;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Operations.Retraining;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Models;
using MemoPipeline.Tests.Store.Deciding;
using MemoPipeline.Training.Evaluating;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Tests.Training.Learning;

public class ModelTrainerTests(ITestOutputHelper output)
{
    [Fact]
    public void Training_rebuilds_the_shipped_model()
    {
        Soak.Only();
        var rebuilt = new Extractor(ModelTrainer.Train([]));
        var gaps = new List<double>();
        foreach (
            var memo in Enumerable
                .Range(ModelTrainer.FirstHeldOutSeed, 300)
                .Select(seed => MemoGenerator.Mixed(seed, LabelSpelling.Varied))
        )
        {
            var (shipped, fresh) = (SampleMemos.Extractor.Extract(memo.Read()), rebuilt.Extract(memo.Read()));
            Assert.Equal(shipped.Memo.Event, fresh.Memo.Event);
            gaps.AddRange(
                shipped.Evidence.Select(e =>
                    Math.Abs(e.Value.Confidence - (fresh.Evidence.GetValueOrDefault(e.Key)?.Confidence ?? 0))
                )
            );
        }

        // Scores shift slightly between processors.
        Assert.InRange(gaps.Average(), 0, 0.001);
        Assert.InRange(gaps.Count(gap => gap > 0.05), 0, gaps.Count / 500);
    }

    [Fact]
    public void Training_rebuilds_the_shipped_sentence_model()
    {
        Soak.Only();
        var rebuilt = SentenceTrainer.Train(SentenceCorpus.Load());
        var wordings = SentenceCorpus.Load().Select(line => string.Join(' ', line.Wordings[0]));
        Assert.InRange(
            wordings.Average(w => Math.Abs(rebuilt.Judge(w).Harmless - SentenceModel.Shipped.Judge(w).Harmless)),
            0,
            0.002
        );
    }

    [Fact]
    public void The_shipped_sentence_model_has_the_words_of_the_corpus() =>
        Assert.Equal(SentenceTrainer.CountWords(SentenceCorpus.Load()).Words, SentenceModel.Shipped.Vocabulary.Words);

    [Fact]
    public void A_taught_model_knows_a_wording_and_still_leaves_it_to_the_analysts()
    {
        Soak.Only();
        var text = Encoding.UTF8.GetBytes(WordingDecisionsTests.Saying(0));
        var wording = SampleMemos.Extractor.Extract(text, "memo.txt").Checks.Doubts().Single().Wording;
        var taught = SentenceTrainer.Teach([wording]);
        Assert.Empty(taught.Judge(wording.Text).NewWords);
        var extractor = new Extractor(ExtractionModel.Shipped with { TaughtSentences = SentenceModelText.Write(taught) });
        Assert.Equal(wording, extractor.Extract(text, "memo.txt").Checks.Doubts().Single().Wording);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_exported_weights_score_as_ml_net_does(bool binary)
    {
        var examples = ModelTrainer.GeneratedExamples(200).Events;
        var fit = binary ? LinearTrainer.Binary(examples, nameof(MemoEvent.Merger)) : LinearTrainer.Multiclass(examples);
        foreach (var (example, theirs) in examples.Zip(fit.Probabilities()))
        {
            var ours = fit.Model.Predict(example.Features);
            Assert.All(fit.Model.Classes.Zip(theirs), c => Assert.Equal(c.Second, ours[c.First], 0.005));
            Assert.True(binary || ours.MaxBy(c => c.Value).Key == example.Label);
        }
    }

    [Fact]
    public void The_model_reads_spellings_that_neither_it_nor_the_rules_have_seen()
    {
        var unseen = LabelSpellings.All.Values.SelectMany(s => s[2]).ToList();
        Assert.Empty(unseen.Intersect(LabelSpellings.All.Values.SelectMany(s => s[0].Concat(s[1]))));
        Assert.DoesNotContain(unseen, label => Lexicon.Label().Match(label).Length == label.Length);

        using var scratch = new Scratch();
        MemoGenerator.WriteFolder(scratch.Folder, ModelTrainer.FirstHeldOutSeed, 200, damaged: false, LabelSpelling.Unseen);
        var (rules, both) = (
            Evaluation.Of(scratch.Folder, new Extractor(null)),
            Evaluation.Of(scratch.Folder, SampleMemos.Extractor)
        );
        Assert.True(
            3 * (both.Fields.Total - both.Fields.Right) < rules.Fields.Total - rules.Fields.Right,
            $"{both.Fields} against {rules.Fields}"
        );
        Assert.Equal(0, both.SilentErrors);
    }

    [Fact]
    public void Real_memos_with_their_labels_respelled_are_read_by_the_model()
    {
        (string Old, string Unseen)[] labels =
        [
            ("effective date", "Applies From"),
            ("strike divisor", "Exercise Divisor"),
            ("contracts? multiplier|number of contracts", "Position Factor"),
            ("(new )?multiplier", "Dollars Per Point"),
            ("(new )?deliverable per contract", "Unit of Delivery"),
            ("cusips?", "Security Number"),
        ];
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Paths.Shared("memos")).Where(f => !f.EndsWith(".pdf", StringComparison.Ordinal)))
        {
            scratch.Write(
                Path.GetFileName(file),
                labels.Aggregate(File.ReadAllText(file), (text, l) =>
                    Regex.Replace(text, $"(?i)({l.Old.Replace(" ", @"\s+")}):", l.Unseen + ":")
                )
            );
        }

        var (rules, both) = (
            Evaluation.Of(scratch.Folder, new Extractor(null)),
            Evaluation.Of(scratch.Folder, SampleMemos.Extractor)
        );
        output.WriteLine(
            $"Rules alone: {rules.Fields}, {rules.SkipReview} skip review. With the model: {both.Fields}, {both.SkipReview} skip review."
        );
        Assert.InRange(both.Fields.Right, 1.4 * rules.Fields.Right, both.Fields.Total);
        Assert.Equal(0, both.SilentErrors);
    }

    [Fact]
    public void A_spelling_that_failed_is_read_after_a_few_corrections()
    {
        Soak.Only();
        using var scratch = new Scratch();
        var memos = Enumerable
            .Range(60_000, 4)
            .Select(seed => MemoGenerator.Clean(seed, kind: ShareEvents.Split, arrangement: TextArrangement.Inline))
            .Select(m =>
                (
                    Right: SampleMemos.Read(m.Text).Memo,
                    Text: m.Text.Replace(m.Sheet.Parts.First(p => p.Field == LabelField.StrikeDivisor).Label, "Contract Scaling:")
                )
            )
            .ToList();
        var (right, newMemo) = memos[3];
        var waiting = scratch.IngestText(newMemo);
        Assert.Null(scratch.Terms(waiting).Adjustments[0].StrikeDivisor);

        // A memo that skipped review is no lesson.
        scratch.IngestText(SampleMemos.SpinOff);
        memos[..3].ForEach(m => scratch.Decide(scratch.IngestText(m.Text), Verdict.Approve, m.Right));
        Assert.True(scratch.Db.Read(Retrainer.HasNewApprovals));
        var trained = Retrainer.Run(scratch.Db, scratch.Models, "admin");
        Assert.Equal((3, true, false), (trained.Approvals, trained.Adopted, scratch.Db.Read(Retrainer.HasNewApprovals)));

        var read = scratch.Models.Current().Extractor.Extract(Encoding.UTF8.GetBytes(newMemo), "new.txt");
        Assert.Empty(MemoFields.Changes(right, read.Memo));
        Assert.Empty(read.Checks.Doubts());
        new Reprocessor(scratch.Db, scratch.Models, apply: true).Run([waiting]);
        Assert.Equal(MemoStatus.AutoApproved, scratch.Head(waiting).Status);

        Assert.Equal(StoredModels.Shipped, scratch.Db.Write(s => Retrainer.RollBack(s, "admin")));
        Assert.Same(ExtractionModel.Shipped, scratch.Models.Current().Model);
    }

    [Fact]
    public void A_worse_candidate_is_not_adopted()
    {
        Soak.Only();
        var shipped = ExtractionModel.Shipped;
        var blind = shipped with
        {
            Events = shipped.Events with
            {
                Weights = new Dictionary<string, float[]>(),
                Bias = [.. shipped.Events.Classes.Select(c => c == "Other" ? 9f : 0)],
            },
        };
        Assert.False(ModelComparison.Between(shipped, blind, [], Extractor.DefaultThreshold).CandidateWins);
        Assert.True(ModelComparison.Between(blind, shipped, [], Extractor.DefaultThreshold).CandidateWins);
    }
}
