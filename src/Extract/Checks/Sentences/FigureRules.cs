using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Something in a passage that nothing accounts for, and why not.</summary>
/// <param name="Contradicts">It states a field, and gives it another value.</param>
internal sealed record UnexplainedText(TextSpan At, string Reason, bool Contradicts = false);

/// <summary>
/// Each date, amount, percentage and quantity outside the statements agrees with a field, is an example that computes, or is
/// history dated before the memo. No model or teaching waives this.
/// </summary>
internal sealed class FigureRules(MemoDraft draft, KnownValues known)
{
    /// <summary>In a sentence about the past, a count this large is of shares outstanding or votes, and is no term.</summary>
    private const decimal SmallestHistoricCount = 10_000;

    private readonly string text = draft.Text;
    private readonly Memo memo = draft.Memo;

    /// <summary>The first figure that is in no statement's slot, and that nothing else accounts for.</summary>
    public UnexplainedText? FirstUnexplained(ReadPassage read)
    {
        var (passage, tokens) = (read.Passage, read.Passage.Tokens);
        var loose = tokens.Index().Where(t => t.Item.IsFigure && !read.Filled.Exists(at => at.Overlaps(t.Item.At))).ToList();
        if (loose.Count == 0)
        {
            return null;
        }

        var (computed, isHistory) = (ExampleRules.Computed(draft, passage), IsHistory(passage));
        var stray = loose.Find(t =>
            !computed.Exists(at => at.Overlaps(t.Item.At)) && !IsAccountedFor(tokens, t.Index, isHistory)
        );
        return stray.Item is { } token
            ? new UnexplainedText(token.At, $"{token.At.Of(text)} agrees with none of the terms")
            : null;
    }

    /// <summary>The passage has dates, and all are before the memo's.</summary>
    public bool IsHistory(Passage passage)
    {
        var dates = passage.Tokens.FindAll(t => t.Kind is TokenKind.Date or TokenKind.Period);
        return dates.Count > 0
            && dates.TrueForAll(date => StartOf(date) < memo.Date && !known.Dates.Contains(StartOf(date)!.Value));
    }

    private bool IsAccountedFor(List<Token> tokens, int i, bool isHistory)
    {
        var token = tokens[i];
        return token.Kind switch
        {
            TokenKind.Date => IsKnownOrPast(token),
            TokenKind.Period => IsKnownOrPastPeriod(token),
            TokenKind.Cusip => memo.Adjustments.Any(a => a.Deliverables.Any(d => d.Cusip == token.At.Of(text)))
                || Near(tokens, i, "old", "former"),
            TokenKind.Ratio => IsARatio(token.Value!.Value),
            TokenKind.Percent => IsAPercentage(token.Value!.Value)
                || (isHistory && !tokens.Exists(t => t.Key is "dividend" or "tax")),
            TokenKind.Amount => known.Amounts.Contains(token.Value!.Value) || (Near(tokens, i, "par") && token.Value <= 1),
            TokenKind.Number => IsAQuantity(tokens, i) || (isHistory && token.Value >= SmallestHistoricCount),
            _ => true,
        };
    }

    // The timetable of an event that is only anticipated is no term.
    private bool IsKnownOrPast(Token token) =>
        StartOf(token) is not { } date || known.Dates.Contains(date) || date < memo.Date || memo.Anticipated || memo.Date is null;

    private bool IsKnownOrPastPeriod(Token token)
    {
        var start = StartOf(token);
        return IsKnownOrPast(token)
            || known.Dates.Any(date => date.Year == start?.Year && (date.Month == start?.Month || token.At.Length == 4));
    }

    private bool IsARatio(decimal value) => known.Ratios().Any(ratio => Numbers.Agree(ratio, value));

    private bool IsAPercentage(decimal value) =>
        value == 100
        || IsARatio(value / 100)
        || known.Components.Count > 0 && memo.Adjustments.Any(a => a.Deliverables.Any(d => d.Allocation == value));

    /// <summary>The number of an item in a list, a count of something that is no security, or a quantity in the terms.</summary>
    private bool IsAQuantity(List<Token> tokens, int i) =>
        tokens[(i + 1)..] switch
        {
            [{ Key: ")" }, ..] when tokens[i].Value < 10 && tokens.ElementAtOrDefault(i - 1)?.Key is not ("(" or "x") => true,
            [{ Key: "years" or "year" or "countries" or "states" or "companies" or "stocks" or "decimal" or "index" }, ..] =>
                true,
            [{ Key: "times" }, { Key: "the" }, ..] when tokens.Exists(t => t.Key == "index") => true,
            var rest when rest.Take(2).Any(t => t.Key.TrimEnd('s') is "day" or "week" or "month") => false,
            _ => known.Quantities.Any(quantity => Numbers.Agree(quantity, tokens[i].Value!.Value)),
        };

    private DateOnly? StartOf(Token token) => token.FirstDayIn(text, memo.Date);

    private static bool Near(List<Token> tokens, int i, params string[] words) =>
        tokens.Skip(Math.Max(0, i - 6)).Take(9).Any(token => words.Contains(token.Key));
}
