using System.Runtime.CompilerServices;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Ledger.Memos;

/// <summary>A memo as one of OCC's listings shows it.</summary>
internal sealed record ListedMemo(int Number, DateOnly? Posted, DateOnly? Effective, string? Title, string? Categories = null)
{
    private static readonly ConditionalWeakTable<string, Subject> Parsed = [];

    public Subject Subject => Parsed.GetValue(Title ?? "", SubjectParser.Parse);

    /// <summary>Every root that the title names, old or new.</summary>
    public IEnumerable<string> Roots =>
        Subject.Symbols.SelectMany(s => new[] { s.Mention.Old.Value, (s.Mention.New ?? s.Mention.Old).Value }).Distinct();

    /// <summary>The roots that the title says are adjusted.</summary>
    public IEnumerable<string> OldRoots => Subject.Symbols.Select(s => s.Mention.Old.Value);
}
