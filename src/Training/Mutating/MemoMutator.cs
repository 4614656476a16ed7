using System.Globalization;
using System.Text.RegularExpressions;

namespace MemoPipeline.Training.Mutating;

/// <summary>Makes every slip of each kind that can be made in a memo.</summary>
internal static partial class MemoMutator
{
    private static readonly Dictionary<string, string> Opposites = BothWays(
        "before after, prior subsequent, reduced increased, reduce increase, divided multiplied, open close, opening closing",
        "above below, put call, puts calls, exercisers assignees, receive pay, deliver receive, new old, more less, plus minus",
        "reverse forward, will may, until unless, first last, remain change, remains changes, unchanged changed, same different",
        "similar different, include exclude, includes excludes, including excluding, with without, all some, up down, net gross",
        "approved rejected, delay accelerate, delayed immediate, accelerated postponed, advanced deferred, options futures",
        "added removed, to from, into from, fixed variable, whole fractional, final preliminary, changes remains, only also"
    );

    /// <param name="donors">The memos that lend sentences.</param>
    public static IEnumerable<Mutant> All(CleanMemo memo, IEnumerable<CleanMemo> donors) =>
        [
            .. Auxiliary().Matches(memo.Text).Select(m => One(memo, Mutation.Negation, m, m.Value + " not")),
            .. Negative().Matches(memo.Text).Select(m => One(memo, Mutation.Negation, m, "")),
            .. Word()
                .Matches(memo.Text)
                .Where(m => Opposites.ContainsKey(m.Value))
                .Select(m => One(memo, Mutation.Opposite, m, InCaseOf(m.Value, Opposites[m.Value]))),
            .. Exchanges(memo, Mutation.ExchangedNames, memo.Parts.Names),
            .. Exchanges(memo, Mutation.ExchangedTickers, memo.Parts.Tickers),
            .. Exchanges(memo, Mutation.ExchangedClasses, memo.Parts.Classes),
            .. Exchanges(memo, Mutation.ExchangedDates, memo.Parts.Dates),
            .. Exchanges(memo, Mutation.ExchangedFigures, memo.Parts.Figures),
            .. memo.Parts.Lines.Select(line => One(memo, Mutation.DroppedLine, line, "")),
            .. memo.Parts.Sentences.Select(sentence => One(memo, Mutation.DroppedSentence, sentence, "")),
            .. donors
                .Where(donor => donor.Terms.Event != memo.Terms.Event)
                .SelectMany(donor => Moves(donor, memo))
                .DistinctBy(mutant => mutant.Replacements[0].Put),
        ];

    private static Mutant One(CleanMemo memo, Mutation mutation, Match at, string put) =>
        new(memo, mutation, [new(at.Index, at.Length, put)]);

    private static IEnumerable<Mutant> Exchanges(CleanMemo memo, Mutation mutation, List<Match> places) =>
        from first in places
        from second in places
        where first.Index < second.Index && MeaningOf(first.Value) != MeaningOf(second.Value)
        select new Mutant(
            memo,
            mutation,
            [new(first.Index, first.Length, second.Value), new(second.Index, second.Length, first.Value)]
        );

    /// <summary>Each sentence of the donor's goes after the memo's first, with the memo's issuer, roots, ticker and day.</summary>
    private static IEnumerable<Mutant> Moves(CleanMemo donor, CleanMemo memo)
    {
        var names = NamesOf(donor.Terms).Zip(NamesOf(memo.Terms)).Where(pair => pair is (not null, not null));
        var fitting = names.DistinctBy(pair => pair.First).ToDictionary(pair => pair.First!, pair => pair.Second!);
        var donorsNames = MemoParts.AnyOf(fitting.Keys);
        var end =
            memo.Parts.Sentences.FirstOrDefault(s => s.Index < memo.Parts.Closing) is { } first ? first.Index + first.Length : -1;
        return from sentence in donor.Parts.Sentences
               where end > 0 && sentence.Index < donor.Parts.Closing
               let moved = donorsNames.Replace(Spaces().Replace(sentence.Value, " "), name => fitting[name.Value])
               select new Mutant(memo, Mutation.MovedSentence, [new(end, 0, " " + moved)], donor);
    }

    private static string?[] NamesOf(Memo terms)
    {
        var step = terms.Adjustments is [var first, ..] ? first : null;
        var (roots, last) = (step?.Symbols is [var root, ..] ? root : null, step?.Deliverables.LastOrDefault(d => d.Symbol is not null));
        var day = step?.EffectiveDate?.ToString("MMMM d, yyyy", CultureInfo.InvariantCulture);
        return [terms.Issuer, roots?.Old, roots?.New, last?.Symbol, last?.Name, day];
    }

    /// <summary>Exchanging two spellings of one thing is no slip.</summary>
    private static string MeaningOf(string printed) =>
        printed.Count(c => c is '/' or '-' or ' ' or '\n') >= 2
        && DateTime.TryParse(printed, CultureInfo.InvariantCulture, out var day)
            ? day.ToString("O", CultureInfo.InvariantCulture)
        : decimal.TryParse(printed, CultureInfo.InvariantCulture, out var figure) ? figure.Plain()
            : Spaces().Replace(printed, " ").ToUpperInvariant().TrimEnd('S');

    private static string InCaseOf(string printed, string word) =>
        !printed.Any(char.IsLower) ? word.ToUpperInvariant()
        : char.IsUpper(printed[0]) ? char.ToUpperInvariant(word[0]) + word[1..]
        : word;

    private static Dictionary<string, string> BothWays(params string[] lists) =>
        lists
            .SelectMany(list => list.Split(", "))
            .Select(pair => pair.Split(' '))
            .SelectMany(pair => new[] { pair, [pair[1], pair[0]] })
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"\b(?:will|shall|would|must|may|should|is|are|was|were|has|have|does|do)\b(?!\s+no)")]
    private static partial Regex Auxiliary();

    [GeneratedRegex(@"\b(?:not|no\s+longer|no|never)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Negative();

    [GeneratedRegex(@"\b[A-Za-z]+\b")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
