namespace MemoPipeline.Ingest.Intake;

/// <summary>A file to take in. <paramref name="Named"/> means that the user named it, not just its folder.</summary>
internal sealed record InputFile(string Path, bool Named)
{
    public long Size => new FileInfo(Path) is { Exists: true } file ? file.Length : 0;

    /// <summary>The files among the paths, and those in and below the folders.</summary>
    /// <param name="faults">Gets a message for each folder that cannot be read.</param>
    public static List<InputFile> Expand(IEnumerable<string> paths, string dataFolder, List<string> faults) =>
        [
            .. paths
                .Select(System.IO.Path.GetFullPath)
                .SelectMany(path =>
                    Directory.Exists(path)
                        ? DiskFiles.Under(path, dataFolder, faults).Select(file => new InputFile(file, Named: false))
                        : [new InputFile(path, Named: true)]
                ),
        ];
}
