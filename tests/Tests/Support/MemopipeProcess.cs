using System.Diagnostics;

namespace MemoPipeline.Tests.Support;

internal sealed record ProcessResult(int Exit, string Out, string Error);

/// <summary>The real program, as a process.</summary>
internal sealed class MemopipeProcess : IDisposable
{
    private readonly Process process;
    private readonly System.Collections.Concurrent.ConcurrentQueue<string> logged = new();
    private readonly Task logging;

    private MemopipeProcess(string program, IEnumerable<string> arguments, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        logging = Task.Factory.StartNew(
            () =>
            {
                while (process.StandardError.ReadLine() is { } line)
                {
                    logged.Enqueue(line + "\n");
                }
            },
            TaskCreationOptions.LongRunning
        );
    }

    public string Address { get; private set; }

    /// <summary>Standard error so far.</summary>
    public string Log => string.Concat(logged);

    public bool HasExited => process.HasExited;

    public static ProcessResult Run(Scratch scratch, params string[] arguments) => Start(scratch, arguments).Finish();

    public static ProcessResult Other(string program, params string[] arguments) =>
        new MemopipeProcess(program, arguments, null).Finish();

    public static MemopipeProcess Start(Scratch scratch, string[] arguments, Dictionary<string, string> environment = null) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "memopipe.dll"), .. arguments],
            new(environment ?? [])
            {
                ["MEMOPIPE_DATA"] = scratch.Settings.Data,
                ["MEMOPIPE_DATABASE"] = scratch.Settings.Database,

                // As in the published program, which is compiled ahead of time too. The number is hexadecimal.
                ["DOTNET_TC_CallCountingDelayMs"] = "3E8",
            }
        );

    /// <summary>Starts <c>serve</c> on a free port, and waits until it prints its address.</summary>
    public static MemopipeProcess Serve(Scratch scratch, string[] arguments = null, Dictionary<string, string> environment = null)
    {
        var server = Start(scratch, ["serve", "--urls", "http://127.0.0.1:0", .. arguments ?? []], environment);
        server.Address = server.process.StandardOutput.ReadLine()?.Split(' ')[^1]
            ?? throw new InvalidOperationException(server.Kill());
        return server;
    }

    public static void WaitUntil(Func<bool> condition, string what, int seconds = 90)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(25))
        {
            Assert.True(clock.Elapsed.TotalSeconds < seconds, $"Waited {seconds} s in vain until {what}.");
        }
    }

    public ProcessResult Finish(string input = "")
    {
        using (this)
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            var output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
            Assert.True(process.WaitForExit(TimeSpan.FromMinutes(4)), "The program did not end.");
            return new ProcessResult(process.ExitCode, output.Result, Kill());
        }
    }

    /// <summary>Sends SIGKILL, and returns what was logged.</summary>
    public string Kill()
    {
        process.Kill();
        process.WaitForExit();
        logging.Wait();
        return Log;
    }

    public void Dispose() => Kill();
}
