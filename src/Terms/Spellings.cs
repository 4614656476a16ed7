using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json.Serialization;

namespace MemoPipeline.Terms;

/// <summary>
/// How the members of an enum are spelled in the database, in JSON and in exports. Each member gives its spelling in a
/// <see cref="JsonStringEnumMemberNameAttribute"/>, so that renaming it changes nothing that was released.
/// </summary>
internal static class Spellings
{
    private static readonly ConcurrentDictionary<Enum, string> Known = new();

    public static string Spelling<T>(this T value)
        where T : struct, Enum => Known.GetOrAdd(value, Declared);

    /// <summary>As a literal in a query.</summary>
    public static string Sql<T>(this T value)
        where T : struct, Enum => $"'{value.Spelling()}'";

    public static T Parse<T>(string spelling)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (value.Spelling() == spelling)
            {
                return value;
            }
        }

        throw new KeyNotFoundException($"No {typeof(T).Name} is spelled \"{spelling}\".");
    }

    public static List<string> All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Spelling)];

    private static string Declared(Enum value) =>
        value.GetType().GetField(value.ToString())!.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()!.Name;
}
