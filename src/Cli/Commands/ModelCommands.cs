using MemoPipeline.Cli.Shell;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Operations.Retraining;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Models;
using MemoPipeline.Training.Generating;
using MemoPipeline.Training.Learning;

namespace MemoPipeline.Cli.Commands;

internal static class ModelCommands
{
    public static Command Train()
    {
        var output = new Option<string>("--output")
        {
            Description = "Rebuild the shipped model, from generated memos alone, into this file",
            HelpName = "FILE",
        };
        var sentences = new Option<string>("--sentences")
        {
            Description = "Rebuild the shipped sentence model, from the corpus alone, into this file",
            HelpName = "FILE",
        };
        var (list, rollback) = (
            CommonOptions.Flag("--list", "List the models trained here"),
            CommonOptions.Flag("--rollback", "Go back to the model before the current one")
        );
        var use = new Option<int?>("--use")
        {
            Description = "Switch to a model by its id; 0 is the shipped one",
            HelpName = "ID",
        };
        var command = new Command(
            "train",
            "Train a model on analysts' approvals and accepted wordings, and adopt it if it is no worse"
        )
        {
            output,
            sentences,
            list,
            rollback,
            use,
        };
        command.Require(
            r => new Option[] { output, sentences, list, rollback, use }.Count(o => r.GetResult(o) is { Implicit: false }) <= 1,
            "Give at most one of --output, --sentences, --list, --rollback and --use."
        );
        return command.Does(parsed =>
        {
            var workspace = new CommandContext(parsed);
            var chosen = command.Options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });
            Console.WriteLine(
                chosen?.Name switch
                {
                    "--output" => Rebuild(parsed.GetRequiredValue(output)),
                    "--sentences" => RebuildSentences(parsed.GetRequiredValue(sentences)),
                    "--list" => workspace.OpenExisting().Read(List),
                    "--rollback" =>
                        $"Now using model {workspace.OpenExisting().Write(s => Retrainer.RollBack(s, Actors.CommandLine))}.",
                    "--use" => Use(workspace.OpenExisting(), parsed.GetValue(use)!.Value),
                    _ => Retrain(workspace),
                }
            );
            return ExitCode.Done;
        });
    }

    public static Command Generate()
    {
        var folder = new Argument<string>("FOLDER");
        var count = CommonOptions.Parsed("--count", "N", "How many [default: 100]", UpTo(900_000), "a number up to 900000");
        var seed = CommonOptions.Parsed(
            "--seed",
            "N",
            $"The first seed [default: {ModelTrainer.FirstHeldOutSeed}, where those that the model has not seen begin]",
            UpTo(80_000),
            "a number up to 80000"
        );
        var damaged = CommonOptions.Flag("--damaged", "Damage about one memo in three");
        var spelling = CommonOptions.Choice<LabelSpelling>("--labels", "How labels are spelled [default: known]");
        return new Command("generate", "Write labelled memos about invented issuers")
        {
            folder,
            count,
            seed,
            damaged,
            spelling,
        }.Does(parsed =>
        {
            MemoGenerator.WriteFolder(
                parsed.GetRequiredValue(folder),
                parsed.GetValue(seed) ?? ModelTrainer.FirstHeldOutSeed,
                parsed.GetValue(count) ?? 100,
                parsed.GetValue(damaged),
                parsed.GetValue(spelling) ?? LabelSpelling.Known
            );
            return ExitCode.Done;
        });

        static Func<string, int?> UpTo(int most) => text => int.TryParse(text, out var n) && n >= 0 && n <= most ? n : null;
    }

    public static Command Reprocess()
    {
        var apply = CommonOptions.Flag("--apply", "Make the changes; without this, they are only shown");
        return new Command("reprocess", "Extract stored memos again with the current model, and show what would change")
        {
            apply,
        }.Does(parsed =>
        {
            var workspace = new CommandContext(parsed);
            var database = workspace.OpenExisting();
            var (ids, reprocessing) = (
                database.Read(s => new MemoStates(s).AllIds()),
                new Reprocessor(database, workspace.Models(database), parsed.GetValue(apply))
            );
            var done = 0.0;
            var results = Terminal.WithProgress("Reprocessing", report =>
                reprocessing.Run(ids, count => report((done += count) / ids.Count))
            );
            foreach (var (state, changes, effect, doubts) in results)
            {
                Console.WriteLine(Terminal.Safe($"Memo {state.Number?.Plain() ?? $"with id {state.Id}"}: {effect}"));
                changes.ForEach(c => Console.WriteLine(Terminal.Safe($"  {c.Path}: {c.Old ?? "null"} -> {c.New ?? "null"}")));
                doubts.ForEach(doubt => Console.WriteLine(Terminal.Safe($"  {doubt.Message}")));
            }

            Console.WriteLine(
                $"{results.Count} of {ids.Count} memos {(parsed.GetValue(apply) ? "changed." : results.Count > 0 ? "would change. Run again with --apply." : "would change.")}"
            );
            return ExitCode.Done;
        });
    }

    private static string Rebuild(string path)
    {
        File.WriteAllText(path, ModelTrainer.Train([], Terminal.Say).ToJson());
        return $"Wrote {path}.";
    }

    private static string RebuildSentences(string path)
    {
        File.WriteAllText(path, SentenceModelText.Write(SentenceTrainer.Train(SentenceCorpus.Load())));
        return $"Wrote {path}.";
    }

    private static string Retrain(CommandContext workspace)
    {
        var database = workspace.Settings.OpenDatabase();
        var model = Retrainer.Run(database, workspace.Models(database), Actors.CommandLine, Terminal.Say);
        return $"Model {model.Id}, from {model.Approvals} approvals, was {(model.Adopted ? "adopted" : "not adopted, as it is worse")}. {model.Summary}";
    }

    private static string Use(Database database, int id)
    {
        database.Write(session => new StoredModels(session).Use(id, Actors.CommandLine));
        return $"Now using model {id}.";
    }

    private static string List(Session session) =>
        string.Join(
            '\n',
            new StoredModels(session)
                .All()
                .Select(m =>
                    (
                        m.Id,
                        Text: $"{m.CreatedAt}, {m.Approvals} approvals, {(m.Adopted ? "adopted" : "not adopted")}. {m.Summary}"
                    )
                )
                .Prepend((Id: StoredModels.Shipped, Text: "shipped"))
                .Select(m => $"{(m.Id == new StoredModels(session).CurrentId() ? '*' : ' ')} {m.Id}: {m.Text}")
        );
}
