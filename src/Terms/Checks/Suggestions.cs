using System.Text.Json;
using System.Text.Json.Nodes;

namespace MemoPipeline.Terms.Checks;

/// <summary>A suggestion is one key away from being approved, so none is offered that would fail another check.</summary>
internal static class Suggestions
{
    /// <summary>Each one tried runs every check again. Those beyond this are dropped untried.</summary>
    private const int MostTried = 40;

    public static List<CheckResult> KeepSound(Memo memo, List<CheckResult> checks)
    {
        // The desk takes a suggestion wherever the same fault occurs.
        var groups = checks.Where(c => c.Suggestion is not null).GroupBy(c => (c.Message, c.Suggestion, c.Path.Kind)).ToList();
        if (groups.Count == 0)
        {
            return checks;
        }

        var failing = FailuresOf(memo);
        var sound = groups
            .Take(MostTried)
            .Where(same => With(memo, same) is not { } changed || FailuresOf(changed).IsSubsetOf(failing))
            .SelectMany(same => same)
            .ToHashSet();
        return checks.ConvertAll(check =>
            check.Suggestion is null || sound.Contains(check) ? check : check with { Suggestion = null }
        );
    }

    private static HashSet<(FieldPath, DoubtKind)> FailuresOf(Memo memo) =>
        [.. TermChecks.Run(memo).Where(check => check.Outcome == CheckOutcome.Failed).Select(check => (check.Path, check.Code))];

    /// <summary>Null where the place or the type of a value is not plain.</summary>
    private static Memo? With(Memo memo, IEnumerable<CheckResult> checks)
    {
        var json = JsonSerializer.SerializeToNode(memo, MemoJson.Options)!;
        foreach (var check in checks)
        {
            var steps = check
                .Path.Text.Split('/')
                .Skip(1)
                .Select(step => step.Replace("~1", "/", StringComparison.Ordinal))
                .ToList();
            if (steps.Count == 0 || steps[..^1].Aggregate((JsonNode?)json, Child) is not JsonObject owner)
            {
                return null;
            }

            var isText = owner[steps[^1]]?.GetValueKind() == JsonValueKind.String || check.Path.Kind == "cusip";
            owner[steps[^1]] = !isText && Numbers.TryParse(check.Suggestion!) is { } number ? (JsonNode)number : check.Suggestion;
        }

        try
        {
            return json.Deserialize<Memo>(MemoJson.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonNode? Child(JsonNode? node, string step) =>
        node switch
        {
            JsonArray items => int.TryParse(step, out var index) ? items.ElementAtOrDefault(index) : null,
            JsonObject members => members[step],
            _ => null,
        };
}
