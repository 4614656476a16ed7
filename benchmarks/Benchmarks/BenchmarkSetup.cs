namespace MemoPipeline.Benchmarks;

/// <summary>The published program under measurement, the folder of real memos, and a scratch folder.</summary>
internal sealed record BenchmarkSetup(string Program, string RealMemos, string Folder)
{
    public string[] Real(string pattern) =>
        Directory.Exists(RealMemos) ? [.. Directory.GetFiles(RealMemos, pattern).Order(StringComparer.Ordinal)] : [];

    public string NewFolder() => Directory.CreateDirectory(Path.Combine(Folder, Guid.NewGuid().ToString("N"))).FullName;

    public static double Percentile(IReadOnlyCollection<double> values, double share) =>
        values.Order().ElementAt((int)(share * (values.Count - 1)));

    public static double Seconds(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public static Process Start(string program, params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        process.BeginErrorReadLine();
        return process;
    }

    /// <summary>Runs a program to its end, and returns its output. A failure ends the benchmark: a failed run's time means nothing.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}: {output}"
            );
    }
}
