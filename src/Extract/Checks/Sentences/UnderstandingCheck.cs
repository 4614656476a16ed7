using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>
/// The burden of proof is on the text. A passage is understood if it is wholly made of true statements, or if the rest of it
/// speaks of no term, has its figures accounted for, and is in a known wording. Each passage raises one doubt at most.
/// </summary>
/// <param name="model">Null for rules alone, which leave the wording unjudged.</param>
internal sealed class UnderstandingCheck(MemoDraft draft, KnownValues known, KnownSecurities securities, SentenceModel? model)
{
    /// <summary>An analyst reads a memo with more as a whole, so the rest are counted in one doubt, which no teaching lifts.</summary>
    private const int MostDoubts = 12;

    private const double LeastExpected = 0.9;

    private static readonly WordingCache<List<MemoEvent>> EventsTold = new(wording => [.. EventRules.MentionedIn(wording)]);

    private readonly FigureRules figures = new(draft, known);

    /// <summary>A notice publishes no terms, so there are none for its figures to agree with.</summary>
    private bool HasTerms => draft.Memo.Adjustments.Count > 0;

    /// <summary>Returns the text of every passage that is not understood.</summary>
    public List<string> Run(List<ReadPassage> passages)
    {
        var doubts = passages
            .Select(p => (p.Passage.At, Doubt: About(p)))
            .Where(p => p.Doubt is not null && !IsOnlyGarbled(p.At, p.Doubt))
            .ToList();
        var elections = passages
            .FindAll(p => draft.Memo.Event == MemoEvent.Merger && IsOnElection(p.Passage))
            .ConvertAll(p => p.Passage.At);
        if (elections.Count > 1 && doubts.Exists(d => elections.Contains(d.At)))
        {
            const string Message =
                "Shareholders may elect what they receive. Check that the deliverable is what those get who do not elect.";
            draft.Doubt(FieldPath.Memo, DoubtKind.Condition, Message, new TextSpan(elections[0].Start, elections[^1].End));
        }
        else
        {
            elections.Clear();
        }

        var listed = doubts
            .Where(d => !IsExplained(d.At) && !elections.Contains(d.At))
            .DistinctBy(d => d.Doubt!.Message)
            .ToList();
        listed.Take(MostDoubts).ToList().ForEach(d => draft.Add(d.Doubt!, d.At));
        if (listed.Count > MostDoubts)
        {
            draft.Doubt(
                FieldPath.Memo,
                DoubtKind.LeftOver,
                $"{listed.Count - MostDoubts} more sentences are not understood.",
                listed[MostDoubts].At
            );
        }

        return doubts.ConvertAll(d => d.At.Of(draft.Text));
    }

    private static bool IsOnElection(Passage passage) =>
        passage.Words.Exists(word => word.Key is "elect" or "election" or "elections" or "electing" or "proration");

    /// <summary>Another doubt already has an analyst read this passage: one that points into it, or one about all the text.</summary>
    private bool IsExplained(TextSpan passage)
    {
        var original = draft.Source.ToOriginal(passage);
        var isLastOfCutText = !draft.Layout.Closed && passage.End >= draft.Text.Length;
        return draft.Memo.Cancelled
            || isLastOfCutText
            || draft.Source.SpacesLost
            || draft.Checks.Exists(f =>
                f.Code.About == DoubtCategory.Text && f.Start >= original.Start && f.End <= original.End && f.End > f.Start
            );
    }

    /// <summary>Misread text is full of new words. It is in review as a whole, so only a sign of some change sets a sentence apart.</summary>
    private bool IsOnlyGarbled(TextSpan passage, CheckResult doubt) =>
        (draft.Source.IsScanned || draft.Source.SpacesLost)
        && doubt is { Wording: not null }
        && doubt.Code == DoubtKind.LeftOver
        && !Tokenizer.Read(draft.Text, passage).Exists(token => model?.Vocabulary.IsAlarming(token.Key) == true);

    private CheckResult? About(ReadPassage read)
    {
        var passage = read.Passage;
        if (passage.IsTooLong)
        {
            return Doubt(passage, DoubtKind.LeftOver, "This is too long to be a sentence", []);
        }

        if (passage.Place == MemoSection.Name)
        {
            return AboutName(passage);
        }

        var score = read.IsWhole ? null : model?.Judge(passage.Wording);
        return (HasTerms ? AboutTerms(read, score) : AboutNotice(read)) ?? (score is null ? null : AboutWording(passage, score));
    }

