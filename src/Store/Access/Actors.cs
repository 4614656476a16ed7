namespace MemoPipeline.Store.Access;

/// <summary>Those in a history who are not accounts.</summary>
internal static class Actors
{
    /// <summary>The actor of what no person did.</summary>
    public const string Pipeline = "memopipe";

    /// <summary>Who acts when there are no accounts.</summary>
    public const string Local = "local";

    private const string OnCommandLine = " (command line)";

    /// <summary>The command line has no accounts, so the system's user is the one who acts.</summary>
    public static string CommandLine => $"{Environment.UserName}{OnCommandLine}";

    public static bool IsCommandLine(string actor) => actor.EndsWith(OnCommandLine, StringComparison.Ordinal);

    /// <summary>An actor as the subject of a sentence.</summary>
    public static string Named(string? actor) =>
        actor switch
        {
            Pipeline => "MemoPipeline",
            Local => "The user of this machine",
            _ => actor ?? "",
        };
}
