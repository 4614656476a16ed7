namespace MemoPipeline.Tests.Support;

internal static class Paths
{
    public static string Repository { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Samples => Path.Combine(Repository, "corpus", "samples");

    public static string Sample(string number) =>
        Directory.GetFiles(Samples, number + "*").Single(f => !f.EndsWith(".json", StringComparison.Ordinal));

    /// <summary>A real memo or listing. They are other people's documents, kept beside the checkout; the test skips without them.</summary>
    public static string Shared(string path)
    {
        var full = Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));
        Assert.SkipUnless(Path.Exists(full), $"../shared/{path} is absent.");
        return full;
    }

    /// <summary>An optional program on the PATH; the test skips without it.</summary>
    public static string Program(params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{names[0]} is not installed.");
        return found;
    }

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "MemoPipeline.sln")) ? folder.FullName : Find(folder.Parent);
}