    /// <summary>A notice is filed without terms, so it must tell of nothing that would have some. An offer may lead to a merger.</summary>
    private CheckResult? AboutNotice(ReadPassage read)
    {
        var memo = draft.Memo;
        if (
            memo.Event.ChangesTerms()
            || memo.Anticipated
            || draft.Prose.DeclinesToAdjust
            || read.Passage.Place == MemoSection.Closing
        )
        {
            return null;
        }

        if (draft.IsPricingNotice && !read.IsWhole && read.Statements.Exists(s => s.Kind == StatementKind.EstimatesPrice))
        {
            return Doubt(read.Passage, DoubtKind.Restated, "This does not say what the subject does", []);
        }

        var mayFollowOffer =
            memo.Event == MemoEvent.TenderOffer
            && read.Passage.Words.Exists(word =>
                word.Key is "if" or "will" or "would" or "may" or "intends" or "proposed" or "pursuant"
            );
        var told = EventsTold
            .Of(read.Passage.Wording)
            .Where(kind => !(mayFollowOffer && kind is MemoEvent.Merger or MemoEvent.CashSettlement));
        var said = read.Statements.Where(s => !(mayFollowOffer && s.Kind == StatementKind.Converts));
        return told.Any(MemoEvents.IsEconomic) || said.Any(statement => statement.ImpliesTerms)
            ? Teachable(
                read.Passage,
                DoubtKind.Condition,
                "This tells of something that changes contracts, but no terms were found",
                []
            )
            : null;
    }

    /// <summary>Only the last of these doubts can be taught away.</summary>
    private CheckResult? AboutTerms(ReadPassage read, SentenceScore? score)
    {
        var passage = read.Passage;
        var mismatch = securities.FirstMismatch(passage);
        if (read.Falsehood is { } falsehood && mismatch is not { Contradicts: true })
        {
            return Doubt(passage, DoubtKind.Restated, falsehood.Message, []);
        }

        if ((mismatch ?? figures.FirstUnexplained(read)) is { } stray)
        {
            return Doubt(passage, stray.Contradicts ? DoubtKind.Restated : DoubtKind.LeftOver, stray.Reason, [stray.At]);
        }

        if (FeeRules.Unnoted(draft, passage, score?.Role == SentenceRole.Deducts) is { } charge)
        {
            return Doubt(
                passage,
                DoubtKind.Condition,
                "A fee or tax is mentioned that the deliverable's note lacks",
                [charge.At]
            );
        }

        var terms = UnreadTerms(read);
        if (terms.Count == 0 || IsCutClosing(passage))
        {
            return null;
        }

        var (kind, reason) =
            score is null || score.Role.IsHarmless()
                ? (DoubtKind.LeftOver, $"This speaks of {terms[0].Noun()} in a way that is not understood")
                : (DoubtKind.Condition, $"This may {Effect(score.Role)}");
        var marked = read.Wording.Loose.Union(score?.NewWords ?? []).Order().Select(i => passage.Words[i].At);
        return Doubt(passage, kind, reason, [.. marked]) with { Wording = KeyOf(passage).Where(terms, draft.Memo) };
    }

    /// <summary>The terms that a passage speaks of, if it does so outside its statements: by the word list, a root, or the model.</summary>
    private List<Term> UnreadTerms(ReadPassage read)
    {
        if (read.Wording.Loose.Count > 0)
        {
            return read.Wording.Terms;
        }

        var rest = read.Wording.Unread.ConvertAll(i => read.Passage.Words[i]);
        if (rest.Count == 0 || read.Passage.Place == MemoSection.Subject)
        {
            return [];
        }

        var term = rest.Exists(IsRootAndNoTicker) ? Term.Symbol : model?.Judge(rest.Wording()).Term;
        return term is null ? [] : [.. read.Wording.Terms.Prepend(term.Value).Distinct()];
    }

    private bool IsRootAndNoTicker(Token word) =>
        word.Kind == TokenKind.Symbol && word.SymbolIn(draft.Text).Any(char.IsAsciiDigit);

    private CheckResult? AboutWording(Passage passage, SentenceScore score)
    {
        var newWords = score.NewWords.ConvertAll(i => passage.Words[i].At);
        if (!IsSurelyHarmless(passage, score) && !IsExpected(passage, score) && !IsCutClosing(passage))
        {
            var marked = newWords.Count > 0 ? newWords : score.Unfamiliar.ConvertAll(i => passage.Words[i].At);
            return score.Role.IsHarmless()
                ? Teachable(passage, DoubtKind.LeftOver, "This wording is new", marked)
                : Teachable(passage, DoubtKind.Condition, $"This may {Effect(score.Role)}", marked);
        }

        if (newWords.Count > 0 || (model!.Taught.Count > 0 && model.Taught.Contains(KeyOf(passage).Id)))
        {
            return Teachable(passage, DoubtKind.LeftOver, "This wording is new", newWords);
        }

        return HasTerms && !figures.IsHistory(passage) && !EventsTold.Of(passage.Wording).TrueForAll(draft.Memo.Explains)
            ? Teachable(passage, DoubtKind.Condition, "This tells of another kind of event than the terms do", [])
            : null;
    }

