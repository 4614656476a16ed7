using System.Text.RegularExpressions;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Gives each step its accelerated expiration. Options and futures often get different days.</summary>
internal sealed partial class NewExpirations(MemoDraft draft, List<AdjustmentStep> steps)
{
    private readonly bool hasBothProducts = steps.DistinctBy(step => step.Product).Count() > 1;

    public DateOnly? Of(AdjustmentStep step, FieldPath path)
    {
        var labelled = step.Block.All<DateValue>(LabelField.NewExpiration).Select(d => d.Value.Date).Take(1);
        var stated = labelled.OfType<Located<DateOnly>>().Concat(draft.Prose.AcceleratedDates);
        if (!hasBothProducts)
        {
            return draft.Use(path, stated.FirstOrDefault());
        }

        var date = stated.FirstOrDefault(date => (ProductAt(date.At) ?? step.Product) == step.Product);
        if (date is not null && ProductAt(date.At) is null)
        {
            const string Message = "The text does not say whether the new expiration is that of the options or of the futures.";
            draft.Doubt(path, DoubtKind.ProductMismatch, Message, date.At);
        }

        return draft.Use(path, date);
    }

    /// <summary>The one product that a date's sentence names, or else the one that its block of terms is about.</summary>
    private Product? ProductAt(TextSpan date)
    {
        if (draft.Layout.Sentences.Find(sentence => sentence.At.Overlaps(date)) is { } sentence)
        {
            return Only(ProductWords().AllIn(draft.Text, sentence.At).SelectMany(word => word.GroupsAs<Product>()));
        }

        var inBlock = steps.Where(step => step.Block.Segments.Exists(segment => segment.Value?.At.Overlaps(date) == true));
        return Only(inBlock.Select(step => step.Product));
    }

    private static Product? Only(IEnumerable<Product> products) => products.Distinct().ToList() is [var only] ? only : null;

    // Each group is named for its product.
    [GeneratedRegex(@"\b(?:(?<Option>options?)|(?<Future>futures?|maturit(?:y|ies)))\b", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex ProductWords();
}
