using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>Nothing is left over: each sentence and note about the contracts is routine, and each figure in it is accounted for.</summary>
internal static partial class LeftoverCheck
{
    private const int MostUnfamiliarWords = 2;
    private const int MostDoubts = 25;

    public static void Run(Draft draft, KnownValues known)
    {
        var asides = draft
            .Layout.Segments.SelectMany(s =>
                s.Value switch
                {
                    NumberValue number => [number.Example],
                    StrikeRulesValue strikes => strikes.Rules.Select(r => r.Aside),
                    _ => [],
                }
            )
            .OfType<Extent>()
            .Select(at => new Sentence(at, AmongTerms: true));
        var rows = draft.Layout.Figures.OfType<SeriesRow>().Select(r => r.At.Start).ToList();
        var doubts = draft
            .Layout.Sentences.Concat(asides)
            .Select(s => (s.At, Problem: IsTableText(draft, s, rows) ? null : Problem(draft, s, known)))
            .Where(s => s.Problem is not null)
            .Take(MostDoubts);
        foreach (var (at, problem) in doubts)
        {
            draft.Flag(Outcome.Doubt, draft.PathNear(at.Start), "left_over", $"{problem}: {draft.Quote(at)}", at);
        }

        UnreadDates(draft);
    }

    private static string? Problem(Draft draft, Sentence sentence, KnownValues known)
    {
        var text = sentence.At.Of(draft.Text);
        if (draft.Memo.Event == MemoEvent.SettlementNotice)
        {
            // These notices are pages of procedure, and their only terms are the root, the date and the way of settlement.
            return text.Contains('$', StringComparison.Ordinal) ? "A settlement notice mentions an amount" : null;
        }

        var remarks = StockRemarks.Matching(text);
        if (
            !sentence.AmongTerms
            && !AboutContracts().Matches(text).Any(m => !(char.IsUpper(m.Value[0]) && known.NameWords.Contains(m.Value)))
        )
        {
            var provisional =
                draft.Memo.Anticipated
                || draft.Memo.Adjustments.Any(a => a.Deliverables.Any(d => d is { Kind: DeliverableKind.Cash, Delayed: true }));
            return !provisional && Condition().IsMatch(text) ? "The event has a condition" : null;
        }

        // The old deliverable is parsed, so it need not be routine.
        if (draft.Prose.Prior is [var first, ..] prior && sentence.At.Contains(first.At.Start))
        {
            text =
                draft.Text[sentence.At.Start..first.At.Start]
                + draft.Text[Math.Min(prior[^1].At.End, sentence.At.End)..sentence.At.End];
        }

        return remarks.Count == 0 ? "This is not a routine remark"
            : InnerLabel().IsMatch(text) ? "This has an unknown label"
            : Unaccounted(Citation().Replace(text, " "), remarks, known);
    }

    private static string? Unaccounted(string text, List<Remark> remarks, KnownValues known)
    {
        var free = remarks.Exists(r => r.FreeFigures);
        var (tokens, unfamiliar) = (Token().Matches(text), new List<string>());
        foreach (var (i, token) in tokens.Index())
        {
            var word = token.Value;
            if (token.Groups["date"].Success || token.Groups["number"].Success)
            {
                var accounted =
                    free
                    || known.NameWords.Contains(word)
                    || (
                        token.Groups["date"].Date() is { } date
                            ? known.Dates.Contains(date.Value)
                            : token.Groups["number"].Number() is { } n && known.Numbers.Contains(n.Value)
                    );
                if (!accounted)
                {
                    return $"{word} went into no field";
                }
            }
            else if (
                !known.Symbols.Contains(word)
                && !StockRemarks.CommonWords.Contains(word)
                && !remarks.Exists(r => r.Words.Contains(word))
                && !(known.NameWords.Contains(word) && (!char.IsLower(word[0]) || !StockRemarks.RiskWords.Contains(word)))
            )
            {
                unfamiliar.Add(word);

                // Wording varies inside a remark. Something new at either end has been added to it.
                var added = i < 2 || i >= tokens.Count - 2;
                if (added || StockRemarks.RiskWords.Contains(word) || (word.Length < 8 && known.IsStraySymbol(word)))
                {
                    return $"\"{word}\" is unexpected here";
                }
            }
        }

        return unfamiliar.Count > MostUnfamiliarWords
            ? $"A routine remark has unexpected words ({string.Join(", ", unfamiliar.Take(5))})"
            : null;
    }

