using System.Collections.Concurrent;

namespace MemoPipeline.Tables;

internal static class Sequences
{
    /// <summary>Rows that wait outlive collections, so a short queue is quicker than a long one.</summary>
    private const int RowsInBatch = 256,
        BatchesWaiting = 4;

    /// <summary>The same rows in the same order, made on another thread while the caller works on those before.</summary>
    public static IEnumerable<T> ReadAhead<T>(this IEnumerable<T> rows)
    {
        using var batches = new BlockingCollection<T[]>(BatchesWaiting);
        using var stop = new CancellationTokenSource();
        var reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (var row in batches.GetConsumingEnumerable().SelectMany(batch => batch))
            {
                yield return row;
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(reading);
        }

        void Read()
        {
            try
            {
                foreach (var batch in rows.Chunk(RowsInBatch))
                {
                    batches.Add(batch, stop.Token);
                }
            }
            finally
            {
                batches.CompleteAdding();
            }
        }
    }
}
