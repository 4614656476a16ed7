using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>Collects all the text of a document that is no label, value, heading, formula or table, wherever it stands.</summary>
internal sealed partial class PassageFinder(MemoDraft draft, KnownValues known, SentenceModel model)
{
    private const int ShortestJoinedWord = 3;

    /// <summary>More words than this are a sentence, even without a full stop.</summary>
    private const int LongestFragment = 9;

    private readonly Vocabulary vocabulary = model.Vocabulary;
    private readonly string text = draft.Text;
    private readonly bool hasFees = FeeRules.AreInTheTerms(draft);
    private readonly Masker masker = new(draft.Memo.Names(), known.Symbols, model.Vocabulary);
    private readonly HashSet<int> rowStarts = [.. draft.Layout.Figures.OfType<SeriesRow>().Select(row => row.At.Start)];

    public List<Passage> All()
    {
        var head = draft
            .Header.Rest.SelectMany(rest => SentenceSplitter.Split(draft.Source, rest))
            .Select(at => new Sentence(at, MemoSection.Head));
        var sentences = head.Concat(OfSubject()).Concat(draft.Layout.Sentences.SelectMany(WithoutTableText)).Concat(Asides());
        return
        [
            .. sentences
                .Select(Read)
                .Concat(StrayWordsInNames())
                .Where(passage => passage.Words.Count > 0)
                .OrderBy(p => p.At.Start),
        ];
    }

    private Passage Read(Sentence sentence)
    {
        var tokens = masker.Read(text, sentence.At, sentence.Place == MemoSection.Subject);
        for (var i = tokens.Count - 1; i >= 0; i--)
        {
            if (Unjoined(tokens[i]) is var (one, other))
            {
                tokens[i] = one;
                tokens.Insert(i + 1, other);
            }
        }

        var words = tokens.Words();
        if (draft.Prose.Prior is [var first, ..] prior && sentence.At.Contains(first.At.Start))
        {
            ReplaceOldDeliverable(words, new TextSpan(first.At.Start, prior[^1].At.End));
        }

        if (hasFees)
        {
            var clauses = FeeRules.Clauses(text, sentence.At);
            words.RemoveAll(word => clauses.Exists(clause => clause.Contains(word.At.Start)) && vocabulary.Knows(word.Key));
        }

        var isCut =
            sentence.Place == MemoSection.Closing && words is [.., { Kind: TokenKind.Word } last] && last.At.End == text.Length;
        if (isCut && !vocabulary.IsAlarming(words[^1].Key) && vocabulary.IsCutClosingWord(words[^1].Key))
        {
            words.RemoveAt(words.Count - 1);
        }

        return new Passage(sentence.At, sentence.Place, tokens, words)
        {
            IsCut = isCut,
            IsFragment = IsFragment(sentence, words),
        };
    }

    private bool IsFragment(Sentence sentence, List<Token> words)
    {
        var printed = text.AsSpan(sentence.At.Start, sentence.At.Length).Trim(" *\"");
        var goesOnFromValue =
            words is [var first, ..]
            && char.IsLower(text[first.At.Start])
            && known.Components.Exists(c => first.At.Start - c.At.End is >= 0 and <= 3);
        var isUnfinished = printed is not [.., '.' or ':' or '?' or '!'] && words.Count <= LongestFragment && !IsExample(words);
        var isLabelled = sentence.Place == MemoSection.Terms && OddLabel().In(text, sentence.At).Success;
        return sentence.Place == MemoSection.Subject || goesOnFromValue || isUnfinished || isLabelled;
    }

    private static bool IsExample(List<Token> words) => words is [{ Key: "e.g" or "i.e" or "for" }, .., { Value: not null }];

    /// <summary>Copying drops the hyphen or space at the end of a line, which runs a familiar pair of words together.</summary>
    private (Token, Token)? Unjoined(Token token)
    {
        var isNew = token.Kind == TokenKind.Word && token.Key.Length == token.At.Length && !vocabulary.Knows(token.Key);
        for (var cut = ShortestJoinedWord; isNew && cut <= token.Key.Length - ShortestJoinedWord; cut++)
        {
            var (first, second, at) = (token.Key[..cut], token.Key[cut..], token.At.Start + cut);
            if (
                vocabulary.Words.ContainsKey(first)
                && vocabulary.Words.ContainsKey(second)
                && model.IsFamiliar($"{first} {second}", run: 2)
            )
            {
                return (
                    new(TokenKind.Word, token.At with { End = at }, first),
                    new(TokenKind.Word, token.At with { Start = at }, second)
                );
            }
        }

        return null;
    }

    /// <summary>The old deliverable is parsed, so however long it is, it counts as so many shares.</summary>
    private static void ReplaceOldDeliverable(List<Token> words, TextSpan old)
    {
        var start = words.FindIndex(word => word.At.End > old.Start);
        words.RemoveAll(word => word.At.Overlaps(old));
        words.InsertRange(
            start,
            [Token.Masked(TokenKind.Number, old), Token.Masked(TokenKind.Symbol, old), new(TokenKind.Word, old, "shares")]
        );
    }

