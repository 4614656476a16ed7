using System.Runtime.CompilerServices;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Ledger.Memos;

/// <summary>A memo as one of OCC's listings shows it.</summary>
internal sealed record ListedMemo(int Number, DateOnly? Posted, DateOnly? Effective, string? Title, string? Categories = null)
{
    private static readonly ConditionalWeakTable<string, Subject> Parsed = [];
    private static readonly ConditionalWeakTable<string, NoticeTitle> NoticeTitles = [];

    /// <summary>An alert or an expiration summary names it, so it is wanted whatever its title.</summary>
    public bool IsAskedFor { get; init; }

    public Subject Subject => Parsed.GetValue(Title ?? "", SubjectParser.Parse);

    /// <summary>Every root that the title names, old or new.</summary>
    public IEnumerable<string> Roots =>
        Subject
            .Symbols.SelectMany(s => new[] { s.Mention.Old.Value, (s.Mention.New ?? s.Mention.Old).Value })
            .Union(Notices.SelectMany(n => n.Roots));

    /// <summary>What the title alone tells a holder. Whether a settlement update ends anything, only its text says.</summary>
    public IEnumerable<Notice> Notices
    {
        get
        {
            var title = NoticeTitles.GetValue(Title ?? "", text => NoticeTitle.Of(Subject, text));
            var isBrokerToBroker = NoticeTitle.NamesBrokerToBroker(Title);
            return from kind in isBrokerToBroker ? [.. title.Kinds, NoticeKind.BrokerToBroker] : title.Kinds
                   where Posted is not null
                   select new Notice(kind, title.Roots, Posted, LastDayOf(kind, Posted!.Value));
        }
    }

    /// <summary>The roots that the title says are adjusted.</summary>
    public IEnumerable<string> OldRoots => Subject.Symbols.Select(s => s.Mention.Old.Value);

    /// <summary>Where the title gives no end, the notice lasts as long as a series of its time could.</summary>
    private DateOnly LastDayOf(NoticeKind kind, DateOnly posted) =>
        kind switch
        {
            NoticeKind.ExpirationPricing => NoticeTitle.ExpirationAfter(posted),
            NoticeKind.TenderOffer when (Subject.Date?.Value ?? Effective) is { } expiry => expiry,
            _ => posted.AddDays(OptionRoot.LongestListedLife),
        };
}
