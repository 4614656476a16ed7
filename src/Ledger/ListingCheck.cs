using System.Runtime.CompilerServices;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Ledger;

/// <summary>A memo as one of OCC's listings shows it.</summary>
internal sealed record ListedMemo(int Number, DateOnly? Posted, DateOnly? Effective, string? Title, string? Categories = null)
{
    private static readonly ConditionalWeakTable<string, Subject> Parsed = [];

    public Subject Subject => Parsed.GetValue(Title ?? "", SubjectParser.Parse);

    /// <summary>Every root that the title names, old or new.</summary>
    public IEnumerable<string> Roots =>
        Subject.Symbols.SelectMany(s => new[] { s.Mention.Old.Value, (s.Mention.New ?? s.Mention.Old).Value }).Distinct();

    /// <summary>The roots that the title says are adjusted.</summary>
    public IEnumerable<string> OldRoots => Subject.Symbols.Select(s => s.Mention.Old.Value);
}

/// <summary>A listing is a second witness to a memo's number, dates, issuer and symbols.</summary>
internal static class ListingCheck
{
    public static List<CheckResult> Run(Memo memo, ListedMemo listed)
    {
        var doubts = new List<CheckResult>();

        // A memo may be posted over a weekend. The feed, which has no effective dates, gives the day of the last modification.
        var latest = listed.Effective is null ? int.MaxValue : 4;
        if (
            listed.Posted is { } posted
            && memo.Date is { } date
            && posted.DaysAfter(date) is var late
            && (late < -4 || late > latest)
        )
        {
            doubts.Doubt(
                FieldPath.Memo.Date,
                DoubtKind.ListingMismatch,
                $"OCC's listing has this number posted on {posted.Iso()}, but the memo is dated {date.Iso()}."
            );
        }

        if (
            listed.Effective is { } effective
            && memo.Event != MemoEvent.CashInLieu
            && memo.FirstEffectiveDate() is { } first
            && !memo.Adjustments.Any(a => a.EffectiveDate == effective || a.AcceleratedExpiration == effective)
            && !(memo.Update && effective == memo.Date)
        )
        {
            doubts.Doubt(
                FieldPath.Memo.Adjustments[0].EffectiveDate,
                DoubtKind.ListingMismatch,
                $"OCC's listing gives the effective date as {effective.Iso()}, but the memo says {first.Iso()}."
            );
        }

        if (listed is { Title: { } text, Subject: var title })
        {
            var strays = title
                .Symbols.SelectMany(s => new[] { s.Mention.Old, s.Mention.New })
                .Select(s => s?.Value)
                .OfType<string>()
                .Except(memo.Roots());
            if (
                (memo.Adjustments.Count > 0 && strays.Any())
                || (title.Issuer is not null && memo.Issuer is not null
                    && !CompanyNames.SameIssuer(title.Issuer.Value, memo.Issuer))
                || (title is { Unspecific: false, Events.Count: > 0 } && !memo.Involves(title.Event))
            )
            {
                doubts.Doubt(
                    FieldPath.Memo.Subject,
                    DoubtKind.ListingMismatch,
                    $"OCC's listing gives this number another issuer, event or symbols: \"{text}\"."
                );
            }
        }

        return doubts;
    }
}
