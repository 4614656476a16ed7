using MemoPipeline.Store.Access;

namespace MemoPipeline.Review.Pages.Shared;

/// <summary>A page that the navigation leads to.</summary>
internal sealed record SiteLink(string Href, string Label, Role Role = Role.Viewer);

/// <summary>One of the six tabs. Its first page is the one that it opens, and the others are offered below it.</summary>
/// <param name="Also">The beginnings of further addresses that belong to it.</param>
internal sealed record SiteTab(string Label, SiteLink[] Pages, params string[] Also)
{
    public static List<SiteTab> All { get; } =
    [
        new("Today", [new("/", "Today")], "/letters"),
        new("Queue", [new("/queue", "Memos in doubt"), new("/wordings", "Wordings")]),
        new(
            "Memos",
            [new("/memos", "On file"), new("/upcoming", "Upcoming"), new("/wanted", "Wanted"), new("/breaks", "Breaks")],
            "/roots/",
            "/search"
        ),
        new("Positions", [new("/positions", "Positions", Role.Analyst)]),
        new(
            "Sources",
            [new("/sources", "Sources"), new("/documents", "Documents"), new("/dashboard", "Figures"), new("/reference", "API")]
        ),
        new(
            "Admin",
            [
                new("/admin", "Accounts and models", Role.Admin),
                new("/log", "Audit log", Role.Admin),
                new("/hangfire", "Jobs", Role.Admin),
            ]
        ),
    ];

    public static SiteTab? At(string path) =>
        All.Find(tab =>
            tab.Pages.Any(page => page.Href == path) || tab.Also.Any(start => path.StartsWith(start, StringComparison.Ordinal))
        );
}
