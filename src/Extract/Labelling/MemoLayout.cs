using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Extract.Labelling;

internal enum ValuePlacement
{
    /// <summary>The value follows its label.</summary>
    Adjacent,

    /// <summary>A block of labels, then a block of values.</summary>
    Apart,

    /// <summary>The value turned up in the middle of other text.</summary>
    Displaced,
}

/// <summary>A label and, once found, its value.</summary>
internal sealed class Segment(TextSpan label, LabelField field, bool known)
{
    public TextSpan Label { get; } = label;
    public LabelField Field { get; } = field;

    /// <summary>The spelling is in the lexicon, or analysts have taught it.</summary>
    public bool Known { get; } = known;
    public ParsedValue? Value { get; set; }
    public ValuePlacement Placement { get; set; }

    /// <summary>The classifier's probability that this segment is of <see cref="Field"/>.</summary>
    public double Score { get; set; } = 1;

    /// <summary>The heading that opens a new set of terms, if this is the first segment under it.</summary>
    public HeadingKind? Opens { get; init; }
}

/// <summary>Where in a document some text stands.</summary>
internal enum MemoSection
{
    /// <summary>Above the subject.</summary>
    Head,
    Subject,

    /// <summary>The opening paragraphs and the background.</summary>
    Story,
    Terms,

    /// <summary>The disclaimer, and whatever follows it.</summary>
    Closing,

    /// <summary>Where a name belongs: the issuer's, a security's, or that beside a row of series.</summary>
    Name,
}

/// <summary>Text that is no label, value, heading, formula or table. Each must turn out harmless.</summary>
internal sealed record Sentence(TextSpan At, MemoSection Place);

/// <summary>All of a memo below its subject, cut up so that each character belongs to exactly one part.</summary>
internal sealed class MemoLayout
{
    public TextSpan Body { get; init; }
    public List<Segment> Segments { get; } = [];
    public List<Sentence> Sentences { get; } = [];
    public List<TextSpan> Headings { get; } = [];

    /// <summary>Formulas and tables, which have no label.</summary>
    public List<ParsedValue> Figures { get; } = [];

    /// <summary>Where the closing matter last begins, if it was reached.</summary>
    public int? ClosingAt { get; set; }

    /// <summary>Closing matter shows that the text is not cut short, unless more terms follow it.</summary>
    public bool Closed => ClosingAt is not null;

    public bool LabelsApart => Segments.Exists(s => s.Placement == ValuePlacement.Apart);

    public IEnumerable<T> Values<T>(LabelField field)
        where T : ParsedValue => Segments.Where(s => s.Field == field).Select(s => s.Value).OfType<T>();
}
