namespace MemoPipeline.Tests.Support;

/// <summary>Tests run briefly by default, and at length under <c>.ci/soak</c>, which sets TEST_KILLS.</summary>
internal static class Soak
{
    private static readonly string Asked = Environment.GetEnvironmentVariable("TEST_KILLS");

    public static bool IsOn => Asked is not null;

    public static int Kills => Asked is null ? 3 : Numbers.ParseInt(Asked);

    public static int Histories => Asked is null ? 100 : 10_000;

    /// <summary>A tenth of a count, unless this is a soak.</summary>
    public static int Of(int count) => Asked is null ? count / 10 : count;

    public static void Only() => Assert.SkipWhen(Asked is null, "This is a long run, which .ci/soak makes.");
}
