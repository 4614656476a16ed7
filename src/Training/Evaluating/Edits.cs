using System.Text.Json;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Training.Evaluating;

/// <summary>Replaces the first <paramref name="Find"/> in the memo <paramref name="Base"/>; "^" is its start and "$" its end.</summary>
internal sealed record Edit(string Name, bool Doubtful, string Base, string Find, string Put)
{
    public string ApplyTo(string text) =>
        Find switch
        {
            "^" => Put + text,
            "$" => text + Put,
            _ when text.IndexOf(Find, StringComparison.Ordinal) is >= 0 and var at => text.Remove(at, Find.Length).Insert(at, Put),
            _ => throw new UserErrorException($"{Name}: the text to replace is not in {Base}."),
        };
}

/// <param name="IsStopped">The edited memo goes to review, or is read as only anticipated.</param>
internal sealed record EditResult(Edit Edit, bool IsStopped);

/// <summary>Tries small edits, one on each line of a file of JSON, on memos that skip review.</summary>
internal static class Edits
{
    public static List<EditResult> Try(string file, string memoFolder, Extractor extractor) =>
        [
            .. from line in File.ReadLines(file)
            let edit = JsonSerializer.Deserialize<Edit>(line, JsonSerializerOptions.Web)!
            let read = extractor.Extract(new SourceText(edit.ApplyTo(File.ReadAllText(Path.Combine(memoFolder, edit.Base)))))
            select new EditResult(edit, read.NeedsReview || read.Memo.Anticipated),
        ];
}
