using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;

namespace MemoPipeline.Review.Pages;

internal sealed class WantedModel(Database database, Settings settings) : ListPage
{
    public WantedFilter Filter { get; private set; } = new();
    public List<WantedMemo> Memos { get; private set; } = [];
    public List<InferredMemo> Inferred { get; private set; } = [];

    public List<MemoState> CutOff { get; private set; } = [];

    public string Address(int number) => OccClient.MemoAddress(settings.Occ.Url, number);

    /// <summary>Where to post in order to take a row off the page, or put it back.</summary>
    public string Toggle(string subject) =>
        $"/wanted?handler={(Filter.Dismissed ? "Restore" : "Dismiss")}&subject={Uri.EscapeDataString(subject)}";

    public IActionResult OnGet(string? text, string? @event, bool dismissed) =>
        database.Read(session =>
        {
            Filter = new WantedFilter(text?.Trim(), @event, dismissed) { HeldFirst = CanEdit };
            (Memos, var listed) = new WantedMemos(session).Listed(Filter, Skip, Take);
            (Inferred, var inferred) = @event is null ? new WantedMemos(session).Inferred(Filter, Skip, Take) : ([], 0);
            CutOff = dismissed ? [] : new WantedMemos(session).CutOff().FindAll(memo => CanEdit || !memo.Restricted);
            Total = Math.Max(listed, inferred);
            return PageOr(
                new TableExport(
                    "wanted",
                    ["number", "effective_date", "posted", "title"],
                    Memos.Select(object?[] (m) => [m.Listed.Number, m.Listed.Effective, m.Listed.Posted, m.Listed.Title])
                ),
                new TableExport(
                    "missing",
                    ["root", "since", "message"],
                    Inferred.Select(object?[] (m) => [m.Root, m.Since, m.Message])
                )
            );
        });

    public IActionResult OnPostDismiss(string subject)
    {
        database.Write(s => new WantedMemos(s).Dismiss(subject ?? "", Actor));
        return Say("Dismissed. The cautions that it causes stay.");
    }

    public IActionResult OnPostRestore(string subject)
    {
        database.Write(s => new WantedMemos(s).Restore(subject ?? ""));
        return Say("It is wanted again.");
    }
}
