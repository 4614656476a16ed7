using System.Diagnostics;
using Spectre.Console;

namespace MemoPipeline.Cli.Shell;

/// <summary>Messages and progress, which go to standard error.</summary>
internal static class Terminal
{
    public static void Say(string message) => Console.Error.WriteLine(Safe(message));

    /// <summary>File names and memo text must not be able to steer the terminal.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>Runs work that reports the share done: with a bar at a terminal, and otherwise with a line every few seconds.</summary>
    public static T WithProgress<T>(string what, Func<Action<double>, T> work)
    {
        if (!Console.IsErrorRedirected)
        {
            return WithBar(what, work);
        }

        var sinceLine = Stopwatch.StartNew();
        return work(share =>
        {
            if (sinceLine.Elapsed.TotalSeconds >= 5)
            {
                Say($"{what}: {(int)(100 * share)}%");
                sinceLine.Restart();
            }
        });
    }

    public static string AskSecret(string question) => Screen().Prompt(new TextPrompt<string>(question).Secret());

    private static T WithBar<T>(string what, Func<Action<double>, T> work) =>
        Screen()
            .Progress()
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(what, maxValue: 1);
                return work(share => task.Value = share);
            });

    private static IAnsiConsole Screen() =>
        AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
}
