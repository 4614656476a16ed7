using MemoPipeline.Extract.Assembling;
using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Checks.Document;

/// <summary>Each label is known, has its value beside it, and is not given another value further on.</summary>
internal static class LabelCheck
{
    public static void Run(MemoDraft draft)
    {
        draft.Layout.Segments.ForEach(segment => IsKnownAndRead(draft, segment));
        PairingIsBorneOut(draft);
        foreach (var block in TermBlock.Split(draft.Layout.Segments))
        {
            RepeatsAgree(draft, block);
            HeadingFitsSymbols(draft, block);
        }
    }

    private static void IsKnownAndRead(MemoDraft draft, Segment segment)
    {
        if (segment.Value is not { } value)
        {
            Doubt(DoubtKind.UnreadValue, $"No value could be read for {draft.Quote(segment.Label)}", segment.Label);
        }
        else if (!segment.Known)
        {
            var message = $"The label {draft.Quote(segment.Label)} is unknown; it was read as {segment.Field.Name()}.";
            Doubt(DoubtKind.UnknownLabel, message, segment.Label);
        }
        else if (segment.Placement == ValuePlacement.Displaced)
        {
            Doubt(
                DoubtKind.DisplacedValue,
                $"The value of {draft.Quote(segment.Label)} was found elsewhere in the text.",
                value.At
            );
        }

        void Doubt(DoubtKind kind, string message, TextSpan at) =>
            draft.Doubt(draft.PathNear(segment.Value?.At.End - 1 ?? segment.Label.Start), kind, message, at);
    }

    /// <summary>Pairing by order is safe only when a subject bears out the symbols and the date.</summary>
    private static void PairingIsBorneOut(MemoDraft draft)
    {
        if (draft.Layout.LabelsApart && draft.Header.Subject is null)
        {
            const string Message = "The labels stand apart from their values, and were paired by order.";
            draft.Doubt(FieldPath.Memo.Adjustments[0], DoubtKind.LabelsApart, Message, draft.Layout.Segments[0].Label);
        }
    }

    private static void RepeatsAgree(MemoDraft draft, TermBlock block)
    {
        foreach (
            var repeats in block
                .Segments.Where(s => s.Value is NumberValue or DateValue or StrikeRulesValue)
                .GroupBy(s => s.Field)
        )
        {
            var first = repeats.First().Value!.At.Of(draft.Text);
            if (repeats.FirstOrDefault(s => s.Value!.At.Of(draft.Text) != first) is { } other)
            {
                var message = $"{draft.Quote(other.Label)} is given twice, with different values.";
                draft.Fail(draft.PathNear(other.Label.Start), DoubtKind.Restated, message, other.Value!.At);
            }
        }
    }

    private static void HeadingFitsSymbols(MemoDraft draft, TermBlock block)
    {
        var (options, futures) = (block.First(LabelField.OptionSymbols), block.First(LabelField.FuturesSymbols));
        var (own, other) = block.Product == Product.Future ? (futures, options) : (options, futures);
        if (block.Product is { } product && own is null && other is not null)
        {
            var message = $"{draft.Quote(other.Label)} stands under the heading for {product.Name()}s.";
            draft.Doubt(draft.PathNear(other.Label.End), DoubtKind.ProductMismatch, message, other.Label);
        }
    }
}
