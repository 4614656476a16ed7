using System.Reflection;

namespace MemoPipeline.Tests.Architecture;

/// <summary>The project's own code, as files and as assemblies.</summary>
internal static class SourceTree
{
    public static string Source { get; } = Path.Combine(Paths.Repository, "src");
    public static string Tests { get; } = Path.Combine(Paths.Repository, "tests", "Tests");

    public static IEnumerable<string> Projects() => Directory.GetDirectories(Source).Select(Path.GetFileName);

    public static IEnumerable<Assembly> Assemblies() =>
        Projects().Select(project => Assembly.Load(project == "Cli" ? "memopipe" : $"MemoPipeline.{project}"));

    /// <summary>The C# files below a folder, as paths from there.</summary>
    public static IEnumerable<string> Files(string folder) =>
        Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(file => !file.Split('/').Any(part => part is "obj" or "bin" or "node_modules"));

    public static string Read(string sourceFile) => File.ReadAllText(Path.Combine(Source, sourceFile));
}
