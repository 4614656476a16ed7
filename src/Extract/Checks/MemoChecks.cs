using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Checks.Document;
using MemoPipeline.Extract.Checks.Fields;
using MemoPipeline.Extract.Checks.Sentences;
using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Statements;

namespace MemoPipeline.Extract.Checks;

/// <param name="Unclear">The text of each passage that was not understood.</param>
internal sealed record CheckedDraft(MemoDraft Draft, OrderedDictionary<FieldPath, string> Fields, List<string> Unclear)
{
    public List<string> Facts { get; init; } = [];
}

/// <summary>Every check on a memo as it was read, in order. A new check against the text is called from here.</summary>
internal static class MemoChecks
{
    /// <param name="sentences">Null for rules alone.</param>
    public static CheckedDraft Run(MemoDraft draft, SentenceModel? sentences)
    {
        var termChecks = TermChecks.Run(draft.Memo, draft.Header.Subject);
        DocumentCheck.Run(draft);
        if (!DocumentCheck.IsWithinLimits(draft) || termChecks.Exists(f => f.Code == DoubtKind.Malformed))
        {
            draft.Checks.InsertRange(0, termChecks);
            return new CheckedDraft(draft, draft.Memo.Flatten(), [draft.Text]);
        }

        var known = new KnownValues(draft);
        var passages = new PassageFinder(draft, known, (sentences ?? SentenceModel.Shipped)).All();
        var securities = new KnownSecurities(draft, known);
        var reader = new StatementReader(draft, securities);
        var read = passages.ConvertAll(reader.Read);
        reader.KeepExpiries(read);
        if (sentences is not null)
        {
            CancellationRules.Apply(draft, [.. read.Where(r => !r.IsWhole).Select(r => r.Passage)], known, sentences);
        }

        draft.Memo = draft.Memo with { Notices = NoticeReader.Read(draft) };
        var fields = draft.Memo.Flatten();
        draft.Checks.InsertRange(0, draft.Memo.Cancelled ? TermChecks.Run(draft.Memo) : termChecks);
        IdentifierCheck.RepeatedNames(draft, fields);
        if (draft.Memo is { Cancelled: false, Adjustments: [] })
        {
            NoticeCheck.Run(draft);
        }
        else if (!draft.Memo.Cancelled)
        {
            LabelCheck.Run(draft);
            EventCheck.Run(draft);
            ArithmeticCheck.Run(draft);
            RestatementCheck.Run(draft, known);
            DateMentionCheck.Run(draft);
            IdentifierCheck.Run(draft);
            ComponentCheck.Run(draft);
            new BasketCheck(draft, read).Run();
            read = read.ConvertAll(passage => StatementCheck.Run(draft, passage));
            CorroborationCheck.Run(draft, fields);
        }

        var unclear = new UnderstandingCheck(draft, known, securities, sentences).Run(read);
        var checks = Suggestions.KeepSound(draft.Memo, [.. draft.Checks]);
        draft.Checks.Clear();
        draft.Checks.AddRange(checks);
        return new CheckedDraft(draft, fields, unclear)
        {
            Facts =
            [
                .. read.Where(r => r.Statements.Exists(s => s.Kind == StatementKind.Fact))
                    .Select(r => r.Passage.At.Of(draft.Text)),
            ],
        };
    }
}
