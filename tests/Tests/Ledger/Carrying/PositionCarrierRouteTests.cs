using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Terms.Symbols;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Ledger.Carrying;

public class PositionCarrierRouteTests
{
    [Fact]
    public void A_series_on_a_known_route_gets_what_it_would_get_alone()
    {
        var memos = Enumerable
            .Range(0, 120)
            .Select(seed => MemoGenerator.Clean(seed).Truth)
            .Where(memo => memo.FirstEffectiveDate() is not null)
            .ToList();
        var (archive, random) = (MemoryArchive.Of([.. memos]), new Random(1));
        var shared = new TermsLookup(archive).Carrier;
        var trips =
            from memo in memos
            let day = memo.FirstEffectiveDate().Value
            from root in memo.Roots().Where(root => !OptionRoot.IsFuture(root)).Take(3)
            from days in new[] { (From: day.AddDays(-30), To: day.AddDays(90)), (From: day.AddDays(90), To: day.AddDays(-30)) }
            from _ in Enumerable.Range(0, 8)
            let contract = new OptionSymbol(
                root,
                day.AddDays(random.GetItems([-5, 20, 90, 200, 400, 2000], 1)[0]),
                OptionRight.Put,
                random.Next(1, 99) / 2m
            )
            select (Contract: contract, Quantity: random.Next(-9, 9), days.From, days.To);
        Assert.All(trips.ToList(), trip => Assert.Equal(Told(new TermsLookup(archive).Carrier, trip), Told(shared, trip)));

        static string Told(PositionCarrier carrier, (OptionSymbol Contract, int Quantity, DateOnly From, DateOnly To) trip) =>
            MemoJson.Write(carrier.Carry(trip.Contract, trip.Quantity, trip.From, trip.To));
    }
}
