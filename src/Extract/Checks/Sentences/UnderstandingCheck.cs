using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Sentences;

/// <summary>
/// The burden of proof is on the text. A passage is harmless only if its figures are accounted for, and its wording is
/// known. Each passage raises one doubt at most.
/// </summary>
/// <param name="model">Null for rules alone, which leave the wording unjudged.</param>
internal sealed class UnderstandingCheck(MemoDraft draft, KnownValues known, SentenceModel? model)
{
    /// <summary>An analyst reads a memo with more as a whole, so the rest are counted in one doubt, which no teaching lifts.</summary>
    private const int MostDoubts = 12;

    private const int LongestSentence = 400;
    private const double LeastExpected = 0.9;

    private readonly FigureRules figures = new(draft, known);
    private readonly SecurityRules securities = new(draft, known);

    /// <summary>A notice publishes no terms, so there are none for its figures to agree with.</summary>
    private bool HasTerms => draft.Memo.Adjustments.Count > 0;

    /// <summary>Returns the text of every passage that is not understood.</summary>
    public List<string> Run(List<Passage> passages)
    {
        var doubts = passages
            .Select(p => (p.At, Doubt: About(p)))
            .Where(p => p.Doubt is not null && !IsOnlyGarbled(p.At, p.Doubt))
            .ToList();
        var listed = doubts.Where(d => !IsExplained(d.At)).DistinctBy(d => d.Doubt!.Message).ToList();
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
        && !Tokenizer.Read(draft.Text, passage).Exists(token => model!.Vocabulary.IsAlarming(token.Key));

    private CheckResult? About(Passage passage)
    {
        if (passage.Tokens.Count > LongestSentence)
        {
            return Doubt(passage, DoubtKind.LeftOver, "This is too long to be a sentence", []);
        }

        if (passage.Place == MemoSection.Name)
        {
            return AboutName(passage);
        }

        var score = model?.Judge(passage.Wording);
        return (HasTerms ? AboutFigures(passage, score) : null) ?? (score is null ? null : AboutWording(passage, score));
    }

    private CheckResult? AboutFigures(Passage passage, SentenceScore? score)
    {
        if ((figures.FirstStray(passage) ?? securities.FirstStray(passage)) is { } stray)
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

        return !figures.IsHistory(passage) && ClaimRules.Contradiction(passage, draft.Memo, draft.Text) is { } contradiction
            ? Doubt(passage, DoubtKind.Restated, contradiction, [])
            : null;
    }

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

        return HasTerms && !figures.IsHistory(passage) && ClaimRules.OtherEvent(passage, draft.Memo) is not null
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
        && passage.Words.TrueForAll(word => model!.Vocabulary.Words.GetValueOrDefault(word.Key).Closing > 0)
        && model!.IsFamiliarBeginning(passage.Wording);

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

        var alarming = passage.Words.FindAll(word =>
            model?.Vocabulary.IsAlarming(word.Key) == true || word.Key is "not" or "only" or "except"
        );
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
