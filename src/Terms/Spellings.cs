using System.Reflection;
using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

/// <summary>
/// How the members of an enum are spelled in the database, in JSON and in exports. Each member gives its spelling in a
/// <see cref="JsonStringEnumMemberNameAttribute"/>, so that renaming it changes nothing that was released.
/// </summary>
internal static class Spellings
{
    public static string Spelling<T>(this T value)
        where T : struct, Enum => SpellingTable<T>.ByValue[value];

    /// <summary>As a literal in a query.</summary>
    public static string Sql<T>(this T value)
        where T : struct, Enum => $"'{value.Spelling()}'";

    public static T Parse<T>(string spelling)
        where T : struct, Enum => SpellingTable<T>.BySpelling[spelling];

    public static List<string> All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Spelling)];

    private static class SpellingTable<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToDictionary(
                value => value,
                value => typeof(T).GetField(value.ToString())!.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()!.Name
            );

        public static readonly Dictionary<string, T> BySpelling = ByValue.ToDictionary(pair => pair.Value, pair => pair.Key);
    }
}
