using System.Collections;
using System.Text;
using System.Text.Json;
using MemoPipeline.Terms.Text;
using Microsoft.Extensions.Configuration;

namespace MemoPipeline.Operations.Configuration;

/// <summary>Reads settings from the file, then the environment, then flags; later ones win. A wrong one is named.</summary>
internal static class SettingsLoader
{
    public const string FileName = "memopipe.json";

    private const string Prefix = "MEMOPIPE_";

    public static Settings Load(string? data, string? file, Action<Settings>? flags = null, IDictionary? environment = null)
    {
        environment ??= Environment.GetEnvironmentVariables();
        var variables = environment
            .Keys.Cast<string>()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) && environment[name] is string { Length: > 0 })
            .ToDictionary(
                name => name[Prefix.Length..].Replace("__", ":", StringComparison.Ordinal),
                name => (string?)environment[name],
                StringComparer.OrdinalIgnoreCase
            );
        variables.Remove("data", out var dataVariable);
        variables.Remove("config", out var fileVariable);
        var settings = new Settings { Data = Path.GetFullPath(data ?? dataVariable ?? "data") };
        var path = file ?? fileVariable ?? Path.Combine(settings.Data, FileName);
        var useFile = (file ?? fileVariable) is not null || File.Exists(path);
        if (useFile || variables.Count > 0)
        {
            Bind(settings, useFile ? path : null, variables);
        }

        flags?.Invoke(settings);
        settings.Inbox.Folders = [.. settings.Inbox.Folders.Select(Path.GetFullPath).Distinct()];
        SettingsCheck.Run(settings);
        return settings;
    }

    private static void Bind(Settings settings, string? path, Dictionary<string, string?> variables)
    {
        var values = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in path is null ? [] : ReadFile(path))
        {
            values[Checked(key, value, $"{key.Replace(':', '.')} in {path}")] = value;
        }

        foreach (var (key, value) in variables)
        {
            values[Checked(key, value, Prefix + key.Replace(":", "__", StringComparison.Ordinal))] = value;
        }

        new ConfigurationBuilder().AddInMemoryCollection(values).Build().Bind(settings);
    }

    private static List<KeyValuePair<string, string?>> ReadFile(string path)
    {
        try
        {
            var text = TextDecoder.Decode(File.ReadAllBytes(path));
            using var json = new MemoryStream(Encoding.UTF8.GetBytes(string.IsNullOrWhiteSpace(text) ? "{}" : text));
            return
            [
                .. new ConfigurationBuilder()
                    .AddJsonStream(json)
                    .Build()
                    .AsEnumerable()
                    .Where(v => !string.IsNullOrEmpty(v.Value)),
            ];
        }
        catch (Exception e) when (e is JsonException or FormatException or IOException)
        {
            throw new UserErrorException($"The settings file {path} cannot be read: {e.Message}", e);
        }
    }

    /// <summary>Returns the key to bind, once it is known to name a setting that takes the value. One value may stand for a list of one.</summary>
    private static string Checked(string key, string? value, string where)
    {
        var type = typeof(Settings);
        foreach (var step in key.Split(':'))
        {
            var names = type.Name.EndsWith(nameof(Settings), StringComparison.Ordinal)
                ? type.GetProperties().Where(p => p.Name != nameof(Settings.Data)).ToList()
                : [];
            var isItem = type.GenericTypeArguments.Length == 2 || (type.IsGenericType && step.All(char.IsAsciiDigit));
            type = isItem
                ? type.GenericTypeArguments[^1]
                : names.Find(p => p.Name.Equals(step, StringComparison.OrdinalIgnoreCase))?.PropertyType
                    ?? throw new UserErrorException(
                        $"There is no setting {where}.{(names.Count > 0 ? " Known here: " : "")}{string.Join(", ", names.Select(p => JsonNamingPolicy.CamelCase.ConvertName(p.Name)))}"
                    );
        }

        var expected =
            type == typeof(string) || type == typeof(List<string>) ? null
            : type == typeof(bool) ? (bool.TryParse(value, out _) ? null : "true or false")
            : (Nullable.GetUnderlyingType(type) ?? type) == typeof(int) ? (int.TryParse(value, out _) ? null : "a whole number")
            : type == typeof(double)
                ? (
                    double.TryParse(value, System.Globalization.NumberStyles.Float, null, out var number)
                    && double.IsFinite(number)
                        ? null
                        : "a number such as 0.5"
                )
            : type.IsEnum
                ? (
                    Enum.GetNames(type).Contains(value, StringComparer.OrdinalIgnoreCase)
                        ? null
                        : $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}"
                )
            : "a group of settings";
        return expected is not null ? throw new UserErrorException($"The setting {where} is \"{value}\", but must be {expected}.")
            : type == typeof(List<string>) ? key + ":0"
            : key;
    }
}
