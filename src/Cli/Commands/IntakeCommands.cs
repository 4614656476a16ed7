using MemoPipeline.Ingest.Intake;
using MemoPipeline.Ingest.Processing;

namespace MemoPipeline.Cli.Commands;

internal static class IntakeCommands
{
    public static Command Ingest()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Memos, listings, zips, e-mails, or folders of them",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command("ingest", "Store and extract files and folders now") { paths }.Does(parsed =>
        {
            var workspace = new Workspace(parsed);
            var files = BatchIngest.Expand(parsed.GetRequiredValue(paths), workspace.Settings.Data);
            var database = workspace.Settings.OpenDatabase();
            var done = 0.0;
            var summary = Terminal.WithProgress("Ingesting", report =>
                new BatchIngest(database, workspace.Models(database)).Run(files, count => report((done += count) / files.Count))
            );
            summary.Warnings.ForEach(warning => Terminal.Say($"Warning: {warning}"));
            var exit = Exit.With(summary.Failures);
            Console.WriteLine(summary);
            return exit;
        });
    }

    public static Command Extract()
    {
        var files = new Argument<string[]>("FILE") { Description = "PDF or text memos", Arity = ArgumentArity.OneOrMore };
        return new Command("extract", "Print one JSON line for each file, and store nothing") { files }.Does(parsed =>
        {
            var (extractor, problems) = (new Workspace(parsed).Extractor(), new List<string>());
            foreach (var file in parsed.GetRequiredValue(files))
            {
                try
                {
                    Console.WriteLine(extractor.Extract(DiskFiles.ReadBytes(file), file).ToJson(file));
                }
                catch (UserErrorException e)
                {
                    Console.WriteLine(MemoJson.Write(new { file, error = e.Message }));
                    problems.Add($"{file}: {e.Message}");
                }
            }

            return Exit.With(problems);
        });
    }
}
