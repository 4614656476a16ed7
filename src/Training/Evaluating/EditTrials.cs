using System.Text.Json;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Training.Evaluating;

/// <summary>Replaces the first <paramref name="Find"/> in the memo <paramref name="Base"/>; "^" is its start and "$" its end.</summary>
internal sealed record MemoEdit(string Name, bool Doubtful, string Base, string Find, string Put)
{
    public string ApplyTo(string text) =>
        Find switch
        {
            "^" => Put + text,
            "$" => text + Put,
            _ when text.IndexOf(Find, StringComparison.Ordinal) is >= 0 and var at => text.Remove(at, Find.Length)
                .Insert(at, Put),
            _ => throw new UserErrorException($"{Name}: the text to replace is not in {Base}."),
        };
}

/// <param name="IsRight">The unedited memo skips review, and the edited one is stopped exactly if it is doubtful.</param>
internal sealed record EditResult(MemoEdit Edit, bool IsRight);

/// <summary>Tries small edits, one on each line of a file of JSON, on memos that skip review.</summary>
internal static class EditTrials
{
    public static List<EditResult> Try(string file, string memoFolder, Extractor extractor)
    {
        var (results, unedited) = (new List<EditResult>(), new Dictionary<string, Extraction>());
        foreach (
            var edit in File.ReadLines(file).Select(line =>
                JsonSerializer.Deserialize<MemoEdit>(line, JsonSerializerOptions.Web)!
            )
        )
        {
            var text = File.ReadAllText(Path.Combine(memoFolder, edit.Base));
            var before = unedited.GetValueOrDefault(edit.Base) ?? (unedited[edit.Base] = extractor.Extract(new SourceText(text)));
            var after = extractor.Extract(new SourceText(edit.ApplyTo(text)));
            var isStopped = after.NeedsReview || (after.Memo.Anticipated && !before.Memo.Anticipated);
            results.Add(new EditResult(edit, !before.NeedsReview && isStopped == edit.Doubtful));
        }

        return results;
    }
}
