using MemoPipeline.Extract.Wording;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Reads the notices in a memo. The subject gives the kind and the roots, and the text the days.</summary>
internal static partial class NoticeReader
{
    public static List<Notice> Read(MemoDraft draft)
    {
        if (draft.Header.Subject is not { } subject || draft.Memo is not { Date: { } published, Cancelled: false })
        {
            return [];
        }

        var title = draft.NoticeTitle!;
        var roots = title.Roots.Count == 0 && (title.Kinds.Count > 0 || title.EndsHalt) ? RootsInTable(draft) : title.Roots;
        var notices = title.Kinds.ConvertAll(kind =>
            kind switch
            {
                NoticeKind.Halt => new Notice(kind, roots, DateIn(HaltedOn()) ?? published, null),
                NoticeKind.NoAutoExercise => new Notice(kind, roots, published, IsOpenEnded() ? null : DateIn(Expiration())),
                NoticeKind.ExpirationPricing => new Notice(
                    kind,
                    roots,
                    published,
                    DateIn(Expiration()) ?? NoticeTitle.ExpirationAfter(published)
                ),
                NoticeKind.Acceleration => new Notice(
                    kind,
                    roots,
                    published,
                    draft.Prose.AcceleratedDates.FirstOrDefault()?.Value
                ),
                _ => new Notice(kind, roots, published, subject.Date?.Value),
            }
        );
        if (title.EndsHalt)
        {
            notices.Add(new(NoticeKind.Halt, roots, null, (DateIn(ResumedOn()) ?? subject.Date?.Value ?? published).AddDays(-1)));
        }

        if (!draft.Memo.Event.ChangesTerms() && Restriction().In(draft.Text, draft.Layout.Body).Success)
        {
            notices.Add(new(NoticeKind.ExerciseRestricted, roots, published, null));
        }

        if (notices.Count > 0 && title.Roots.Count == 0)
        {
            const string Message = "The subject names no root. Check the roots of each notice against the memo's table.";
            draft.Doubt(FieldPath.Memo["notices"], DoubtKind.Missing, Message, subject.At);
        }
        else
        {
            CorroborateRoots(draft, notices);
        }

        return notices;

        bool IsOpenEnded() => SeveralExpirations().In(draft.Text, draft.Layout.Body).Success;

        // A memo may tell of an earlier expiration or halt, but the notice is about the last one that it names.
        DateOnly? DateIn(Regex pattern) => pattern.AllIn(draft.Text, draft.Layout.Body).Max(m => m.Groups["date"].Date()?.Value);
    }

    /// <summary>The text bears out a root of the subject's by naming it, or its ticker.</summary>
    private static void CorroborateRoots(MemoDraft draft, List<Notice> notices)
    {
        var named = notices.Count == 0 ? [] : Root().AllIn(draft.Text, draft.Layout.Body).Select(word => word.Value).ToList();
        foreach (var (i, notice) in notices.Index())
        {
            foreach (var (j, _) in notice.Roots.Index().Where(root => named.Exists(word => OptionRoot.IsOn(root.Item, word))))
            {
                draft.Checks.Pass(
                    FieldPath.Memo["notices"][i]["roots"][j],
                    DoubtKind.Restated,
                    "Is in the subject and in the text."
                );
            }
        }
    }

    /// <summary>The layout of these tables is not known, so any word in the shape of a root is offered to the analyst.</summary>
    private static List<string> RootsInTable(MemoDraft draft) =>
        [
            .. Root()
                .AllIn(draft.Text, draft.Layout.Body)
                .Select(word => word.Value)
                .Where(word =>
                    word.Length > 1 && !Masker.Acronyms.Contains(word) && !CompanyNames.IsLegalForm(word.ToLowerInvariant())
                )
                .Distinct(),
        ];

    [GeneratedRegex(@"(?<![\w.])" + OptionRoot.Pattern + @"(?!\w)", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Root();

    [GeneratedRegex(
        @"\b(?:determined to impose|has imposed|will impose) (?:an )?exercise restriction",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Restriction();

    [GeneratedRegex($@"\bhalted (?:on|since|effective) (?<date>{Dates.Pattern})", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex HaltedOn();

    [GeneratedRegex($@"\bresumed? (?:trading )?(?:on|effective) (?<date>{Dates.Pattern})", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex ResumedOn();

    [GeneratedRegex(
        $@"(?<date>{Dates.Pattern}),? expiration\b|\bexpiring (?:on )?(?<date>{Dates.Pattern})",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex Expiration();

    // A notice that ends too early lets an option lapse, so one on several expirations lasts until an analyst gives its day.
    [GeneratedRegex(@"\bexpirations\b|\bfurther notice|\bthereafter\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex SeveralExpirations();
}
