using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Something in a passage that nothing accounts for, and why not.</summary>
/// <param name="Contradicts">It states a field, and gives it another value.</param>
internal sealed record UnexplainedText(TextSpan At, string Reason, bool Contradicts = false);

/// <summary>
/// Each date, amount, percentage and quantity agrees with a field, is an example that computes, or is history dated before
/// the memo. No model or teaching waives this.
/// </summary>
internal sealed class FigureRules(MemoDraft draft, KnownValues known)
{
    /// <summary>OCC's threshold for exercising an expiring series without instructions.</summary>
    private const decimal ExerciseThreshold = 0.01m;
    private const int LongestSettlementCycle = 3;

    /// <summary>In a sentence about the past, a count this large is of shares outstanding or votes, and is no term.</summary>
    private const decimal SmallestHistoricCount = 10_000;

    /// <summary>How many words may stand between the two halves of "one share for every five".</summary>
    private const int RatioReach = 10;

    private readonly string text = draft.Text;
    private readonly Memo memo = draft.Memo;

    public UnexplainedText? FirstStray(Passage passage)
    {
        var tokens = passage.Tokens;
        if (!tokens.Exists(t => t.IsFigure))
        {
            return null;
        }

        var computed = ExampleRules.Computed(draft, passage);
        if ((MisnamedDate(passage) ?? TooLateInTheDay(passage) ?? WrongRatioInWords(tokens, computed)) is { } contradiction)
        {
            return contradiction;
        }

        var isHistory = IsHistory(passage);
        foreach (var (i, token) in tokens.Index())
        {
            if (!computed.Exists(at => at.Overlaps(token.At)) && !IsAccountedFor(tokens, i, isHistory))
            {
                return new UnexplainedText(token.At, $"{token.At.Of(text)} agrees with none of the terms");
            }
        }

        return null;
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
            TokenKind.Amount => IsAnAmount(tokens, i),
            TokenKind.Number => IsAQuantity(tokens, i) || (isHistory && token.Value >= SmallestHistoricCount),
            _ => true,
        };
    }

    private UnexplainedText? MisnamedDate(Passage passage)
    {
        if (!passage.Tokens.Exists(t => t.Kind == TokenKind.Date))
        {
            return null;
        }

        foreach (var (field, date) in ProseFacts.NamedDates(text, passage.At))
        {
            var (name, agrees) = field.Kind switch
            {
                "recordDate" => ("record date", date.Value == memo.RecordDate),
                "payableDate" => ("payable date", date.Value == memo.PayableDate),
                _ => ("effective date", known.EffectiveDates.Contains(date.Value) || date.Value == memo.ExDate),
            };
            if (!agrees)
            {
                return new UnexplainedText(date.At, $"{date.At.Of(text)} is not the {name} in the terms", Contradicts: true);
            }
        }

        return null;
    }

    /// <summary>Contracts are adjusted before the opening, so an event after the close of that day is a day too late for them.</summary>
    private UnexplainedText? TooLateInTheDay(Passage passage)
    {
        var tokens = passage.Tokens;
        var isAboutTheEvent = tokens.Exists(t =>
            t.Key is "effective" or "effect" or "consummated" or "completed" or "consolidate"
        );
        var late = tokens
            .Index()
            .FirstOrDefault(t => t.Item.Kind == TokenKind.Date && IsEffectiveDate(t.Item) && FollowsTheClose(t.Index));
        return isAboutTheEvent && late.Item is { } date
            ? new UnexplainedText(
                date.At,
                $"The terms take effect at the opening on {date.At.Of(text)}, not at the close",
                Contradicts: true
            )
            : null;

        bool IsEffectiveDate(Token token) => memo.Adjustments.Any(a => a.EffectiveDate == StartOf(token));

        bool FollowsTheClose(int date) =>
            tokens.Take(date).TakeLast(4).Any(t => t.Key is "close" or "closes" or "end" or "evening");
    }

    /// <summary>"One new share for every five held", and "every five shares become one". Both halves are accounted for together.</summary>
    private UnexplainedText? WrongRatioInWords(List<Token> tokens, List<TextSpan> computed)
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Key is not ("each" or "every") || RatioAround(tokens, i) is not var (received, per, at))
            {
                continue;
            }

            var isAboutContracts = tokens.Exists(t => t.At.Overlaps(at) && t.Key is "contract" or "contracts" or "option");
            var agrees = isAboutContracts
                ? known.Quantities.Contains(received) && per == 1
                : per > 0 && IsARatio(Math.Round(received / per, 6));
            if (!agrees)
            {
                return new UnexplainedText(at, $"{Quotes.Short(at.Of(text))} is not the ratio in the terms", Contradicts: true);
            }

            computed.AddRange(isAboutContracts ? [] : [at]);
        }

        return null;
    }

    private static (decimal Received, decimal Per, TextSpan At)? RatioAround(List<Token> tokens, int each)
    {
        var per = tokens.ElementAtOrDefault(each + 1) is { Kind: TokenKind.Number } count ? count : null;
        if (each > 0 && tokens[each - 1].Key == "for")
        {
            var received = tokens
                .Take(each)
                .TakeLast(RatioReach)
                .LastOrDefault(t => t.Kind is TokenKind.Number or TokenKind.Amount);
            var end = tokens[Math.Min(each + 3, tokens.Count - 1)].At.End;
            return received?.Kind == TokenKind.Number
                ? (received.Value!.Value, per?.Value ?? 1, new TextSpan(received.At.Start, end))
                : null;
        }

        var result = tokens.Skip(each + 2).Take(2 * RatioReach).FirstOrDefault(t => t.Kind == TokenKind.Number);
        return per is null || result is null
            ? null
            : (result.Value!.Value, per.Value!.Value, new TextSpan(per.At.Start, result.At.End));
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

    /// <summary>The first day that a date or period may mean. Without a year, it is in the memo's, or in the next if that is nearer.</summary>
    private DateOnly? StartOf(Token token)
    {
        var printed = token.At.Of(text);
        if (Dates.Anywhere().Match(printed) is { Success: true } whole)
        {
            return Dates.Parse(whole.Value);
        }

        var words = printed.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        var numbers = words
            .Where(w => char.IsAsciiDigit(w[0]))
            .Select(w => Numbers.ParseInt(w.TrimEnd("stndrh".ToCharArray())))
            .ToList();
        var month = words.FirstOrDefault(w => char.IsUpper(w[0]) && !w.EndsWith("day", StringComparison.OrdinalIgnoreCase))
            ?? "January";
        var year = numbers.Find(n => n > 31);
        var date = Dates.Parse($"{month} {numbers.Where(n => n <= 31).FirstOrDefault(1)}, {(year > 0 ? year : memo.Date?.Year)}");
        return year == 0 && date?.AddMonths(6) < memo.Date ? date?.AddYears(1) : date;
    }

    private bool IsARatio(decimal value) => known.Ratios().Any(ratio => Numbers.Agree(ratio, value));

    private bool IsAPercentage(decimal value) =>
        value == 100
        || IsARatio(value / 100)
        || known.Components.Count > 0 && memo.Adjustments.Any(a => a.Deliverables.Any(d => d.Allocation == value));

    private bool IsAnAmount(List<Token> tokens, int i) =>
        known.Amounts.Contains(tokens[i].Value!.Value)
        || (tokens[i].Value == ExerciseThreshold && tokens.Exists(t => t.Key is "threshold" or "thresholds"))
        || (Near(tokens, i, "par") && tokens[i].Value <= 1);

    private bool IsAQuantity(List<Token> tokens, int i)
    {
        var value = tokens[i].Value!.Value;
        var following = tokens.Skip(i + 1).Take(RatioReach).ToList();
        if (following is [{ Key: ")" }, ..] && value < 10 && tokens.ElementAtOrDefault(i - 1)?.Key is not ("(" or "x"))
        {
            // The number of an item in a list.
            return true;
        }

        if (following.Take(2).FirstOrDefault(t => IsUnitOfTime(t.Key)) is { } unit)
        {
            return IsARoutineSpan(tokens, value, unit);
        }

        if (
            following
            is [{ Key: "years" or "year" or "countries" or "states" or "companies" or "stocks" }, ..]
                or [{ Key: "decimal" or "index" }, ..]
        )
        {
            return true;
        }

        // How a fund is geared to its index is no term of a contract.
        if (following is [{ Key: "times" }, { Key: "the" }, ..] && tokens.Exists(t => t.Key == "index"))
        {
            return true;
        }

        var counted = following.FirstOrDefault(t =>
            t.Kind is not (TokenKind.Name or TokenKind.Punctuation) && !IsBeforeSecurity(t.Key)
        );
        IEnumerable<decimal> allowed =
            counted?.Kind == TokenKind.Symbol ? known.QuantitiesOf(counted.At.Of(text)) : known.Quantities;
        return allowed.Any(quantity => Numbers.Agree(quantity, value));
    }

    private static bool IsUnitOfTime(string word) => word is "day" or "days" or "week" or "weeks" or "month" or "months";

    private static bool IsBeforeSecurity(string word) =>
        word is "of" or "a" or "an" or "new" or "fractional" or "additional" or "share" or "shares";

    /// <summary>The settlement cycle, or the one day between two dated steps.</summary>
    private bool IsARoutineSpan(List<Token> tokens, decimal count, Token unit)
    {
        var isAboutSettling = tokens.Exists(t => t.Key.StartsWith("settle", StringComparison.Ordinal));
        var isCycle = isAboutSettling && count <= LongestSettlementCycle && tokens.Exists(t => t.Key == "business");
        return unit.Key is "day" or "days" && (isCycle || (count == 1 && known.EffectiveDates.Count > 1));
    }

    private static bool Near(List<Token> tokens, int i, params string[] words) =>
        tokens.Skip(Math.Max(0, i - 6)).Take(9).Any(token => words.Contains(token.Key));
}
