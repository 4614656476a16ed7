namespace MemoPipeline.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int Usage = 2;

    /// <summary>Reports each problem on standard error, and fails if there is any.</summary>
    public static int With(IReadOnlyCollection<string> problems)
    {
        foreach (var problem in problems)
        {
            Terminal.Say(problem);
        }

        return problems.Count == 0 ? Done : Failed;
    }
}