    /// <summary>A subject's wording and banners, unless they only name events or mark an update.</summary>
    private IEnumerable<Sentence> OfSubject() =>
        draft.Header.Subject is { } subject
            ? subject
                .Remarks.Prepend(subject.Wording.At)
                .Where(at => EventWording.SaysMore(at.Of(text)))
                .Select(at => new Sentence(at, MemoSection.Subject))
            : [];

    /// <summary>What stands in brackets after a value: an example, or a sum that has words in it.</summary>
    private IEnumerable<Sentence> Asides()
    {
        var values = draft.Layout.Segments.Select(s => s.Value).ToList();
        var examples = values.OfType<NumberValue>().Select(number => number.Example);
        var onStrikes = values.OfType<StrikeRulesValue>().SelectMany(v => v.Rules).Select(rule => rule.Aside);
        var sums = known
            .Components.Where(c => c.Parts.ContainsKey("sum"))
            .Select(c => c.Parts["sum"])
            .Where(at => !PlainSum().In(text, at).Success);
        return examples.Concat(onStrikes).OfType<TextSpan>().Concat(sums).Select(at => new Sentence(at, MemoSection.Terms));
    }

    /// <summary>Before a row of series stand the table's headings, and a name on the row's own line.</summary>
    private IEnumerable<Sentence> WithoutTableText(Sentence sentence)
    {
        if (rowStarts.Count == 0 || sentence.Place != MemoSection.Terms)
        {
            return [sentence];
        }

        // The rows are read with the old root first, so headings in another order are left to be doubted.
        var headings = NewBeforeOld().In(text, sentence.At).Success ? Match.Empty : ColumnHeadings().In(text, sentence.At);
        var endsAtRow = rowStarts.Contains(sentence.At.End) || rowStarts.Contains(sentence.At.End + 1);
        if (!endsAtRow)
        {
            return headings.Success
                ? [sentence with { At = sentence.At with { End = headings.Index } }, NameAfter(headings.End())]
                : [sentence];
        }

        var lineStart = draft.Source.Lines.LastIndexOf('\n', sentence.At.End - 2) + 1;
        var nameStart = Math.Max(sentence.At.Start, Math.Max(lineStart, headings.End()));
        var before = headings.Success
            ? new[] { sentence.At with { End = headings.Index }, new TextSpan(headings.End(), nameStart) }
            : [sentence.At with { End = nameStart }];
        return [.. before.Select(at => sentence with { At = at }), NameAfter(nameStart)];

        // A phrase in lower case is no name.
        Sentence NameAfter(int start)
        {
            var at = sentence.At with { Start = start };
            return new Sentence(at, LowerCasePhrase().In(text, at).Success ? MemoSection.Terms : MemoSection.Name);
        }
    }

    /// <summary>
    /// A name takes in whatever is printed where it belongs. So its words that the rest of the memo does not have are judged:
    /// as a sentence if the rest has the name without them, and otherwise as a name.
    /// </summary>
    private IEnumerable<Passage> StrayWordsInNames()
    {
        var places = known.Components.Where(c => c.Parts.ContainsKey("name")).Select(c => c.Parts["name"]).ToList();
        places.AddRange(draft.Header.Subject?.Issuer is { } issuer ? [issuer.At] : []);
        foreach (var at in places)
        {
            var words = Tokenizer
                .Read(text, at)
                .Words()
                .FindAll(word => !CompanyNames.IsLegalForm(word.Key) && word.Key is not ("the" or "new"));
            var strays = words.FindAll(word => !OccursOutside(word.At.Of(text), at));
            if (strays.Count > 0)
            {
                var isAddedToName = strays.Count < words.Count && strays.Exists(word => !IsCapitalised(word));
                yield return new Passage(
                    at,
                    isAddedToName ? MemoSection.Terms : MemoSection.Name,
                    isAddedToName ? strays : [],
                    strays
                );
            }
        }
    }

    private bool IsCapitalised(Token word) => !char.IsLower(text[word.At.Start]) || word.Key is "and" or "of";

    private bool OccursOutside(string word, TextSpan name) =>
        text.AsSpan(name.End).Contains(word, StringComparison.OrdinalIgnoreCase)
        || text.AsSpan(0, name.Start).Contains(word, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(?:[0-9$.,x*+ -]|\b[A-Z]{1,3}(?=\$)){1,80}$", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex PlainSum();

    /// <example>Old Symbol New Symbol Series</example>
    [GeneratedRegex(
        """
            (?:
              \b(?:
                name|company|issuer|security|underlying|old|new|flex|option|symbol|root|series|put|call|type|expiration
                |date|strike|price|[cp]/[cp]
              )\b[ /:]{0,2}
            ){3,20}(?<=(?:symbol|root).{0,60}(?:series|strike|price|put|call|date|symbol|type)[ :]{0,2})
            """,
        Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex ColumnHeadings();

    [GeneratedRegex(
        @"^ ?(?!(?i:(?:please )?note))[A-Z][A-Za-z]{1,20}(?: [A-Z][A-Za-z]{1,20}){0,3}: ",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex OddLabel();

    [GeneratedRegex(@"\bnew\b.{0,20}\bold\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex NewBeforeOld();

    [GeneratedRegex(@"\b[a-z]{2,} [a-z]{2,}\b", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex LowerCasePhrase();
}
