using MemoPipeline.Terms.Text;

namespace MemoPipeline.Terms.Subjects;

internal sealed record SubjectSymbol(Product Product, SymbolMention Mention);

/// <summary>What a memo's subject, or a listing's title, says. Positions are those of the text that was parsed.</summary>
internal sealed record Subject
{
    /// <summary>The part of the text that belongs to the subject.</summary>
    public TextSpan At { get; init; }
    public Located<string>? Issuer { get; init; }

    /// <summary>The words that name the event.</summary>
    public Located<string> Wording { get; init; } = new("", default);

    /// <summary>The events named, in order of precedence. Empty if the wording names none.</summary>
    public IReadOnlyList<MemoEvent> Events { get; init; } = [];

    /// <summary>It announces an adjustment without naming its cause: "Contract Adjustment", "Further Adjustment".</summary>
    public bool Unspecific { get; init; }

    /// <summary>Banners, and words in brackets after the date.</summary>
    public IReadOnlyList<TextSpan> Remarks { get; init; } = [];
    public bool Anticipated { get; init; }
    public bool Update { get; init; }
    public IReadOnlyList<SubjectSymbol> Symbols { get; init; } = [];
    public Located<DateOnly>? Date { get; init; }

    /// <summary>The date is printed as "???".</summary>
    public bool DateUnknown { get; init; }

    public MemoEvent Event => Events.Count > 0 ? Events[0] : MemoEvent.Other;

    /// <summary>Whether the memo behind this title can be expected to change a contract.</summary>
    public bool AnnouncesAdjustment =>
        Unspecific || Event.ChangesTerms() || Event is MemoEvent.SettlementNotice or MemoEvent.Acceleration;
}
