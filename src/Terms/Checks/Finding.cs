namespace MemoPipeline.Terms.Checks;

internal enum Outcome
{
    /// <summary>Something else in the memo corroborates the value.</summary>
    Passed,

    /// <summary>A person should look. Approving the memo settles it.</summary>
    Doubt,

    /// <summary>The memo contradicts itself or lacks something. Approval needs a correction or an override.</summary>
    Failed,
}

/// <summary>The result of one check on the value at <paramref name="Path"/>, a JSON Pointer.</summary>
internal sealed record Finding(string Path, string Code, Outcome Outcome, string Message, string? Suggestion = null)
{
    /// <summary>Where in the original to look, when that is not the value's own evidence.</summary>
    public int? Start { get; init; }
    public int? End { get; init; }
}

internal static class Findings
{
    public static void Pass(this List<Finding> findings, string path, string code, string message) =>
        findings.Add(new Finding(path, code, Outcome.Passed, message));

    public static void Doubt(this List<Finding> findings, string path, string code, string message) =>
        findings.Add(new Finding(path, code, Outcome.Doubt, message));

    public static void Fail(this List<Finding> findings, string path, string code, string message, string? suggestion = null) =>
        findings.Add(new Finding(path, code, Outcome.Failed, message, suggestion));

    /// <summary>Records whether a value agrees with <paramref name="witness"/>, which reads like "the subject".</summary>
    public static void Compare(
        this List<Finding> findings,
        bool agrees,
        string path,
        string code,
        string witness,
        string mismatch,
        string? suggestion = null
    ) =>
        findings.Add(
            agrees
                ? new Finding(path, code, Outcome.Passed, $"Agrees with {witness}.")
                : new Finding(path, code, Outcome.Failed, mismatch, suggestion)
        );

    /// <summary>The findings that send a memo to review.</summary>
    public static IEnumerable<Finding> Reasons(this IEnumerable<Finding> findings) =>
        findings.Where(f => f.Outcome != Outcome.Passed);
}
