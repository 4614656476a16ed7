namespace MemoPipeline.Tests.Support;

/// <summary>Runs a test on SQLite, and then on PostgreSQL.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BothEnginesAttribute : Xunit.Sdk.DataAttribute
{
    public override IEnumerable<object[]> GetData(System.Reflection.MethodInfo testMethod) =>
        [
            [false],
            [true],
        ];
}
