using Xunit.Sdk;
using Xunit.v3;

// The slow tests mostly wait on other processes.
[assembly: Parallelization(MaxThreads = 6)]
[assembly: TestCollectionOrderer(typeof(SlowestFirst))]

namespace MemoPipeline.Tests.Support;

/// <summary>Starts the long tests first, so that the run does not end with one of them alone.</summary>
public sealed class SlowestFirst : ITestCollectionOrderer
{
    private static readonly string[] SlowFolders = [".Simulation.", ".Control.", ".Cli.", ".Review."];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [
            .. testCollections.OrderBy(tests =>
                SlowFolders.TakeWhile(folder => !tests.TestCollectionDisplayName.Contains(folder)).Count()
            ),
        ];
}
