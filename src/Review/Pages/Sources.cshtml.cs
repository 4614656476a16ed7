using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Monitoring;

namespace MemoPipeline.Review.Pages;

internal sealed class SourcesModel(Database database, Settings settings) : ListPage
{
    public Health Health { get; private set; } = null!;
    public bool FetchesFromOcc => settings.Occ.Enabled;

    public IActionResult OnGet()
    {
        Health = database.Read(session => Health.Of(session, settings));
        return PageOr(
            new TableExport(
                "sources",
                ["name", "state", "schedule", "last_success", "last_error"],
                Health.Sources.Select(object?[] (s) => [s.Name, s.State, s.Schedule, s.LastSuccess, s.LastError])
            ),
            new TableExport(
                "webhooks",
                ["name", "undelivered", "refused", "last_error"],
                Health.Webhooks.Select(object?[] (w) => [w.Name, w.Undelivered, w.Refused, w.LastError])
            )
        );
    }
}