    private bool IsSurelyHarmless(Passage passage, SentenceScore score) =>
        score.Harmless >= (score.IsStock ? SentenceModel.StockThreshold : SentenceModel.Threshold)
        && !score.HasUnfamiliarWord
        && (!passage.IsFragment || !HasTerms || model!.IsFamiliar(passage.Wording, SentenceFeatures.UnfamiliarRun))
        && (score.IsStock || !Clauses.Of(passage.Tokens, passage.Words).Any(ChangesThings));

    private bool ChangesThings(string clause) =>
        model!.Judge(clause) is { Harmless: < SentenceModel.ClauseThreshold } score && !score.Role.IsHarmless();

    /// <summary>A copy may end anywhere in the closing matter.</summary>
    private bool IsCutClosing(Passage passage) =>
        passage.IsCut
        && model is not null
        && passage.Words.TrueForAll(word => model.Vocabulary.Words.GetValueOrDefault(word.Key).Closing > 0)
        && model.IsFamiliarBeginning(passage.Wording);

    /// <summary>A condition is what an anticipated event or an offer has, and a deduction is harmless once the terms have it.</summary>
    private bool IsExpected(Passage passage, SentenceScore score)
    {
        var isOpen = HasTerms
            ? draft.Memo.Anticipated && passage.Place != MemoSection.Terms
            : draft.Memo.Anticipated || draft.Memo.Event == MemoEvent.TenderOffer;
        var isNoted = FeeRules.AreInTheTerms(draft) && FeeRules.NamesCharge(passage) && !score.HasUnfamiliarWord;
        var expected = (isOpen ? score.Of(SentenceRole.Condition) : 0) + (isNoted ? score.Of(SentenceRole.Deducts) : 0);
        return expected > 0.5 && expected + score.OfHarmlessRoles >= LeastExpected;
    }

    /// <summary>A name may have any new word, but none that warns of a change, and nothing that could be part of a row.</summary>
    private CheckResult? AboutName(Passage passage)
    {
        if (
            passage.Tokens.Find(t => t.Kind is TokenKind.Date or TokenKind.Amount || t.Value % 1 > 0 || IsFlexRoot(t)) is
            { } figure
        )
        {
            return Doubt(passage, DoubtKind.LeftOver, $"{figure.At.Of(draft.Text)} is in no row that could be read", [figure.At]);
        }

        // Within a name, as "MINI" is in an index's, a word is no warning unless it says that something was done.
        var end = passage.Words.FindLastIndex(word =>
            CompanyNames.IsLegalForm(word.Key) || word.Key is "index" or "etf" or "fund" or "trust"
        );
        var alarming = passage
            .Words.Where(
                (word, i) =>
                    word.Key is "not" or "only" or "except" or "symbol"
                    || (
                        model?.Vocabulary.IsAlarming(word.Key) == true
                        && (i == 0 || i > end || word.Key.EndsWith("ed", StringComparison.Ordinal))
                    )
            )
            .ToList();
        return alarming.Count > 0
            ? Teachable(passage, DoubtKind.Condition, "This may be more than a name", alarming.ConvertAll(w => w.At))
            : null;
    }

    private bool IsFlexRoot(Token token) =>
        token.At.Length > 2
        && token.At.Of(draft.Text) is var word
        && OptionRoot.IsValid(word)
        && OptionRoot.FlexPrefix(word) is not null;

    private static string Effect(SentenceRole role) =>
        role switch
        {
            SentenceRole.Cancels => "call the event off",
            SentenceRole.Postpones => "postpone the event",
            SentenceRole.Condition => "set a condition",
            SentenceRole.Deducts => "deduct from what is delivered",
            SentenceRole.Adds => "add to what is delivered",
            _ => "change the terms",
        };

    private WordingKey KeyOf(Passage passage) => new(draft.Memo.Event, passage.Wording);

    private CheckResult Teachable(Passage passage, DoubtKind kind, string reason, List<TextSpan> marked) =>
        Doubt(passage, kind, reason, marked) with
        {
            Wording = KeyOf(passage),
        };

    private CheckResult Doubt(Passage passage, DoubtKind kind, string reason, List<TextSpan> marked) =>
        new(FieldPath.Memo, kind, CheckOutcome.Doubt, $"{reason}: {MarkedQuote.Quote(draft.Text, passage.At, marked)}")
        {
            Passage = passage.At.Of(draft.Text).Trim(),
            Marked = [.. marked.Select(at => at.Of(draft.Text)).Distinct()],
        };
}
