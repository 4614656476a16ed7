using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Extract.Assembling;

/// <summary>The segments of one "Contract Adjustment" section.</summary>
internal sealed class TermBlock(HeadingKind? heading, TermBlock? continues)
{
    public List<Segment> Segments { get; } = [];

    /// <summary>The product that the heading names, if it names one.</summary>
    public Product? Product { get; } =
        heading switch
        {
            HeadingKind.OptionsAdjustment => Terms.Product.Option,
            HeadingKind.FuturesAdjustment => Terms.Product.Future,
            _ => null,
        };

    /// <summary>The effective date, which a block without a heading of its own shares with the one before.</summary>
    public Segment? Date => First(LabelField.EffectiveDate) ?? continues?.Date;

    /// <summary>A heading starts a block, and so does a second date or set of symbols after a deliverable.</summary>
    public static List<TermBlock> Split(List<Segment> segments)
    {
        var blocks = new List<TermBlock>();
        foreach (var segment in segments)
        {
            var last = blocks.LastOrDefault();
            var repeats =
                (
                    segment.Field == LabelField.EffectiveDate
                    || segment.Value is SymbolsValue { StatesChanges: true } && segment.Field != LabelField.Underlying
                )
                && last?.First(LabelField.Deliverable) is not null
                && last.Segments.Exists(s =>
                    s.Field == segment.Field || (s.Value is SymbolsValue && segment.Value is SymbolsValue)
                );
            if (last is null || segment.Opens is not null || repeats)
            {
                blocks.Add(new TermBlock(segment.Opens, segment.Opens is null ? last : null));
            }

            blocks[^1].Segments.Add(segment);
        }

        return blocks;
    }

    public Segment? First(LabelField field) => Segments.Find(s => s.Field == field && s.Value is not null);

    public IEnumerable<(T Value, Segment Segment)> All<T>(LabelField field)
        where T : ParsedValue => Segments.Where(s => s.Field == field && s.Value is T).Select(s => ((T)s.Value!, s));
}
