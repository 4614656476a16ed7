using System.Diagnostics.Metrics;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Ingest.Telemetry;

/// <summary>The instruments that go out through OpenTelemetry.</summary>
internal static class Metrics
{
    public static Meter Meter { get; } = new("MemoPipeline");

    public static Counter<long> Documents { get; } =
        Meter.CreateCounter<long>("memopipe.documents", description: "Documents processed, by fate");
    public static Histogram<double> ReadSeconds { get; } =
        Meter.CreateHistogram<double>("memopipe.read.duration", "s", "Time to read and extract a document");
    public static Counter<long> OccRequests { get; } =
        Meter.CreateCounter<long>("memopipe.occ.requests", description: "Requests to OCC, by status");

    public static void Observe(Database database)
    {
        Meter.CreateObservableGauge(
            "memopipe.backlog",
            () => database.Read(s => new FileQueue(s).Count(FileStatus.Pending)),
            description: "Documents stored but not yet read"
        );
        Meter.CreateObservableGauge(
            "memopipe.review.queue",
            () => database.Read(s => new ReviewQueue(s).Length()),
            description: "Memos that await review"
        );
    }
}
