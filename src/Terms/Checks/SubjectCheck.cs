using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Terms.Checks;

/// <summary>The subject's symbols and date against the terms.</summary>
internal static class SubjectCheck
{
    public static void Run(Memo memo, Subject subject, List<AdjustmentScope> scopes, List<CheckResult> checks)
    {
        if (scopes.Count == 0)
        {
            return;
        }

        if (subject.Symbols.Count > 0)
        {
            scopes.ForEach(scope => TermsAreInSubject(subject, scope, checks));
            SubjectIsInTerms(memo, subject, checks);
        }

        var first = scopes[0].Path.EffectiveDate;
        if (subject.Date?.Value is { } date && memo.Event != MemoEvent.CashInLieu)
        {
            var dated = scopes.Where(s => s.Adjustment.EffectiveDate == date).Select(s => s.Path.EffectiveDate).ToList();
            foreach (var path in dated.DefaultIfEmpty(first))
            {
                checks.Compare(
                    dated.Count > 0,
                    path,
                    DoubtKind.SubjectMismatch,
                    "the subject",
                    $"The subject is dated {date.Iso()}, but the terms say {scopes[0].Adjustment.EffectiveDate?.Iso() ?? "no date"}.",
                    date.Iso()
                );
            }
        }
        else if (subject.DateUnknown && memo.FirstEffectiveDate() is { } effective)
        {
            checks.Fail(
                first,
                DoubtKind.SubjectMismatch,
                $"The subject leaves the date open, but the terms say {effective.Iso()}."
            );
        }
    }

    private static void TermsAreInSubject(Subject subject, AdjustmentScope scope, List<CheckResult> checks)
    {
        foreach (var (i, change) in scope.Adjustment.Symbols.Index())
        {
            var path = scope.Path.Symbols[i];
            var stated = subject
                .Symbols.Where(s => s.Product == scope.Adjustment.Product && s.Mention.Old.Value == change.Old)
                .Select(s => s.Mention)
                .ToList();
            checks.Compare(
                stated.Count > 0,
                path.Old,
                DoubtKind.SubjectMismatch,
                "the subject",
                $"The subject does not list {change.Old}."
            );

            // A consolidation's subject names only the root that goes away.
            if (stated.Count == 0 || (scope.Memo.Event == MemoEvent.Consolidation && stated.All(m => m.New is null)))
            {
                continue;
            }

            var same = stated.Where(m => (m.NewUnknown ? null : (m.New ?? m.Old).Value) == change.New).ToList();
            var last = stated[^1].NewUnknown ? null : (stated[^1].New ?? stated[^1].Old).Value;
            checks.Compare(
                same.Count > 0,
                path.New,
                DoubtKind.SubjectMismatch,
                "the subject",
                $"The terms turn {change.Old} into {change.New ?? "an unknown root"}, but the subject says {last ?? "that is to be determined"}.",
                last
            );
            if (same.Find(m => m.Date is not null)?.Date?.Value is { } date)
            {
                checks.Compare(
                    same.Any(m => m.Date?.Value == scope.Adjustment.EffectiveDate),
                    scope.Path.EffectiveDate,
                    DoubtKind.SubjectMismatch,
                    "the subject",
                    $"The subject dates the step from {change.Old} to {change.New} {date.Iso()}.",
                    date.Iso()
                );
            }
        }
    }

    private static void SubjectIsInTerms(Memo memo, Subject subject, List<CheckResult> checks)
    {
        foreach (var (product, mention) in subject.Symbols)
        {
            var changes = memo
                .Adjustments.Where(a => a.Product == product)
                .SelectMany(a => a.Symbols)
                .Where(s => s.Old == mention.Old.Value)
                .ToList();
            if (changes.Count == 0)
            {
                checks.Fail(
                    FieldPath.Memo.Subject,
                    DoubtKind.SubjectMismatch,
                    $"The subject lists {mention.Old.Value}, but the terms do not."
                );
            }
            else if (mention.New is { } now && now.Value != mention.Old.Value && changes.All(s => s.New != now.Value))
            {
                checks.Fail(
                    FieldPath.Memo.Subject,
                    DoubtKind.SubjectMismatch,
                    $"The subject turns {mention.Old.Value} into {now.Value}, but the terms do not."
                );
            }
        }
    }
}
