using System.Text.Json.Serialization;

namespace MemoPipeline.Terms.Checks;

internal enum CheckOutcome
{
    /// <summary>Something else in the memo corroborates the value.</summary>
    Passed,

    /// <summary>A person should look. Approving the memo ends it.</summary>
    Doubt,

    /// <summary>The memo contradicts itself or lacks something. Approval needs a correction or an override.</summary>
    Failed,
}

/// <summary>The result of one check on the value at <paramref name="Path"/>.</summary>
internal sealed record CheckResult(
    FieldPath Path,
    DoubtKind Code,
    CheckOutcome Outcome,
    string Message,
    string? Suggestion = null
)
{
    /// <summary>Where in the original to look, when that is not the value's own evidence.</summary>
    public int? Start { get; init; }
    public int? End { get; init; }

    /// <summary>Set where the only doubt is the wording of a sentence, which an analyst can accept for all memos.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WordingKey? Wording { get; init; }

    /// <summary>The sentence in doubt, whole.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Passage { get; init; }

    /// <summary>The words of <see cref="Passage"/> that raised the doubt, as it spells them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Marked { get; init; }
}

internal static class CheckResults
{
    public static void Pass(this List<CheckResult> checks, FieldPath path, DoubtKind code, string message) =>
        checks.Add(new CheckResult(path, code, CheckOutcome.Passed, message));

    public static void Doubt(this List<CheckResult> checks, FieldPath path, DoubtKind code, string message) =>
        checks.Add(new CheckResult(path, code, CheckOutcome.Doubt, message));

    public static void Fail(
        this List<CheckResult> checks,
        FieldPath path,
        DoubtKind code,
        string message,
        string? suggestion = null
    ) => checks.Add(new CheckResult(path, code, CheckOutcome.Failed, message, suggestion));

    /// <summary>Records whether a value agrees with <paramref name="witness"/>, which reads like "the subject".</summary>
    public static void Compare(
        this List<CheckResult> checks,
        bool agrees,
        FieldPath path,
        DoubtKind code,
        string witness,
        string mismatch,
        string? suggestion = null
    ) =>
        checks.Add(
            agrees
                ? new CheckResult(path, code, CheckOutcome.Passed, $"Agrees with {witness}.")
                : new CheckResult(path, code, CheckOutcome.Failed, mismatch, suggestion)
        );

    public static bool IsLiftedBy(this CheckResult doubt, IReadOnlySet<string> acceptedWordings) =>
        doubt.Wording is { } wording && acceptedWordings.Contains(wording.Id);

    /// <summary>The results that send a memo to review.</summary>
    public static IEnumerable<CheckResult> Doubts(this IEnumerable<CheckResult> checks) =>
        checks.Where(f => f.Outcome != CheckOutcome.Passed);
}
