using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;

namespace MemoPipeline.Tests.Holdings.Positions;

public class PositionFilePropertyTests(ITestOutputHelper output)
{
    private enum Outcome
    {
        Right,
        Unsure,
        Unreadable,
        Refused,
        Wrong,
    }

    [Fact]
    public void A_book_in_any_layout_comes_back_right_or_in_doubt_and_never_wrong()
    {
        var books = Enumerable.Range(0, Soak.IsOn ? 10_000 : 400).Select(seed => new RandomBook(seed)).ToList();
        var results = books.ConvertAll(book => (Book: book, Outcomes: OutcomesOf(book)));
        var counts = results.SelectMany(result => result.Outcomes).CountBy(outcome => outcome).ToDictionary();
        var total = (double)counts.Values.Sum();
        output.WriteLine(
            $"{total} rows: {string.Join(", ", counts.OrderBy(c => c.Key).Select(c => $"{c.Key} {c.Value / total:P1}"))}"
        );

        var wrong = results
            .Where(result => result.Outcomes.Contains(Outcome.Wrong))
            .Select(result => result.Book)
            .OrderBy(book => book.Text.Length)
            .ToList();
        var examples = wrong
            .Take(12)
            .Select(book => $"{book.Text}\nholds {string.Join(' ', book.Holdings.Select(h => h.Quantity))}");
        Assert.True(wrong.Count == 0, $"{wrong.Count} books are read wrongly:\n{string.Join("\n\n", examples)}");
        Assert.InRange(counts[Outcome.Right] / total, 0.6, 1);
    }

    private static List<Outcome> OutcomesOf(RandomBook book)
    {
        var carrier = new BookCarrier(new TermsLookup(MemoryArchive.Of()).Carrier, RandomBook.Held, RandomBook.Held);
        try
        {
            var lines = new PositionFile(Encoding.UTF8.GetBytes(book.Text)).Read(RandomBook.Held, null).Select(carrier.Carry);
            var byLine = lines.ToDictionary(line => line.Held.Row.Line);
            return [.. book.Holdings.Select((holding, i) => OutcomeOf(holding, byLine.GetValueOrDefault(i + 2)))];
        }
        catch (UserErrorException)
        {
            return book.Holdings.ConvertAll(_ => Outcome.Refused);
        }
    }

    private static Outcome OutcomeOf(RandomBook.Holding holding, PositionLine line) =>
        line?.Status switch
        {
            PositionStatus.Unsure => Outcome.Unsure,
            PositionStatus.Unreadable => Outcome.Unreadable,
            PositionStatus.Unchanged
                when (line.Carried.Contract, line.Carried.Quantity) == (holding.Contract, holding.Quantity) => Outcome.Right,
            _ => Outcome.Wrong,
        };
}
