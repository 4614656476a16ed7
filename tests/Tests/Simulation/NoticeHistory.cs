using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Simulation;

internal enum Complication
{
    RightsExpire,
    WhenIssued,
    LateCash,
}

/// <summary>
/// One issuer's year: an adjustment with a complication, a rename, and notices on any days around them. It knows what a holder
/// must be told on each day, and uses nothing of the ledger's.
/// </summary>
internal sealed class NoticeHistory
{
    public const decimal Price = 40;
    private const decimal FixedCash = 12.34m;
    private static readonly DateOnly Start = new(2026, 1, 5);

    private readonly Random dice;
    private readonly int seed;
    private readonly DateOnly adjusted;
    private readonly DateOnly followed;
    private readonly DateOnly renamed;
    private readonly List<(NoticeKind Kind, DateOnly From, DateOnly Until)> told = [];

    public NoticeHistory(int seed)
    {
        (this.seed, dice) = (seed, new Random(seed));
        Kind = (Complication)(seed % 3);
        adjusted = Start.AddDays(dice.Next(30, 90));
        followed = adjusted.AddDays(dice.Next(5, 60));
        renamed = Kind == Complication.LateCash && dice.Next(2) == 0 ? followed.AddDays(dice.Next(1, 60)) : DateOnly.MaxValue;
        TellAdjustments();
        TellNotices();
    }

    public Complication Kind { get; }
    public List<Memo> Memos { get; } = [];

    /// <summary>The days on which some answer changes, and those before them.</summary>
    public IEnumerable<DateOnly> Days =>
        told.SelectMany(n => new[] { n.From, n.Until == DateOnly.MaxValue ? n.From : n.Until.AddDays(1) })
            .Concat([adjusted, followed, renamed])
            .Where(day => day != DateOnly.MaxValue)
            .SelectMany(day => new[] { day.AddDays(-1), day })
            .Distinct();

    private string Old => TickerOf('Q');
    private string New => TickerOf('X');
    private string Other => TickerOf('Z');

    /// <summary>The root of a contract that has been held all year.</summary>
    public string RootOn(DateOnly day) =>
        day < adjusted ? Old
        : day < renamed ? Old + "1"
        : New + "1";

    public IEnumerable<NoticeKind> NoticesOn(DateOnly day) =>
        told.Where(n => n.From <= day && day <= n.Until).Select(n => n.Kind);

    /// <summary>The caution that must stand once every memo is approved. The memos that would end these never come.</summary>
    public string CautionOn(DateOnly day) =>
        Kind switch
        {
            Complication.RightsExpire when day >= followed => "component_expired",
            Complication.WhenIssued when day >= followed => "security_changed",
            _ => null,
        };

    /// <summary>What exercise yields in the end, with every share at <see cref="Price"/>.</summary>
    public decimal WorthOn(DateOnly day) => Kind == Complication.LateCash ? (12 * Price) + FixedCash : 120 * Price;

    private string TickerOf(char first) =>
        first + string.Concat(new[] { 1, 22, 484 }.Select(place => "BCDFGHJKLMNPQRSTUWXYZA"[seed / place % 22]));

    private void TellAdjustments()
    {
        var second = Kind switch
        {
            Complication.RightsExpire => Shares(20, Other) with
            {
                SecurityType = SecurityType.Right,
                Expires = followed.AddDays(-1),
            },
            Complication.WhenIssued => Shares(20, Other + "V"),
            _ => Fraction(0.5m, Old),
        };
        var shares = Kind == Complication.LateCash ? 12 : 100;
        var cause = Kind switch
        {
            Complication.RightsExpire => MemoEvent.Rights,
            Complication.WhenIssued => MemoEvent.Distribution,
            _ => MemoEvent.ReverseSplit,
        };
        Adjust(cause, adjusted, $"{Old} {Old}1", Shares(shares, Old), second);
        if (Kind == Complication.LateCash)
        {
            second = Cash(FixedCash);
            Adjust(MemoEvent.CashInLieu, followed, $"{Old}1", Shares(shares, Old), second);
        }
        else if (Kind == Complication.WhenIssued)
        {
            Adjust(MemoEvent.CashSettlement, followed, Other, Cash(3000));
            Memos[^1] = Memos[^1] with { Issuer = $"{Other}ora Works, Inc." };
        }
        else
        {
            told.Add((NoticeKind.ComponentExpires, adjusted, DateOnly.MaxValue));
        }

        if (renamed != DateOnly.MaxValue)
        {
            Adjust(MemoEvent.SymbolChange, renamed, $"{Old}1 {New}1", Shares(shares, New), second);
        }
    }

    private void TellNotices()
    {
        foreach (
            var kind in new[]
            {
                NoticeKind.Halt,
                NoticeKind.NoAutoExercise,
                NoticeKind.BrokerToBroker,
                NoticeKind.ExpirationPricing,
            }
        )
        {
            var from = Start.AddDays(dice.Next(150));
            var until = from.AddDays(dice.Next(60));
            var endsByMemo = kind is NoticeKind.Halt or NoticeKind.BrokerToBroker;
            var isEnded = !endsByMemo || dice.Next(3) > 0;
            Announce(from, new Notice(kind, [RootOn(from)], from, endsByMemo ? null : until));
            if (endsByMemo && isEnded)
            {
                Announce(until, new Notice(kind, [RootOn(until.AddDays(dice.Next(2)))], null, until));
            }

            told.Add((kind, from, isEnded ? until : DateOnly.MaxValue));
        }
    }

    private void Adjust(MemoEvent cause, DateOnly day, string roots, params Deliverable[] items) =>
        Add(Of(0, cause, day.AddDays(cause == MemoEvent.CashInLieu ? 0 : -1).Iso(), day.Iso(), roots, items));

    private void Announce(DateOnly day, Notice notice) =>
        Add(
            new Memo
            {
                Date = day,
                Event = MemoEvent.Other,
                Notices = [notice],
            }
        );

    private void Add(Memo memo) =>
        Memos.Add(memo with { Number = 100_000 + (seed * 20) + Memos.Count, Issuer = $"{Old}ora Works, Inc." });
}
