using MemoPipeline.Ingest.Sources;

namespace MemoPipeline.Review.Pages;

internal sealed class SourcesModel(Database database, Settings settings) : PageModel
{
    public Health Health { get; private set; } = null!;
    public bool FetchesFromOcc => settings.Occ.Enabled;

    public void OnGet() => Health = database.Read(session => Health.Of(session, settings));
}