    /// <summary>Between the rows of a table of series stand its headings and the issuers' names, and nothing that could be part of a row.</summary>
    private static bool IsTableText(Draft draft, Sentence sentence, List<int> rows)
    {
        var next = ~rows.BinarySearch(sentence.At.Start);
        var nearRow =
            rows.Count > 0
            && next >= 0
            && (
                (next < rows.Count && rows[next] - sentence.At.End < 120) || (next > 0 && sentence.At.End - rows[next - 1] < 100)
            );
        return nearRow && sentence.At.Length < 160 && !PartOfRow().IsMatch(sentence.At.Of(draft.Text));
    }

    private static void UnreadDates(Draft draft)
    {
        foreach (
            var m in Dates
                .Anywhere()
                .AllIn(draft.Text, draft.Layout.Body with { Start = 0 })
                .Where(m => Dates.Parse(m.Value) is null)
                .Take(5)
        )
        {
            draft.Flag(Outcome.Failed, draft.PathNear(m.Index), "unread_value", $"There is no such date as {draft.Quote(m)}.", m);
        }

        var read = new Dictionary<string, DateOnly?>
        {
            ["recordDate"] = draft.Memo.RecordDate,
            ["payableDate"] = draft.Memo.PayableDate,
            ["exDate"] = draft.Memo.ExDate,
        };
        var named = DateName()
            .AllIn(draft.Text, draft.Layout.Body)
            .Take(20)
            .Select(m => (At: (Extent)m, Key: read.Keys.First(key => m.Groups[key].Success)));
        foreach (var (at, key) in named.Where(n => read[n.Key] is null && !draft.Memo.Anticipated).DistinctBy(n => n.Key))
        {
            draft.Flag(
                Outcome.Doubt,
                "/" + key,
                "unread_value",
                $"The memo mentions the {draft.Quote(at)}, but no date could be read for it.",
                at
            );
        }
    }

    [GeneratedRegex(
        @"\b(?:(?<recordDate>record date|of record)|(?<payableDate>(?:payable|payment|mail) date)|(?<exDate>ex-? ?(?:distribution|dividend) date|ex-date is))\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex DateName();

    [GeneratedRegex(
        @"\b(?:deliverables?|options?(?! Clearing)|futures|strikes?|multipliers?|contracts?|note(?=:))\b",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex AboutContracts();

    [GeneratedRegex(@"(?<!\b(?:note|example|is|to|follows|became)): \S", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex InnerLabel();

    [GeneratedRegex(
        @"\b(?:contingent|conditional|conditioned|withh[eo]ld|subject to(?! delayed)|provided that|only if|prorat|elect(?:ion|ing)?s?\b)",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Condition();

    [GeneratedRegex(
        @"\b(?:rules?|sections?|memos?) #? ?[0-9]{1,5}[A-Z]?(?:(?:,|,? and|,? or) #?[0-9]{1,5}[A-Z]?){0,8}|\b(?:chapter|article) [IVXL]{1,7}\b|\$0?\.01\b|\bT\+[12]\b|\b[a-z]{3,6}day,",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Citation();

    [GeneratedRegex(
        "(?<date>" + Dates.Pattern + ")|(?<number>" + Numbers.Pattern + @")(?!\p{L})|[\p{L}0-9]{1,40}(?:\.[A-Z]{1,2}\b(?!\.))?",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Token();

    [GeneratedRegex(
        Dates.Pattern + @"|[0-9][./][0-9]|\b[1-4][A-Z]{2,6}[0-9]?\b|\b[a-z]{3,} [a-z]{2,}\b|(?i:\b(?:note|not|only|except)\b)",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex PartOfRow();
}
