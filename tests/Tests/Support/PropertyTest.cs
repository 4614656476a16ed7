using CsCheck;

namespace MemoPipeline.Tests.Support;

internal static class PropertyTest
{
    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    /// <summary>Checks a property on the same cases in every run.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> check, int count = 200)
    {
        var random = new PCG(1, 20261220);
        for (var i = 0; i < count; i++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
