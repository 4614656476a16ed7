using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Cautioning;
using MemoPipeline.Ledger.Notes;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Memos;

namespace MemoPipeline.Tests.Simulation;

/// <summary>Notices, expiring rights, when-issued tickers and late cash, through the database and every way of asking it.</summary>
public class NoticeSimulationTests(ITestOutputHelper output)
{
    private const int HistoriesInADatabase = 50;
    private readonly List<string> faults = [];
    private int days;

    [Theory, BothEngines]
    public void Every_answer_agrees_with_the_others_and_with_the_truth(bool postgres)
    {
        var count = Soak.IsOn ? (postgres ? 200 : Soak.Histories) : (postgres ? 3 : 18);
        foreach (var seeds in Enumerable.Range(0, count).Chunk(HistoriesInADatabase))
        {
            using var s = new Scratch(postgres, inMemory: true);
            Array.ForEach(seeds, seed => Play(s, seed));
        }

        output.WriteLine($"{count} histories, {days} days compared, {faults.Count} faults.");
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(20))}");
    }

    private void Play(Scratch s, int seed)
    {
        var (history, dice) = (new NoticeHistory(seed), new Random(seed));
        var memos = history.Memos.ToArray();
        dice.Shuffle(memos);
        Array.ForEach(memos, memo => s.File(memo, doubted: dice.Next(4) == 0));
        Compare(s, history, seed, unreviewed: false, isComplete: false);
        Compare(s, history, seed, unreviewed: true, isComplete: false);
        while (s.Sql("select id from heads where status = 'needs_review' order by number") is [var id, ..])
        {
            s.Decide(Numbers.ParseInt(id), Verdict.Approve);
        }

        Compare(s, history, seed, unreviewed: false, isComplete: true);
    }

    private void Compare(Scratch s, NoticeHistory history, int seed, bool unreviewed, bool isComplete)
    {
        var ask = new LedgerQueries(s.Db, unreviewed);
        foreach (var day in history.Days)
        {
            var root = history.RootOn(day);
            var contract = $"{root}271217C00005000";
            var (terms, notices, cautions) = TermsOf(ask, root, day);
            var position = ask.Position(contract, 1, day, day);
            days++;
            Same("the position's notices", Kinds(position.Notices), Kinds(notices));
            Same("the position's deliverable", position.Delivers, terms?.Deliverables.Describe());
            if (!unreviewed)
            {
                var on =
                    $"root = '{root}' and cast(valid_from as text) <= '{day.Iso()}' and coalesce(cast(valid_to as text), '9') > '{day.Iso()}'";
                var since = on.Replace("valid_from", "since").Replace("valid_to", "until");
                Same("the view of notices", Joined(s.Sql($"select kind from notices where {on}")), Kinds(notices));
                Same("the view of cautions", Joined(s.Sql($"select code from cautions where {since}")), Codes(cautions));
                Same("the view of terms", $"{s.Count($"contract_terms where {on}")}", $"{terms?.Deliverables.Count ?? 0}");
            }

            if (isComplete)
            {
                Same("the notices", Kinds(notices), Joined(history.NoticesOn(day).Select(kind => kind.Name())));
                Same("the cautions", Codes(cautions), history.CautionOn(day) ?? "");
            }

            if (terms is null)
            {
                continue;
            }

            var shares = terms.Deliverables.Shares().Keys;
            var value = ask.Value(contract, shares.ToDictionary(symbol => symbol, _ => NoticeHistory.Price), day);
            Same("the value's notices", Kinds(value.Notices), Kinds(notices));
            Same("the value's cautions", Codes(value.Cautions.UnionBy(cautions, c => c.Code)), Codes(value.Cautions));
            Same(
                "the value",
                isComplete ? $"{value.DeliverableValue:0.00} {value.Estimated}" : null,
                isComplete ? $"{history.WorthOn(day):0.00} False" : null
            );
            foreach (var found in shares.Select(symbol => ask.Roots(symbol, day).Find(other => other.Root == root)))
            {
                Same(
                    "roots",
                    found is null ? "nothing" : $"{found.Delivers} {Kinds(found.Notices)} {Codes(found.Cautions)}",
                    $"{terms.Deliverables.Describe()} {Kinds(notices)} {Codes(cautions)}"
                );
            }

            void Same(string what, string given, string expected) =>
                faults.AddRange(
                    given == expected
                        ? []
                        :
                        [
                            $"Seed {seed}, {root} on {day.Iso()} ({unreviewed}, {isComplete}): {what}: '{given}', not '{expected}'",
                        ]
                );
        }
    }

    private static (ContractTerms Terms, List<RootNotice> Notices, List<Caution> Cautions) TermsOf(
        LedgerQueries ask,
        string root,
        DateOnly day
    )
    {
        try
        {
            var terms = ask.Terms(root, day);
            return (terms, terms.Notices, terms.Cautions);
        }
        catch (NoTermsException e)
        {
            return (null, e.Notices, e.Cautions);
        }
    }

    private static string Kinds(IEnumerable<RootNotice> notices) => Joined(notices.Select(notice => notice.Kind.Name()));

    private static string Codes(IEnumerable<Caution> cautions) => Joined(cautions.Select(caution => caution.Code));

    private static string Joined(IEnumerable<string> words) => string.Join(' ', words.Distinct().Order(StringComparer.Ordinal));
}
