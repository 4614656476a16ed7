using MemoPipeline.Cli.Shell;
using MemoPipeline.Extract;
using MemoPipeline.Training.Evaluating;

namespace MemoPipeline.Cli.Commands;

internal static class EvalCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Memos, each with an .expected.json file" };
        var rulesOnly = CommonOptions.Flag("--rules-only", "Leave the model out, to see what it adds");
        return new Command("eval", "Measure extraction against labelled memos; fails if a wrong one would skip review")
        {
            folder,
            rulesOnly,
        }.Does(parsed =>
        {
            var result = Evaluation.Of(
                parsed.GetRequiredValue(folder),
                parsed.GetValue(rulesOnly) ? new Extractor(null) : new CommandContext(parsed).Extractor()
            );
            Table("By field", result.ByField);
            Table("By event", result.ByEvent);
            if (!parsed.GetValue(rulesOnly))
            {
                Console.WriteLine($"{"Calibration",-24}{"values",8}{"mean confidence",18}{"right",9}");
                result
                    .Calibration.ToList()
                    .ForEach(b =>
                        Console.WriteLine($"  {b.Range,-22}{b.Values,8}{b.MeanConfidence,18:0.00%}{b.ShareRight,9:0.00%}")
                    );
                Console.WriteLine();
            }

            Console.WriteLine($"Fields right: {Describe(result.Fields)}");
            Console.WriteLine($"Memos that skip review: {Describe(new Tally("", result.SkipReview, result.Memos.Count))}");
            Console.WriteLine($"Of those labelled clean: {Describe(result.CleanSkipReview)}");
            Console.WriteLine($"Silent errors among them: {result.SilentErrors}");
            return ExitCode.With([
                .. result
                    .Memos.Where(m => m.IsSilentError)
                    .Select(m =>
                        $"{m.File} skips review: {(m.Fields.Find(f => !f.Right) is { } wrong ? $"{wrong.Path} {wrong.Detail}" : "its label demands review")}"
                    ),
            ]);
        });
    }

    private static string Describe(Tally share) =>
        share.Total == 0 ? "none" : $"{share.Right}/{share.Total} ({(double)share.Right / share.Total:0.0%})";

    private static void Table(string title, IEnumerable<Tally> rows) =>
        Console.WriteLine($"{title}\n{string.Concat(rows.Select(row => $"  {row.Name,-24}{Describe(row)}\n"))}");
}
