namespace MemoPipeline.Terms.Checks;

/// <summary>The dates are in a possible order.</summary>
internal static class DateCheck
{
    private const int LongestWhenIssuedDays = 21;

    public static void Run(Memo memo, List<AdjustmentScope> scopes, List<CheckResult> checks)
    {
        foreach (var scope in scopes)
        {
            var path = scope.Path.EffectiveDate;
            if (scope.Adjustment.EffectiveDate is not { } effective)
            {
                continue;
            }

            Refuse(effective.IsWeekend(), path, $"{effective.Iso()} is a {effective.DayOfWeek}.");
            if (memo.Date is { } date)
            {
                // An update may restate an adjustment long past; a first memo is at most days late.
                var lead = effective.DaysAfter(date);
                Refuse(
                    lead > 200 || lead < (memo.Update ? -1500 : -10),
                    path,
                    $"The effective date {effective.Iso()} is implausible for a memo dated {date.Iso()}."
                );
            }

            if (scope.Adjustment.AcceleratedExpiration is { } accelerated)
            {
                Refuse(
                    accelerated.DaysAfter(effective) is < 0 or > 100 && !memo.Update,
                    scope.Path.AcceleratedExpiration,
                    $"The new expiration {accelerated.Iso()} is implausible for an adjustment effective {effective.Iso()}."
                );
            }

            foreach (var (i, series) in scope.Adjustment.Series.Index())
            {
                Refuse(
                    series.Expiration.DaysAfter(effective) is < 0 or > 15 * 366 || !series.Expiration.CanBeExpiration(),
                    scope.Path.Series[i].Expiration,
                    $"A series that moves on {effective.Iso()} cannot expire on {series.Expiration.Iso()}."
                );
            }
        }

        if (memo.ExDate is { } ex && memo.FirstEffectiveDate() is { } first)
        {
            var mismatch = $"The ex-date is {ex.Iso()}, but the adjustment is effective {first.Iso()}.";
            checks.Compare(
                ex == first,
                FieldPath.Memo.ExDate,
                DoubtKind.DateMismatch,
                "the effective date",
                mismatch,
                first.Iso()
            );
            foreach (var scope in scopes.Where(s => s.Adjustment.EffectiveDate == first))
            {
                checks.Compare(
                    ex == first,
                    scope.Path.EffectiveDate,
                    DoubtKind.DateMismatch,
                    "the ex-date",
                    mismatch,
                    ex.Iso()
                );
            }
        }

        Refuse(memo.RecordDate > memo.PayableDate, FieldPath.Memo.PayableDate, "The payable date is before the record date.");

        // An ex-date after the record date means due bills. They run until payment, or until the new shares trade when issued.
        var isPaidLate = memo.ExDate > memo.RecordDate && memo.PayableDate > memo.ExDate?.AddDays(LongestWhenIssuedDays);
        Refuse(
            isPaidLate,
            FieldPath.Memo.PayableDate,
            "The payable date is too long after an ex-date that follows the record date."
        );
        foreach (
            var (date, path) in new[] { (memo.RecordDate, FieldPath.Memo.RecordDate), (memo.PayableDate, FieldPath.Memo.PayableDate) }
        )
        {
            Refuse(
                date is { } d && memo.FirstEffectiveDate() is { } near && Math.Abs(d.DaysAfter(near)) > 90,
                path,
                $"{date?.Iso()} is months from the effective date."
            );
        }

        foreach (var (i, cited) in memo.Citations.Index())
        {
            Refuse(cited > memo.Number + 50, FieldPath.Memo.Citations[i], $"Memo {cited} is later than this one.");
        }

        void Refuse(bool impossible, FieldPath path, string message)
        {
            if (impossible)
            {
                checks.Fail(path, DoubtKind.DateOrder, message);
            }
        }
    }
}
