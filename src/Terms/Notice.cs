namespace MemoPipeline.Terms;

/// <summary>What a holder must know, beyond what a contract delivers.</summary>
internal enum NoticeKind
{
    Halt,
    NoAutoExercise,
    ExerciseRestricted,
    BrokerToBroker,
    ExpirationPricing,
    TenderOffer,
    Acceleration,
    ComponentExpires,
}

/// <summary>A notice as a memo gives it.</summary>
/// <param name="From">Null where the memo only ends an earlier notice.</param>
/// <param name="Until">The last day that it holds for. Null until a memo says.</param>
internal sealed record Notice(NoticeKind Kind, IReadOnlyList<string> Roots, DateOnly? From, DateOnly? Until)
{
    public IReadOnlyList<string> Roots { get; init; } = Roots ?? [];

    /// <summary>Those that follow from the way of settlement. An adjustment that settles otherwise ends them.</summary>
    public static IEnumerable<Notice> OfSettlement(Memo memo) =>
        from step in memo.Adjustments
        where step is { Settlement: not null, EffectiveDate: not null } && !memo.Anticipated
        let roots = step.Symbols.SelectMany(s => new[] { s.Old, s.New ?? s.Old }).Distinct().ToList()
        select step.Settlement == Settlement.BrokerToBroker
            ? new Notice(NoticeKind.BrokerToBroker, roots, step.EffectiveDate, null)
            : new Notice(NoticeKind.BrokerToBroker, roots, null, step.EffectiveDate!.Value.AddDays(-1));
}
