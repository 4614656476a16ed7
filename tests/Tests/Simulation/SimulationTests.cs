using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Upkeep;
using MemoPipeline.Terms.Symbols;

namespace MemoPipeline.Tests.Simulation;

/// <summary>Holds the ledger's answers against invented histories whose truth is known.</summary>
public class SimulationTests(ITestOutputHelper output)
{
    private const decimal Strike = 9000;

    private readonly List<string> faults = [];
    private int answers;
    private int askedAboutLinks;

    [Fact]
    public void With_every_memo_the_answers_are_true_and_with_one_withheld_they_are_true_or_cautioned()
    {
        var (count, memos, reviewed, linked, traces) = (Soak.Histories, 0, 0, 0, new List<string>());
        for (var seed = 0; seed < count; seed++)
        {
            var (history, read, asked) = (new History(seed), new Dictionary<int, FiledMemo>(), askedAboutLinks);
            reviewed += Play(history, seed, new InMemoryFirm(read), null);
            (memos, linked) = (memos + history.Notices.Count, linked + askedAboutLinks - asked);
            traces.Add(PlayWithoutOne(history, seed, new InMemoryFirm(read)));
        }

        output.WriteLine(
            $"{count} histories, {memos} memos, {answers} answers. {reviewed} memos needed the analyst, {linked} for a link. Traces: {string.Join(", ", traces.CountBy(t => t))}."
        );
        Assert.True(faults.Count == 0, $"{faults.Count} histories fail:\n{string.Join('\n', faults.Take(25))}");
        Assert.Equal(3, traces.Distinct().Count());
    }

