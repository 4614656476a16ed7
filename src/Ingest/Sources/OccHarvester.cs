using MemoPipeline.Ledger.Memos;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Filing;
using MemoPipeline.Store.Sources;

namespace MemoPipeline.Ingest.Sources;

/// <summary>
/// One pass over OCC's site. What remains to be fetched is in the database, so a pass can stop anywhere and the next goes on.
/// The feed, the search and the PDFs fail separately: the feed often still answers when PDFs are blocked.
/// </summary>
internal sealed class OccHarvester(Database database, OccSettings settings, CancellationToken cancel) : IDisposable
{
    public const string SourceName = "occ";

    public const string Caveat =
        "Fetching from OCC is on. OCC's site terms are reported to forbid automated access and commercial use without its consent; make sure that you have it.";

    private const int DaysInWindow = 14;
    private const int NumbersAhead = 2;
    private const int LargestGap = 20_000;
    private const int MostFailuresInARow = 4;
    private const string HighestMark = "occ highest",
        CoveredMark = "occ covered until",
        PauseMark = "occ paused until";

    private readonly OccClient client = new(settings);

    public int Stored { get; private set; }
    public int Missing { get; private set; }
    public bool Blocked { get; private set; }
    public List<string> Errors { get; } = [];

    /// <summary>Told how many of how many numbers are done.</summary>
    public Action<int, int>? Progress { get; init; }

    public void Dispose() => client.Dispose();

    /// <summary>Polls the feed, catches up through the search after downtime, and fetches up to <paramref name="most"/> outstanding numbers.</summary>
    public async Task PollAsync(int most)
    {
        var (highest, covered) = database.Read(s => (Highest(s), Dates.Parse(new Marks(s).Get(CoveredMark) ?? "")));
        var (today, listed) = (database.Today, new List<ListedMemo>());
        var fed = await TryAsync(async () => Catalogue(listed, (await client.FeedAsync(cancel)).Entries));
        var overlaps = fed && (highest is null || listed.Exists(e => e.Number <= highest + 1));
        var caughtUp =
            (overlaps && !(covered < today.AddDays(-1)))
            || (!Blocked && await TryAsync(() => SearchAsync(listed, (covered ?? today).AddDays(-3), today)));
        database.Write(session =>
        {
            if (caughtUp || covered is null)
            {
                new Marks(session).Set(CoveredMark, today.Iso());
            }

            QueueThrough(session, [.. listed.Select(e => e.Number)]);
            new FetchQueue(session).AddWanted();
        });
        await TryAsync(async () =>
        {
            await FetchAsync(database.Read(s => new FetchQueue(s).Due(most)));
            await LookAheadAsync();
        });
        Record();
    }

    public async Task BackfillAsync(int from, int to)
    {
        database.Write(session => new FetchQueue(session).Add(Enumerable.Range(from, to - from + 1)));
        await TryAsync(() => FetchAsync(database.Read(s => new FetchQueue(s).Outstanding(from, to))));
        Record();
    }

    private static int? Highest(Session session) =>
        new Marks(session).Get(HighestMark) is { } mark ? Numbers.ParseInt(mark) : null;

    /// <summary>Queues the listed numbers and every gap up to them. A wildly high number is fetched, but is not taken to leave a gap.</summary>
    private static void QueueThrough(Session session, List<int> numbers)
    {
        new FetchQueue(session).Add(numbers);
        if (numbers.Count > 0)
        {
            var middle = numbers.Order().ElementAt(numbers.Count / 2);
            var low = Highest(session) ?? numbers.Where(n => n > middle - 300).Min();
            var high = numbers.Where(n => n < low + LargestGap && n < middle + 3000).Append(low).Max();
            new FetchQueue(session).Add(Enumerable.Range(low, high - low + 1));
            new Marks(session).Set(HighestMark, high.Plain());
        }
    }

    private void Catalogue(List<ListedMemo> listed, List<ListedMemo> entries)
    {
        database.Write(session => new ListingFiler(session).File(entries));
        listed.AddRange(entries);
    }

    private async Task SearchAsync(List<ListedMemo> listed, DateOnly from, DateOnly to)
    {
        for (var days = DaysInWindow; from <= to;)
        {
            var end = from.AddDays(days - 1) < to ? from.AddDays(days - 1) : to;
            var found = await client.SearchAsync(from, end, cancel);
            Catalogue(listed, found.Entries);
            (from, days) = found.MayBeCutOff && days > 1 ? (from, days / 2) : (end.AddDays(1), days);
        }
    }

    private async Task FetchAsync(List<int> numbers)
    {
        var failures = 0;
        foreach (var (i, number) in numbers.Index())
        {
            try
            {
                if (!await StoreAsync(number))
                {
                    Missing++;
                    database.Write(session => new FetchQueue(session).MarkMissing(number));
                }

                failures = 0;
            }
            catch (FetchFailedException e) when (e.Wait is null && ++failures < MostFailuresInARow)
            {
                Errors.Add(e.Message);
                database.Write(session => new FetchQueue(session).MarkMissing(number));
            }

            Progress?.Invoke(i + 1, numbers.Count);
        }
    }

    /// <summary>The feed may skip its newest items, which leaves no gap to notice; so the next numbers are tried too.</summary>
    private async Task LookAheadAsync()
    {
        for (var (number, misses) = (database.Read(Highest) + 1, 0); number is { } next && misses < NumbersAhead; number++)
        {
            var before = Stored;
            await StoreAsync(next);

            // A site that gives one stand-in PDF for every number would otherwise lead on for ever.
            misses = Stored > before ? 0 : misses + 1;
            if (misses == 0)
            {
                database.Write(session => QueueThrough(session, [next]));
            }
        }
    }

    private async Task<bool> StoreAsync(int number)
    {
        if (await client.MemoAsync(number, cancel) is not { } pdf)
        {
            return false;
        }

        var incoming = new IncomingFile($"{number}.pdf", OccClient.MemoAddress(settings.Url, number), new OriginalFile(pdf))
        {
            ExpectedNumber = number,
            SourceName = SourceName,
        };
        return database.Write(session =>
        {
            var (file, isNew) = new FileQueue(session).Receive(incoming);
            Stored += isNew ? 1 : 0;

            // The very bytes that came under another number are not this memo.
            var isThisMemo = isNew || (file.ExpectedNumber ?? number) == number;
            if (isThisMemo)
            {
                new FetchQueue(session).MarkFetched(number);
            }

            return isThisMemo;
        });
    }

    private async Task<bool> TryAsync(Func<Task> requests)
    {
        try
        {
            if (database.Read(s => new Marks(s).Get(PauseMark) is { } until && until.IsAfter(s.Now) ? until : null) is { } pause)
            {
                throw new FetchFailedException($"OCC asked for no requests until {pause}.");
            }

            await requests();
            return true;
        }
        catch (BlockedException e)
        {
            Blocked = true;
            Errors.Insert(
                0,
                $"Harvesting is blocked: {e.Message} Save the memos from a browser instead; the Wanted page lists them."
            );
        }
        catch (FetchFailedException e)
        {
            Errors.Add(e.Message);
            if (e.Wait is { } wait)
            {
                database.Write(session => new Marks(session).Set(PauseMark, session.In(wait)));
            }
        }

        return false;
    }

    private void Record() =>
        database.Write(session => new SourceStates(session).RecordPass(SourceName, Stored, Errors.FirstOrDefault(), Blocked));
}
