using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Extract.Labelling;

internal enum Placement
{
    /// <summary>The value follows its label.</summary>
    Adjacent,

    /// <summary>A block of labels, then a block of values.</summary>
    Apart,

    /// <summary>The value turned up in the middle of other text.</summary>
    Displaced,
}

/// <summary>A label and, once found, its value.</summary>
internal sealed class Segment(Extent label, Field field, bool known)
{
    public Extent Label { get; } = label;
    public Field Field { get; } = field;

    /// <summary>The spelling is in the lexicon, or analysts have taught it.</summary>
    public bool Known { get; } = known;
    public Value? Value { get; set; }
    public Placement Placement { get; set; }

    /// <summary>The classifier's probability that this segment is of <see cref="Field"/>.</summary>
    public double Score { get; set; } = 1;

    /// <summary>The heading that opens a new set of terms, if this is the first segment under it.</summary>
    public Heading? Opens { get; init; }
}

/// <summary>A sentence that is no label's value. Among the terms, each must be a stock remark.</summary>
internal sealed record Sentence(Extent At, bool AmongTerms);

/// <summary>A memo's body, cut up so that each character belongs to exactly one part.</summary>
internal sealed class Layout
{
    public Extent Body { get; set; }
    public List<Segment> Segments { get; } = [];
    public List<Sentence> Sentences { get; } = [];

    /// <summary>Formulas and tables, which have no label.</summary>
    public List<Value> Figures { get; } = [];

    /// <summary>Whether the closing matter was reached, which shows that the text is not cut short.</summary>
    public bool Closed { get; set; }

    public bool LabelsApart => Segments.Exists(s => s.Placement == Placement.Apart);

    public IEnumerable<T> Values<T>(Field field)
        where T : Value => Segments.Where(s => s.Field == field).Select(s => s.Value).OfType<T>();
}
