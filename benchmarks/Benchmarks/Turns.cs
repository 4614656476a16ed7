namespace MemoPipeline.Benchmarks;

/// <summary>
/// Times commands that take turns on the whole machine, each being stopped while another runs. A shared machine's drift then
/// falls on all alike.
/// </summary>
internal static class Turns
{
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(300);

    /// <summary>The seconds for which each ran.</summary>
    public static double[] Seconds(params string[][] commands)
    {
        var (processes, seconds) = (new Process?[commands.Length], new double[commands.Length]);
        while (Array.Exists(processes, process => process?.HasExited != true))
        {
            foreach (var i in Enumerable.Range(0, commands.Length).Where(i => processes[i]?.HasExited != true))
            {
                seconds[i] += BenchmarkSetup.Seconds(() => TakeTurn(processes[i] ??= Start(commands[i])));
            }
        }

        var hasFailed = Array.Exists(processes, process => process!.ExitCode != 0);
        Array.ForEach(processes, process => process!.Dispose());
        return hasFailed ? throw new InvalidOperationException("A command failed, so its time means nothing.") : seconds;
    }

    private static Process Start(string[] command)
    {
        var process = BenchmarkSetup.Start(command[0], command[1..]);
        process.BeginOutputReadLine();
        return process;
    }

    private static void TakeTurn(Process process)
    {
        Signal(process, "CONT");
        if (!process.WaitForExit(Turn))
        {
            Signal(process, "STOP");
        }
    }

    private static void Signal(Process process, string signal)
    {
        using var kill = BenchmarkSetup.Start("sh", "-c", $"kill -{signal} {process.Id}");
        kill.WaitForExit();
    }
}
