using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Statements;

/// <summary>One line of <c>corpus/statements/statements.tsv</c>: a way to make one or more statements.</summary>
internal sealed record StatementForm(List<(StatementKind Kind, bool IsNegated)> Kinds, WordPattern Pattern, string Example);

/// <summary>A form that the words from <paramref name="Start"/> on have.</summary>
internal sealed record FormMatch(StatementForm Form, int Start, PatternMatch Match)
{
    public IEnumerable<int> Positions => Enumerable.Range(Start, Match.End - Start);
}

/// <summary>A wording, cut into statements.</summary>
/// <param name="Unread">The positions of the words that are in none.</param>
/// <param name="Loose">Those of them that speak of a term, or that could turn the statements' meaning.</param>
/// <param name="Terms">The terms that the wording speaks of, by the word list.</param>
internal sealed record ParsedWording(List<FormMatch> Forms, List<int> Unread, List<int> Loose, List<Term> Terms);

/// <summary>The ways of making a statement, and the words that speak of each term. Both are data, in <c>corpus/statements</c>.</summary>
internal sealed class Grammar
{
    /// <summary>A cut that leaves a term's word unread is worse than any that leaves only other words.</summary>
    private const int CostOfTermWord = 10_000;
    private const int CostOfWord = 100;

    private static readonly Lazy<Grammar> Embedded = new(() => new Grammar());

    private readonly Dictionary<string, WordPattern> phrases = [];
    private readonly List<(Term Term, WordPattern Pattern)> termWords;
    private readonly ILookup<string, StatementForm> formsByFirstWord;
    private readonly WordingCache<ParsedWording> parsed;

    private Grammar()
    {
        foreach (var line in Lines("phrases.tsv"))
        {
            var pattern = WordPattern.Parse(line[1], phrases);
            phrases[line[0]] = phrases.TryGetValue(line[0], out var earlier) ? WordPattern.Either(earlier, pattern) : pattern;
        }

        termWords =
        [
            .. Lines("terms.tsv").Select(line => (Enum.Parse<Term>(line[0], true), WordPattern.Parse(line[1], phrases))),
        ];
        Forms =
        [
            .. Lines("statements.tsv")
                .Select(line => new StatementForm(KindsIn(line[0]), WordPattern.Parse(line[1], phrases), line[2])),
        ];
        formsByFirstWord = Forms
            .SelectMany(form => form.Pattern.FirstWords, (form, word) => new { form, word })
            .ToLookup(f => f.word, f => f.form);
        parsed = new(wording => Parse(wording.Split(' ')));
    }

    public static Grammar Shipped => Embedded.Value;

    public List<StatementForm> Forms { get; }

    public ParsedWording Parse(string wording) => parsed.Of(wording);

    /// <summary>The position of each word that speaks of a term, with that term.</summary>
    public ILookup<int, Term> TermWordsIn(string[] words) =>
        termWords
            .SelectMany(t => PositionsOf(t.Pattern, words), (t, position) => (position, t.Term))
            .ToLookup(w => w.position, w => w.Term);

    private ParsedWording Parse(string[] words)
    {
        var terms = TermWordsIn(words);
        var forms = BestCut(words, terms);
        var unread = Enumerable.Range(0, words.Length).Except(forms.SelectMany(form => form.Positions)).ToList();

        // Beside unread words, "on March 2" need not be the day of the adjustment. Nor need anything in a sentence on no term.
        while (forms.Find(form => (terms.Count == 0 && unread.Count > 0) || JoinsUnread(form)) is { } doubtful)
        {
            forms.Remove(doubtful);
            unread = [.. unread.Concat(doubtful.Positions).Order()];
        }

        var turning = terms.Count > 0 ? PositionsOf(phrases["turning"], words).ToList() : [];
        var loose = unread.FindAll(at => terms.Contains(at) || turning.Contains(at));
        return new ParsedWording(forms, unread, loose, [.. terms.SelectMany(term => term).Distinct().Order()]);

        bool JoinsUnread(FormMatch form) =>
            form.Form.Kinds is [(StatementKind.Joins, _)]
            && (unread.Contains(form.Start - 1) || unread.Contains(form.Match.End))
            && !form.Positions.Any(terms.Contains);
    }

    /// <summary>The cut into statements that leaves least unread, found by working back from the last word.</summary>
    private List<FormMatch> BestCut(string[] words, ILookup<int, Term> terms)
    {
        var best = new (int Cost, FormMatch? Form)[words.Length + 1];
        for (var at = words.Length - 1; at >= 0; at--)
        {
            best[at] = (best[at + 1].Cost + (terms.Contains(at) ? CostOfTermWord : CostOfWord), null);
            foreach (var form in formsByFirstWord[words[at]])
            {
                foreach (var match in form.Pattern.MatchesAt(words, at))
                {
                    if (match.End > at && best[match.End].Cost + 1 < best[at].Cost)
                    {
                        best[at] = (best[match.End].Cost + 1, new FormMatch(form, at, match));
                    }
                }
            }
        }

        var forms = new List<FormMatch>();
        for (var at = 0; at < words.Length; at = best[at].Form?.Match.End ?? at + 1)
        {
            forms.AddRange(best[at].Form is { } form ? [form] : []);
        }

        return forms;
    }

    private static IEnumerable<int> PositionsOf(WordPattern pattern, string[] words) =>
        Enumerable
            .Range(0, words.Length)
            .Where(at => pattern.FirstWords.Contains(words[at]))
            .SelectMany(at => pattern.MatchesAt(words, at), (at, match) => Enumerable.Range(at, match.End - at))
            .SelectMany(positions => positions);

    private static List<(StatementKind, bool)> KindsIn(string text) =>
        [.. text.Split(' ').Select(kind => (Enum.Parse<StatementKind>(kind.TrimStart('!'), ignoreCase: true), kind[0] == '!'))];

    private static IEnumerable<string[]> Lines(string file)
    {
        using var reader = new StreamReader(typeof(Grammar).Assembly.GetManifestResourceStream(file)!);
        return reader
            .ReadToEnd()
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(l => l[0] != '#')
            .Select(l => l.Split('\t'));
    }
}
