using System.Text.Json.Nodes;
using MemoPipeline.Cli.Shell;
using MemoPipeline.Extract;
using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Wordings;

namespace MemoPipeline.Cli.Commands;

internal static class IntakeCommands
{
    /// <summary>How many files <c>extract</c> reads side by side before it prints their lines.</summary>
    private const int FilesAtOnce = 64;

    public static Command Ingest()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Memos, listings, zips, e-mails, or folders of them",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("ingest", "Store and extract files and folders now") { paths }.Does(parsed =>
        {
            // The models load while the database opens.
            Extractor.WarmUp();
            var workspace = new CommandContext(parsed);
            var faults = new List<string>();
            var files = InputFile.Expand(parsed.GetRequiredValue(paths), workspace.Settings.Data, faults);
            var database = workspace.Settings.OpenDatabase().AdoptLocalZone();
            var (named, done) = (files.Where(f => f.Named).Select(f => f.Path).ToHashSet(), 0.0);
            var summary = Terminal.WithProgress("Ingesting", report =>
                new IngestPipeline(database, workspace.Models(database)).IngestFiles(files, count =>
                    report((done += count) / files.Count)
                )
            );
            summary.Warnings.ForEach(warning => Terminal.Say($"Warning: {warning}"));
            foreach (var passed in summary.Results.Where(r => r.Outcome == IngestOutcome.Ignored && named.Contains(r.Source)))
            {
                Terminal.Say($"{passed.Source} was passed over. {passed.Reason}");
            }

            summary.Failures.InsertRange(0, faults);
            var exit = ExitCode.With(summary.Failures);
            Console.WriteLine(summary);
            return exit;
        });
    }

    public static Command Extract()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Memos, in any form that ingest takes",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("extract", "Print one JSON line for each file, and store nothing") { files }.Does(parsed =>
        {
            Extractor.WarmUp();
            var workspace = new CommandContext(parsed);
            var (extractor, problems) = (workspace.Extractor(), new List<string>());
            var database = workspace.Settings.HasDatabase() ? workspace.Settings.OpenDatabase() : null;
            foreach (var chunk in parsed.GetRequiredValue(files).Chunk(FilesAtOnce))
            {
                var results = new (string Line, IEnumerable<string> Faults)[chunk.Length];
                Parallel.For(0, chunk.Length, i => results[i] = Read(chunk[i]));
                foreach (var (line, faults) in results)
                {
                    Console.WriteLine(line);
                    problems.AddRange(faults);
                }
            }

            return ExitCode.With(problems);

            (string Line, IEnumerable<string> Faults) Read(string file)
            {
                var faults = new List<string>();
                var memos = MemosIn(file, extractor, faults)
                    .ConvertAll(m => WithoutLiftedDoubts(m.Memo, database).ToJson(m.Source));
                return (Line(file, memos, faults), faults.Select(fault => $"{file}: {fault}"));
            }
        });
    }

    public static Command ReadInIsolation() =>
        new Command(IsolatedReader.Command) { Hidden = true }.Does(_ =>
        {
            IsolatedReader.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
            return ExitCode.Done;
        });

    private static Extraction WithoutLiftedDoubts(Extraction memo, Database? database) =>
        database is not null && memo.NeedsReview
            ? memo.Given(database.Read(session => new StoredWordings(session).AcceptedAmong(memo.Checks)))
            : memo;

    private static List<(string Source, Extraction Memo)> MemosIn(string file, Extractor extractor, List<string> faults)
    {
        try
        {
            var memos = FileReader.MemosIn(Path.GetFileName(file), file, DiskFiles.ReadBytes(file), extractor, faults);
            faults.AddRange(memos.Count + faults.Count == 0 ? ["The file holds no memo."] : []);
            return memos;
        }
        catch (UserErrorException e)
        {
            faults.Add(e.Message);
            return [];
        }
    }

    /// <summary>The file's first memo, with the others under <c>otherMemos</c>.</summary>
    private static string Line(string file, List<JsonObject> memos, List<string> faults)
    {
        if (memos is not [var first, .. var others])
        {
            return MemoJson.Write(new { file, error = string.Join(' ', faults) });
        }

        first["file"] = file;
        first["otherMemos"] = new JsonArray([.. others]);
        return first.ToJsonString(MemoJson.Options);
    }
}
