using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Tests.Store.Queries;

public class ReviewQueueTests
{
    [Theory, BothEngines]
    public void Each_memos_place_is_the_one_that_it_has_in_the_sorted_queue(bool postgres)
    {
        using var s = new Scratch(postgres, clock: new ManualClock());
        var dice = new Random(1);
        string[] days = [null, "2025-01-06", "2025-06-02", "2026-03-09", "2026-04-06"];
        var roots = Enumerable.Range(0, 26).Select(i => $"Q{(char)('A' + i)}").ToList();
        foreach (var (i, root) in roots.Index())
        {
            var id = s.File(
                SampleMemos.Of(i + 1, MemoEvent.Merger, "2025-01-02", days[dice.Next(days.Length)], root, SampleMemos.Cash(1)),
                doubted: true
            );
            if (dice.Next(4) == 0)
            {
                s.Decide(id, Verdict.Postpone);
            }
        }

        s.Db.Write(session =>
            new SavedBooks(session).Save(new SavedBook { Name = "Main" }, [], roots.Where(_ => dice.Next(3) == 0).ToList())
        );
        foreach (
            var filter in new QueueFilter[]
            {
                new(),
                new() { HeldFirst = true },
            }
        )
        {
            var ids = s.Db.Read(session => new ReviewQueue(session).Page(filter, 0, 99)).Memos.ConvertAll(memo => memo.Id);
            Assert.Equal(
                ids.Select((_, i) => new QueuePlace(i + 1, 26, i == 0 ? null : ids[i - 1], ids[(i + 1) % 26])),
                s.Db.Read(session => ids.ConvertAll(id => new ReviewQueue(session).PlaceOf(id, filter, "first")))
            );
        }
    }
}
