using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace MemoPipeline.Tests.Architecture;

/// <summary>Which project and folder may use which. docs/architecture.md says what each is for.</summary>
public class DependencyTests
{
    /// <summary>Each project may use those named beside it, and whatever they may use.</summary>
    private static readonly Dictionary<string, string> Projects = new()
    {
        ["Terms"] = "",
        ["Tables"] = "",
        ["Extract"] = "Terms",
        ["Ledger"] = "Terms",
        ["Holdings"] = "Ledger Tables",
        ["Store"] = "Ledger",
        ["Training"] = "Extract",
        ["Ingest"] = "Extract Holdings Store",
        ["Operations"] = "Ingest Training",
        ["Review"] = "Operations",
        ["Cli"] = "Review",
    };

    /// <summary>A folder may use those before it, and those joined to it by a plus. A dot is the project's own folder.</summary>
    private static readonly Dictionary<string, string> Folders = new()
    {
        ["Terms"] = ".+Text Subjects Symbols Statements+Checks",
        ["Tables"] = ".",
        ["Extract"] =
            "Linear Wording Statements Reading Parsing Labelling Assembling Checks/Document Checks/Fields Checks/Sentences Checks Scoring .",
        ["Ledger"] = "Memos Periods Linking References Cautioning Notes Carrying Answering",
        ["Holdings"] = "Cells Columns Formats Positions References",
        ["Store"] =
            "Engine Leases Recording Access Models Files Memos Sources Wordings Listings References Books Alerts "
            + "Answers Deriving+Control Filing Deciding Queries Upkeep",
        ["Training"] = "Generating Evaluating Mutating Learning",
        ["Ingest"] = "Telemetry Listings Intake Processing Sources",
        ["Operations"] = "Configuration Retraining Webhooks+Jobs+Monitoring+Daily",
        ["Review"] = "Display Api Access Desk Hosting Pages",
        ["Cli"] = "Shell Commands .",
    };

    private static readonly Lazy<List<IType>> Types = new(() =>
        [
            .. new ArchLoader()
                .LoadAssemblies([.. SourceTree.Assemblies()])
                .Build()
                .Types.Where(type => type.Namespace.FullName.StartsWith("MemoPipeline.", StringComparison.Ordinal)),
        ]
    );

    [Fact]
    public void Each_project_and_folder_uses_only_those_below_it()
    {
        var ours = Types.Value.ToHashSet();
        var uses = Types.Value.SelectMany(type => type.Dependencies.Select(use => (From: type, To: use.Target))).ToList();
        var forbidden = uses.Where(use => ours.Contains(use.To) && !MayUse(PlaceOf(use.From), PlaceOf(use.To)));

        Assert.Contains(uses, use => (use.From.Name, use.To.Name) == ("MemoDecisions", "MemoWriter"));
        var faults = forbidden.Select(use => $"{use.From.FullName} uses {use.To.FullName}").Distinct().ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Each_project_references_only_the_projects_that_it_may_use() => Assert.All(SourceTree.Projects(), project =>
        {
            var file = File.ReadAllText(Path.Combine(SourceTree.Source, project, $"{project}.csproj"));
            var references = Regex.Matches(file, @"(\w+)\.csproj").Select(m => m.Groups[1].Value);
            Assert.Equal(Words(Projects[project]).Order(), references.Order());
        });

    [Fact]
    public void Only_the_store_has_sql() =>
        Assert.DoesNotContain(
            SourceTree.Files(SourceTree.Source).Where(file => !file.StartsWith("Store/", StringComparison.Ordinal)),
            file => Regex.IsMatch(SourceTree.Read(file), @"[sS]ession\.(?:Execute|Query|First)\w*[<(]")
        );

    [Fact]
    public void No_type_name_occurs_twice()
    {
        var declaration = new Regex(
            @"^ *(?:internal|public|private) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)",
            RegexOptions.Multiline
        );
        var names = SourceTree
            .Files(SourceTree.Source)
            .SelectMany(file => declaration.Matches(SourceTree.Read(file)), (_, m) => m.Groups[1].Value)
            .ToList();

        Assert.Contains(nameof(Memo), names);
        Assert.DoesNotContain(names.CountBy(name => name), name => name.Value > 1);
    }

    /// <summary>A test file is named for a source file in the same folder, and may add a word for the side that it tests.</summary>
    [Fact]
    public void The_tests_mirror_the_source()
    {
        var sources = SourceTree.Files(SourceTree.Source).Select(file => file.Split('.')[0]).ToList();
        var tests = SourceTree.Files(SourceTree.Tests).Where(file => Projects.ContainsKey(file.Split('/')[0]));

        Assert.All(tests, test => Assert.Contains(sources, source => test.StartsWith(source, StringComparison.Ordinal)));
    }

    private static bool MayUse((string Project, string Folder) from, (string Project, string Folder) to) =>
        from.Project == to.Project ? LayerOf(to) <= LayerOf(from) : Below(from.Project).Contains(to.Project);

    private static IEnumerable<string> Below(string project) => Words(Projects[project]).SelectMany(p => Below(p).Append(p));

    private static int LayerOf((string Project, string Folder) place)
    {
        var layer = Array.FindIndex(Words(Folders[place.Project]), folders => folders.Split('+').Contains(place.Folder));
        Assert.True(layer >= 0, $"Give the folder {place.Project}/{place.Folder} its place in this test.");
        return layer;
    }

    private static (string Project, string Folder) PlaceOf(IType type)
    {
        var parts = type.Namespace.FullName.Split('.');
        var folder = parts is [_, "Review", "Pages", ..] ? "Pages" : string.Join('/', parts[2..]);
        return (parts[1], folder.Length > 0 ? folder : ".");
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
