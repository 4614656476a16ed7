using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks;

/// <summary>A deliverable's components carry no condition, are of known kinds, and are numbered without a gap.</summary>
internal static partial class ComponentCheck
{
    public static void Run(Draft draft, IEnumerable<KeyValuePair<string, string>> fields)
    {
        foreach (var (i, adjustment) in draft.Memo.Adjustments.Index())
        {
            foreach (var (j, item) in adjustment.Deliverables.Index())
            {
                var path = $"/adjustments/{i}/deliverables/{j}";
                if (item.Note is { } note)
                {
                    draft.Findings.Add(
                        item.Delayed && RoutineNote().IsMatch(note)
                            ? new Finding($"{path}/note", "condition", Outcome.Passed, "Is a routine note on delayed settlement.")
                            : new Finding($"{path}/note", "condition", Outcome.Doubt, $"A component has a condition: \"{note}\".")
                    );
                }
            }
        }

        foreach (
            var (path, _) in fields.Where(f =>
                f.Value == SecurityType.Other.Name() && f.Key.EndsWith("/securityType", StringComparison.Ordinal)
            )
        )
        {
            draft.Findings.Doubt(path, "unusual_terms", "The kind of security could not be told.");
        }

        foreach (var basket in draft.Layout.Values<DeliverableValue>(Field.Deliverable).SelectMany(v => v.Baskets).Take(100))
        {
            var numbers = basket.Components.Select(c => c.Ordinal).ToList();
            if (
                numbers is [not null]
                || (numbers.Count > 1 && numbers.Exists(n => n is not null) && numbers.Index().Any(n => n.Item != n.Index + 1))
            )
            {
                var at = new Extent(basket.Components[0].At.Start, basket.Components[^1].At.End);
                draft.Flag(
                    Outcome.Doubt,
                    draft.PathNear(at.Start),
                    "list_numbering",
                    $"The components are numbered {string.Join(", ", numbers)}, so one may be missing.",
                    at
                );
            }
        }
    }

    [GeneratedRegex(
        @"^(?:subject to delayed settlement(?: until (?:the end of when[ -]issued trading|regular[ -]way trading begins))?|less (?:any )?(?:applicable )?(?:fees|withholdings?)(?: (?:and|or) (?:fees|withholdings?))?(?:, if any)?"
            + @"|note: once determined,? the cash in lieu [a-z ]{0,60}remains fixed and does not vary [a-z ]{0,40})\.?$",
        Patterns.AnyCase,
        Patterns.Timeout
    )]
    private static partial Regex RoutineNote();
}
