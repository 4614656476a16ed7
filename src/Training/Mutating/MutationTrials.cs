using System.Text.RegularExpressions;
using MemoPipeline.Extract;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Extract.Scoring;
using MemoPipeline.Training.Generating;

namespace MemoPipeline.Training.Mutating;

/// <summary>What became of a mutant.</summary>
internal enum MutantFate
{
    /// <summary>It goes to review, or is refused.</summary>
    Stopped,

    /// <summary>The slip is in the disclaimer or the contact lines, and the terms are the same.</summary>
    InClosingMatter,

    /// <summary>Some text is gone, and the terms are the same.</summary>
    SaysLess,

    /// <summary>The terms are the same, and <c>corpus/statements/harmless-slips.txt</c> lists the slip.</summary>
    Harmless,

    /// <summary>A value or a table's row is missing altogether, which nothing can show.</summary>
    Missing,

    /// <summary>A value that the memo prints once is another, which nothing can show.</summary>
    PrintedOnce,

    /// <summary>A fault.</summary>
    Unexplained,
}

/// <summary>Reads every mutant, and accounts for each that still skips review.</summary>
/// <param name="harmless">The <see cref="KindOfSlip"/> of each slip that has been read and found harmless.</param>
internal sealed partial class MutationTrials(Extractor extractor, IReadOnlySet<string> harmless)
{
    private const int WordsOfMovedSentence = 6;

    /// <summary>The fields that "What nothing can corroborate", in <c>docs/analyst.md</c>, names.</summary>
    private static readonly HashSet<string> FieldsPrintedOnce =
    [
        .. "number date recordDate payableDate exDate references issuer name allocation cusip settlement delayed expires".Split(' '),
        .. "securityType note from until".Split(' '),
    ];

    public static MutationTrials Shipped(string repository) =>
        new(
            new Extractor(ExtractionModel.Shipped),
            File.ReadLines(Path.Combine(repository, "corpus", "statements", "harmless-slips.txt")).ToHashSet()
        );

    /// <summary>Generated memos of every kind, apart from those that the models are trained on.</summary>
    public static IEnumerable<string> GeneratedMemos() =>
        Enumerable.Range(900_000, 60).Select(seed => MemoGenerator.Clean(seed).Text);

    /// <summary>The mutants of those of the texts that skip review.</summary>
    public List<Mutant> MutantsOf(IEnumerable<string> texts)
    {
        var clean = (from text in texts let read = Read(text) where read is { NeedsReview: false } select new CleanMemo(text, read.Memo)).ToList();
        return [.. clean.SelectMany(memo => MemoMutator.All(memo, clean))];
    }

    public MutantFate FateOf(Mutant mutant)
    {
        if (Read(mutant.Text) is not { NeedsReview: false } read)
        {
            return MutantFate.Stopped;
        }

        var changes = MemoFields.TermChanges(mutant.Original.Terms, read.Memo).FindAll(change =>
            !IsReordered(change, mutant.Original.Terms, read.Memo)
        );
        var isDropped = mutant.Mutation is Mutation.DroppedLine or Mutation.DroppedSentence;
        var isInClosing = mutant.Donor is null && mutant.Replacements[0].Start >= mutant.Original.Parts.Closing;
        return (changes.Count == 0, isDropped) switch
        {
            (true, _) when isInClosing => MutantFate.InClosingMatter,
            (true, true) => MutantFate.SaysLess,
            (true, false) when harmless.Contains(KindOfSlip(mutant)) => MutantFate.Harmless,
            (false, true) when IsOnlyLost(changes, read.Memo) => MutantFate.Missing,
            (false, false) when changes.TrueForAll(c => IsPrintedOnce(c) || (mutant.Donor is not null && c.Old is null)) =>
                MutantFate.PrintedOnce,
            _ => MutantFate.Unexplained,
        };
    }

    /// <summary>The slip without the memo's names and figures, so that one line of the list serves every memo in that wording.</summary>
    public static string KindOfSlip(Mutant mutant)
    {
        if (mutant.Donor is not null)
        {
            var start = LowerCaseWord().Matches(mutant.Replacements[0].Put).Take(WordsOfMovedSentence);
            return $"Moved into {mutant.Original.Terms.Event.Name()}: {string.Join(' ', start)}";
        }

        var words = mutant.Original.Parts.PlainWords;
        var places = mutant.Replacements.Select(change =>
        {
            var (text, end) = (mutant.Original.Text, change.Start + change.Length);
            return mutant.Replacements.Length == 1
                ? $"[{text[change.Start..end].Trim()} > {change.Put}] {words.Find(word => word.Index >= end)}"
                : $"after \"{words.FindLast(word => word.Index < change.Start)}\"";
        });
        return $"{mutant.Mutation}: {string.Join(" and ", places).Trim().ToLowerInvariant()}";
    }

    /// <summary>The roots of one adjustment may be listed in any order.</summary>
    private static bool IsReordered(FieldChange change, Memo before, Memo after) =>
        change.Path.ToString().Contains("/symbols/", StringComparison.Ordinal)
        && RootsOf(before).SequenceEqual(RootsOf(after));

    private static IEnumerable<(string, string?)> RootsOf(Memo memo) =>
        memo.Adjustments.SelectMany(a => a.Symbols).Select(s => (s.Old, s.New)).Order();

    /// <summary>When a row is lost, those after it move up.</summary>
    private static bool IsOnlyLost(List<FieldChange> changes, Memo after) =>
        after.Event == MemoEvent.Consolidation
        || changes.TrueForAll(c => c.New is null or "false" || MemoFields.Kind(c.Path.ToString()) is "strikes" or "references");

    private static bool IsPrintedOnce(FieldChange change)
    {
        var path = change.Path.ToString();
        return FieldsPrintedOnce.Contains(MemoFields.Kind(path)) || path.Contains("/series/", StringComparison.Ordinal);
    }

    private Extraction? Read(string text)
    {
        try
        {
            return extractor.Extract(new SourceText(text));
        }
        catch (UserErrorException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\b[a-z]+\b")]
    private static partial Regex LowerCaseWord();
}
