using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Ledger.Memos;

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
