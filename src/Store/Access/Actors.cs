namespace MemoPipeline.Store.Access;

/// <summary>Those in a history who are not accounts.</summary>
internal static class Actors
{
    /// <summary>The actor of what no person did.</summary>
    public const string Pipeline = "memopipe";

    /// <summary>Who acts when there are no accounts.</summary>
    public const string Local = "local";

    /// <summary>An actor as the subject of a sentence.</summary>
    public static string Named(string? actor) =>
        actor switch
        {
            Pipeline => "MemoPipeline",
            Local => "The user of this machine",
            _ => actor ?? "",
        };
}
