using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Statements;

/// <summary>The words from <paramref name="Start"/> up to <paramref name="End"/> fill a slot.</summary>
internal sealed record SlotWords(Slot Slot, int Start, int End);

/// <summary>How far a pattern has got through a wording, and the slots that it has filled.</summary>
internal sealed record PatternMatch(int End, SlotWords[] Slots);

/// <summary>
/// A pattern over the words of a wording: <c>a b</c> in turn, <c>(a|b)</c> either, <c>[a]</c> perhaps, <c>a*</c> any number,
/// <c>&lt;name&gt;</c> a phrase defined earlier, and <c>a:slot</c> to fill a slot.
/// </summary>
/// <param name="Continue">Adds each way in which the pattern can go on from a match.</param>
/// <param name="FirstWords">The words that it can begin with.</param>
internal sealed partial record WordPattern(
    Action<string[], PatternMatch, List<PatternMatch>> Continue,
    HashSet<string> FirstWords,
    bool MayBeEmpty = false
)
{
    private static readonly WordPattern Nothing = new((_, at, ends) => AddEnd(ends, at), [], MayBeEmpty: true);

    public static WordPattern Parse(string text, Dictionary<string, WordPattern> phrases)
    {
        var parts = new Queue<string>(Part().Matches(text).Select(m => m.Value));
        var pattern = ParseChoice(parts, phrases);
        return parts.Count == 0 ? pattern : throw new FormatException($"The brackets do not match in: {text}");
    }

    public static WordPattern Either(params WordPattern[] choices) =>
        new(
            (words, at, ends) =>
            {
                foreach (var choice in choices)
                {
                    choice.Try(words, at, ends);
                }
            },
            [.. choices.SelectMany(choice => choice.FirstWords)],
            Array.Exists(choices, choice => choice.MayBeEmpty)
        );

    /// <summary>One match for each place where the pattern can end.</summary>
    public List<PatternMatch> MatchesAt(string[] words, int start) => After(words, new PatternMatch(start, []));

    private List<PatternMatch> After(string[] words, PatternMatch at)
    {
        var ends = new List<PatternMatch>();
        Try(words, at, ends);
        return ends;
    }

    /// <summary>Of two matches that end in the same place, the first stands.</summary>
    private static void AddEnd(List<PatternMatch> ends, PatternMatch match)
    {
        foreach (var earlier in ends)
        {
            if (earlier.End == match.End)
            {
                return;
            }
        }

        ends.Add(match);
    }

    private void Try(string[] words, PatternMatch at, List<PatternMatch> ends)
    {
        if (MayBeEmpty || (at.End < words.Length && FirstWords.Contains(words[at.End])))
        {
            Continue(words, at, ends);
        }
    }

    private static WordPattern ParseChoice(Queue<string> parts, Dictionary<string, WordPattern> phrases)
    {
        List<WordPattern?> choices = [null];
        while (parts.TryPeek(out var next) && next is not (")" or "]"))
        {
            if (next == "|")
            {
                parts.Dequeue();
                choices.Add(null);
                continue;
            }

            var pattern = ParseOne(parts, phrases);
            choices[^1] = choices[^1]?.Then(pattern) ?? pattern;
        }

        return choices is [{ } only] ? only : Either([.. choices.Select(choice => choice ?? Nothing)]);
    }

    private static WordPattern ParseOne(Queue<string> parts, Dictionary<string, WordPattern> phrases)
    {
        var part = parts.Dequeue();
        var pattern = part[0] switch
        {
            '(' or '[' => ParseChoice(parts, phrases),
            '<' => phrases.GetValueOrDefault(part[1..^1]) ?? throw new FormatException($"There is no phrase {part}."),
            _ => new WordPattern((_, at, ends) => AddEnd(ends, at with { End = at.End + 1 }), [part]),
        };
        pattern = part is "(" or "[" && parts.Dequeue() == "]" ? Either(pattern, Nothing) : pattern;
        while (parts.TryPeek(out var suffix) && suffix[0] is '*' or ':')
        {
            pattern =
                parts.Dequeue() == "*" ? pattern.Repeated() : pattern.Filling(Enum.Parse<Slot>(suffix[1..], ignoreCase: true));
        }

        return pattern;
    }

    private WordPattern Then(WordPattern next) =>
        new(
            (words, at, ends) =>
            {
                foreach (var middle in After(words, at))
                {
                    next.Try(words, middle, ends);
                }
            },
            MayBeEmpty ? [.. FirstWords, .. next.FirstWords] : FirstWords,
            MayBeEmpty && next.MayBeEmpty
        );

    private WordPattern Repeated() => new(Repeat, FirstWords, MayBeEmpty: true);

    private void Repeat(string[] words, PatternMatch at, List<PatternMatch> ends)
    {
        for (List<PatternMatch> round = [at]; round.Count > 0;)
        {
            var (next, nearest) = (new List<PatternMatch>(), int.MaxValue);
            foreach (var match in round)
            {
                AddEnd(ends, match);
                Try(words, match, next);
                nearest = Math.Min(nearest, match.End);
            }

            next.RemoveAll(match => match.End <= nearest);
            round = next;
        }
    }

    private WordPattern Filling(Slot slot) =>
        this with
        {
            Continue = (words, at, ends) =>
            {
                foreach (var match in After(words, at))
                {
                    var isEmpty = match.End == at.End;
                    AddEnd(ends, isEmpty ? match : match with { Slots = [.. match.Slots, new(slot, at.End, match.End)] });
                }
            },
        };

    [GeneratedRegex(@"[()\[\]|*]|:?[^\s()\[\]|*:]+")]
    private static partial Regex Part();
}
