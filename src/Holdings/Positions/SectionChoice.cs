using MemoPipeline.Holdings.Formats;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Chooses the sections of a file that hold its positions. Trades count only where there are no holdings.</summary>
internal sealed class SectionChoice
{
    public SectionChoice(IEnumerable<FileSection> sections, NumberReader figures, List<ColumnChoice> given)
    {
        var all = sections
            .Where(section => section.Header.Length > 0 || section.Sample.Count > 0)
            .Select(section => new ColumnLayout(section, figures))
            .ToList();
        Layouts = all.FindAll(layout => layout is { Contract.NameContracts: true, Quantity.AreFound: true });
        if (!Layouts.Exists(HasOptions))
        {
            Layouts.AddRange([
                .. all.Except(Layouts).Where(l => l.Contract.NameContracts && HasOptions(l) && l.Quantity.FindByContent()),
            ]);
        }

        var hasHoldings = Layouts.Exists(HasHeldOptions);
        Layouts.RemoveAll(layout => hasHoldings && layout.Section.IsActivity);
        if (Layouts.Count == 0 || (!Layouts.Exists(HasOptions) && all.Exists(HasHeldOptions)))
        {
            Layouts = all.FindAll(HasOptions);
            Refusal =
                Layouts.Count > 0
                    ? "The file has contracts, but no column that is plainly their quantity. Give one the role \"quantity\"."
                    : "The file has no option, and no header row with the columns \"symbol\" and \"quantity\". "
                        + $"It must be {PositionSource.Formats}.";
        }

        if (given.Find(choice => !all.Exists(layout => Has(layout.Section, choice.Heading))) is { } stray)
        {
            var headings = Layouts.SelectMany(layout => Enumerable.Range(0, layout.Section.Width).Select(layout.Section.NameOf));
            throw new UserErrorException(
                $"The file has no column \"{stray.Heading}\". It has: {string.Join(", ", headings.Distinct())}."
            );
        }

        Layouts.ForEach(layout => layout.Complete());
        Assumptions = Refusal is null ? [.. Layouts.SelectMany(AssumptionsOn).Distinct()] : [];
    }

    public List<ColumnLayout> Layouts { get; }
    public List<string> Assumptions { get; }
    public string? Refusal { get; }

    private static bool Has(FileSection section, string heading) =>
        section.ColumnNamed(heading) is >= 0 and var i && i < section.Width;

    private static bool HasOptions(ColumnLayout layout) => layout.Section.Sample.Count > 0;

    private static bool HasHeldOptions(ColumnLayout layout) => HasOptions(layout) && !layout.Section.IsActivity;

    private static IEnumerable<string> AssumptionsOn(ColumnLayout layout)
    {
        if (layout.Quantity is { Column: >= 0, IsHeaded: false, Proof: null })
        {
            yield return $"No heading names the quantity, so it was taken from column {layout.Quantity.Column + 1}, by its numbers.";
        }

        if (layout.HasUnsoundValues && HasOptions(layout))
        {
            yield return "The file's values are not its quantities times its prices, even for stock, so they prove nothing.";
        }
    }
}
