namespace MemoPipeline.Training.Mutating;

/// <summary>The ways in which a memo is altered.</summary>
internal enum Mutation
{
    Negation,
    Opposite,
    ExchangedNames,
    ExchangedTickers,
    ExchangedClasses,
    ExchangedDates,
    ExchangedFigures,
    DroppedLine,
    DroppedSentence,
    MovedSentence,
}

/// <summary>The <paramref name="Length"/> characters from <paramref name="Start"/> give way to <paramref name="Put"/>.</summary>
internal sealed record Replacement(int Start, int Length, string Put);

/// <summary>A memo that skips review, with the terms that are read from it.</summary>
internal sealed record CleanMemo(string Text, Memo Terms)
{
    public MemoParts Parts { get; } = new(Text, Terms);
}

/// <summary>A memo with one slip.</summary>
/// <param name="Replacements">In order of position.</param>
/// <param name="Donor">The memo that a moved sentence comes from.</param>
internal sealed record Mutant(CleanMemo Original, Mutation Mutation, Replacement[] Replacements, CleanMemo? Donor = null)
{
    public string Text =>
        Replacements.Reverse().Aggregate(Original.Text, (text, r) => text.Remove(r.Start, r.Length).Insert(r.Start, r.Put));

    /// <summary>Each change, in square brackets among the words around it.</summary>
    public override string ToString() => string.Join(" ... ", Replacements.Select(InContext)).ReplaceLineEndings(" ");

    private string InContext(Replacement change)
    {
        const int Context = 40;
        var (text, end) = (Original.Text, change.Start + change.Length);
        var (before, after) = (text[Math.Max(0, change.Start - Context)..change.Start], text[end..Math.Min(text.Length, end + Context)]);
        return Donor is null ? $"{before}[{text[change.Start..end]} => {change.Put}]{after}" : $"[{change.Put.Trim()}]";
    }
}
