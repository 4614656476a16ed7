using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

/// <summary>What one memo says. A null means that the memo does not say; a list is never null.</summary>
internal sealed record Memo
{
    public int? Number { get; init; }
    public DateOnly? Date { get; init; }
    public string? Subject { get; init; }
    public string? Issuer { get; init; }
    public MemoEvent Event { get; init; }
    public IReadOnlyList<MemoEvent> OtherEvents
    {
        get => field ?? [];
        init;
    }

    /// <summary>The event is not final, so its adjustments are never in force.</summary>
    public bool Anticipated { get; init; }

    /// <summary>The memo calls its event off, or postpones it without a date. Its adjustments name the roots, and are never in force.</summary>
    public bool Cancelled { get; init; }

    /// <summary>The memo is marked as revising an earlier one.</summary>
    public bool Update { get; init; }

    /// <summary>The numbers of the memos that it cites.</summary>
    [JsonPropertyName("references")]
    public IReadOnlyList<int> Citations
    {
        get => field ?? [];
        init;
    }
    public DateOnly? RecordDate { get; init; }
    public DateOnly? PayableDate { get; init; }
    public DateOnly? ExDate { get; init; }

    /// <summary>Shares received per old share. A 4% stock dividend is 1.04.</summary>
    public decimal? Ratio { get; init; }
    public decimal? CashPerShare { get; init; }

    /// <summary>What the memo says an already adjusted root delivered before this adjustment.</summary>
    public IReadOnlyList<Deliverable> PriorDeliverables
    {
        get => field ?? [];
        init;
    }
    public IReadOnlyList<Adjustment> Adjustments
    {
        get => field ?? [];
        init;
    }

    /// <summary>What the memo tells holders without changing a contract.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get => field ?? [];
        init;
    }

    /// <summary>Every root that the adjustments name, old or new.</summary>
    public IEnumerable<string> Roots() =>
        Adjustments.SelectMany(a => a.Symbols).SelectMany(s => new[] { s.Old, s.New }).OfType<string>().Distinct();

    /// <summary>The roots that are adjusted.</summary>
    public IEnumerable<string> OldRoots() => Adjustments.SelectMany(a => a.Symbols).Select(s => s.Old);

    /// <summary>The roots, and the securities that they deliver.</summary>
    public IEnumerable<string> Symbols() =>
        Roots()
            .Union(Adjustments.SelectMany(a => a.Deliverables).Concat(PriorDeliverables).Select(d => d.Symbol).OfType<string>());

    /// <summary>The issuer's name, and those of the securities.</summary>
    public IEnumerable<string> Names() =>
        Adjustments
            .SelectMany(a => a.Deliverables)
            .Concat(PriorDeliverables)
            .Select(d => d.Name)
            .Prepend(Issuer)
            .OfType<string>()
            .Distinct();

    public DateOnly? FirstEffectiveDate() => Adjustments.Min(a => a.EffectiveDate);

    public bool Involves(MemoEvent kind) => Event == kind || OtherEvents.Contains(kind);
}
