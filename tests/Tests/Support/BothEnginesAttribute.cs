using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace MemoPipeline.Tests.Support;

/// <summary>Runs a test on SQLite, and then on PostgreSQL.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BothEnginesAttribute : DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        MethodInfo testMethod,
        DisposalTracker disposalTracker
    ) => new([new TheoryDataRow(false), new TheoryDataRow(true)]);

    public override bool SupportsDiscoveryEnumeration() => true;
}