    [Fact]
    public void Rare_histories_that_only_a_long_run_reaches_are_true_or_cautioned()
    {
        foreach (var seed in new[] { 1034, 3028, 4028, 4478, 5512, 6398, 6661, 8192, 8876, 9406 })
        {
            PlayWithoutOne(new History(seed), seed, new InMemoryFirm([]));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void When_one_event_overtakes_another_the_answers_are_true_or_cautioned()
    {
        foreach (var seed in Enumerable.Range(100, Soak.Of(300)))
        {
            Play(new History(seed).WithOvertakenEvent(), seed, new InMemoryFirm([]), null);
        }

        Assert.True(faults.Count == 0, $"{faults.Count} histories fail:\n{string.Join('\n', faults.Take(25))}");
    }

    [Theory, BothEngines]
    public void The_same_holds_through_the_database(bool postgres)
    {
        foreach (var seed in Enumerable.Range(postgres ? 500 : 0, Soak.Of(20)))
        {
            using var s = new Scratch(postgres);
            if (seed % 2 == 0)
            {
                Play(new History(seed), seed, new DatabaseFirm(s), null);
            }
            else
            {
                PlayWithoutOne(new History(seed), seed, new DatabaseFirm(s));
            }

            Assert.Empty(DatabaseVerifier.Problems(s.Db));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <summary>Returns the trace that the withheld memo left.</summary>
    private string PlayWithoutOne(History history, int seed, ISimulatedFirm office)
    {
        var finals = history.Notices.FindAll(n => n.IsLastWord);
        var withheld = finals[new Random(seed).Next(finals.Count)];
        var hasSibling = finals.Exists(n => n.Story == withheld.Story && n != withheld);

        // A quotation says nothing of a memo that only moved the date.
        var isNew =
            !withheld.IsCancellation
            && !history.Notices.Exists(n =>
                withheld.Replaces(n) && !n.IsAnticipated && $"{n.Change.After.Basket}" == $"{withheld.Change.After.Basket}"
            );
        var isQuoted = isNew && finals.Exists(n => n.Quotes && n.Change.Before == withheld.Change.After);
        var trace = (seed % 3, hasSibling, isQuoted) switch
        {
            (not 0, _, true) when seed % 2 == 0 => "quotation",
            (not 0, true, _) => "sibling",
            _ => "listing",
        };
        if (trace == "listing")
        {
            office.List(
                new ListedMemo(
                    withheld.Number,
                    withheld.Date,
                    withheld.IsCancellation ? null : withheld.Event.Day,
                    withheld.Title.Replace('\n', ' '),
                    "Contract Adjustment"
                )
            );
        }

        Play(history, seed, office, (withheld, trace));
        return trace;
    }

    /// <summary>Delivers the memos in any order, some twice, while the analyst works. Returns how many needed the analyst.</summary>
    private int Play(History history, int seed, ISimulatedFirm office, (SimulatedMemo Notice, string Trace)? withheld)
    {
        var (dice, reviewed) = (new Random(seed), new HashSet<int>());
        var deliveries = history
            .Notices.Concat(history.Notices.Where(_ => dice.Next(8) == 0))
            .Where(n => n != withheld?.Notice)
            .ToArray();
        dice.Shuffle(deliveries);
        foreach (var batch in deliveries.Chunk(9))
        {
            Array.ForEach(batch, office.Deliver);
            for (var turns = 0; office.Waiting() is [_, ..] queue; turns++)
            {
                Assert.True(turns < 200, $"Seed {seed}: the queue never empties.");
                var (notice, isAsked) = (history.Notices.Find(n => n.Number == queue.Min()), false);
                office.Approve(notice.Terms, earlier =>
                    (isAsked = true) && notice.Replaces(history.Notices.Find(n => n.Number == earlier.Memo.Number))
                        ? Relation.Revises
                        : Relation.Separate
                );
                askedAboutLinks += isAsked ? 1 : 0;
                reviewed.Add(notice.Number);
            }
        }

        var without = withheld is var (left, trace) ? $" without {left.Number} ({trace})" : "";
        var isComplete = withheld is null && !history.IsOvertaken;
        office.Ask(lookup =>
            faults.AddRange(FaultsIn(history, lookup, isComplete).Take(1).Select(fault => $"Seed {seed}{without}: {fault}"))
        );
        return reviewed.Count;
    }

    /// <summary>Answers change only on days that some memo names, so those and the days on either side stand for all.</summary>
    private IEnumerable<string> FaultsIn(History history, TermsLookup lookup, bool isComplete)
    {
        var days = history
            .Notices.SelectMany(n => new[] { n.Date, n.Event.Day })
            .SelectMany(day => new[] { day.AddDays(-1), day, day.AddDays(1) })
            .Distinct()
            .Order()
            .ToList();
        foreach (var (i, day) in days.Index())
        {
            foreach (var held in history.Market.On(day))
            {
                var until = Dates.Earlier(
                    Dates.Earlier(held.Until, day.AddDays(400)),
                    days[Math.Min(days.Count - 1, i + 1 + (i % 11))]
                );
                answers += 2;
                if (
                    (
                        TermsFault(held, day, lookup, isComplete)
                        ?? PositionFault(history.Market, held.Root, day, until, lookup, isComplete)
                    ) is
                    { } fault
                )
                {
                    yield return $"{held.Root} on {day.Iso()}: {fault}";
                }
            }
        }
    }

    private static string TermsFault(OptionClass held, DateOnly day, TermsLookup lookup, bool isComplete)
    {
        if (lookup.Archive.FamilyOf(held.Root).PeriodOf(held.Root, day) is null)
        {
            return isComplete && !held.IsStandard ? "no terms" : null;
        }

        var terms = lookup.TermsOf(held.Root, day);
        var given =
            string.Join(' ', terms.Deliverables.Shares().Select(s => $"{s.Key}={s.Value:0.####}").Order(StringComparer.Ordinal))
            + $" ${terms.Deliverables.Cash():0.00}";
        return Judge(
            given,
            held.Basket.ToString(),
            terms.Cautions.Where(c => c.Code != "old").Select(c => c.Message).FirstOrDefault(),
            isComplete
        );
    }

    private static string PositionFault(
        Market market,
        string root,
        DateOnly from,
        DateOnly to,
        TermsLookup lookup,
        bool isComplete
    )
    {
        var carried = lookup.Carrier.Carry(new OptionSymbol(root, to, OptionRight.Call, Strike), 1, from, to);
        var (newRoot, strike, contracts) = market.Carry(root, Strike, from, to);
        var caution = carried.Cautions.Where(c => c.Code != "old").Select(c => c.Message).FirstOrDefault();
        return Judge(
            $"{carried.Quantity:0} {carried.Root} {carried.Contract.Strike:0.00} by {to.Iso()}",
            $"{contracts:0} {newRoot} {strike:0.00} by {to.Iso()}",
            caution,
            isComplete
        );
    }

    private static string Judge(string given, string truth, string caution, bool isComplete) =>
        (given == truth, caution) switch
        {
            (false, null) => $"{given}, but the truth is {truth}",
            (_, not null) when isComplete => $"{given} (truly {truth}) with a needless caution: {caution}",
            _ => null,
        };
}
