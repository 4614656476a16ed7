using Hangfire.Common;

namespace MemoPipeline.Operations.Jobs;

/// <summary>
/// Hangfire stores the type of each job by name. Queued and recurring jobs outlive an upgrade, and nodes of two releases
/// may share them, so <see cref="PipelineJobs"/> keeps the name that it was released under.
/// </summary>
internal static class StoredJobType
{
    /// <summary>The namespace in the stored name, which is also in the category of the jobs' log entries.</summary>
    public const string Namespace = "MemoPipeline.Ingest.Jobs";

    private const string ReleasedName = Namespace + ".PipelineJobs, MemoPipeline.Ingest";

    public static string NameOf(Type type) =>
        type == typeof(PipelineJobs) ? ReleasedName : TypeHelper.SimpleAssemblyTypeSerializer(type);

    public static Type Resolve(string name) => name == ReleasedName ? typeof(PipelineJobs) : TypeHelper.DefaultTypeResolver(name);
}
