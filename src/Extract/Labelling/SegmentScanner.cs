using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

/// <summary>A label in its context, as the classifier sees it. <paramref name="Ruled"/> is the lexicon's answer, if it has one.</summary>
internal sealed record LabelQuery(string Label, string Text, Extent Value, Field Previous, bool AmongTerms, Field? Ruled);

internal sealed record LabelAnswer(Field Field, double Score, bool Known);

internal delegate LabelAnswer Labeller(LabelQuery query);

/// <summary>
/// Pairs labels with values in any layout. Labels wait in a queue, and each takes the next text that its own
/// typed parser accepts; so a label per line, one long line, and a block of labels before a block of values are one case.
/// </summary>
internal sealed class SegmentScanner
{
    private const int MostWaiting = 30;

    private readonly SourceText source;
    private readonly string text;
    private readonly Labeller labeller;
    private readonly Layout layout = new();

    /// <summary>Labels seen since the last value or sentence.</summary>
    private readonly List<Segment> run = [];

    /// <summary>Earlier labels that have found no value yet.</summary>
    private readonly List<Segment> waiting = [];

    private bool amongTerms;
    private bool afterValue;
    private Heading? opening;

    private SegmentScanner(SourceText source, Labeller labeller) =>
        (this.source, text, this.labeller) = (source, source.Flat, labeller);

    public static Layout Scan(SourceText source, int start, Labeller labeller, CancellationToken cancel)
    {
        var scanner = new SegmentScanner(source, labeller);
        scanner.Walk(start, cancel);
        scanner.FindDisplacedValues();
        scanner.ScoreKnownLabels();
        return scanner.layout;
    }

    private void Walk(int start, CancellationToken cancel)
    {
        var marks = Marks.Find(source, start);
        layout.Closed = marks is [.., { Heading: Heading.Disclaimer }];
        layout.Body = new Extent(start, layout.Closed ? marks[^1].At.Start : text.Length);
        var (at, next) = (start, 0);
        while (at < layout.Body.End)
        {
            cancel.ThrowIfCancellationRequested();
            while (next < marks.Count && (marks[next].At.Start < at || IsProse(marks[next])))
            {
                next++;
            }

            var gap = new Extent(at, next < marks.Count ? marks[next].At.Start : layout.Body.End);
            at =
                text[at] == ' ' ? at + 1
                : gap.Length == 0 ? Take(marks[next])
                : TakeValue(gap)
                    ?? TakeUnknownLabel(gap, next + 1 < marks.Count ? marks[next + 1].At.Start : layout.Body.End)
                    ?? TakeSentence(gap);
        }
    }

    /// <summary>Before the terms begin, a label without its colon is only words that a line happens to start with.</summary>
    private bool IsProse(Mark mark) =>
        mark.Label is { } field
        && !amongTerms
        && !Marks.HasColon(text, mark.At)
        && !(
            field is Field.EffectiveDate or Field.Deliverable
            && ValueParser.Parse(field, text, new Extent(mark.At.End, Math.Min(text.Length, mark.At.End + 200))) is not null
        );

    private int Take(Mark mark)
    {
        if (mark.Label is { } field)
        {
            Add(mark.At, field, known: true);
        }
        else if (mark.Figure is { } figure)
        {
            layout.Figures.Add(figure);
            EndRun();
            (amongTerms, afterValue) = (true, true);
        }
        else
        {
            amongTerms = mark.Heading != Heading.Background;
            opening = mark.Heading is Heading.Terms or Heading.Background ? opening : mark.Heading;
        }

        return mark.At.End;
    }

    private Segment Add(Extent label, Field field, bool known)
    {
        var segment = new Segment(label, field, known) { Opens = opening };
        layout.Segments.Add(segment);
        if (afterValue)
        {
            EndRun();
        }

        run.Add(segment);
        (amongTerms, afterValue, opening) = (true, false, null);
        return segment;
    }

    private int? TakeValue(Extent gap)
    {
        foreach (var segment in run.Take(MostWaiting).Concat(afterValue || run.Count > 0 ? waiting : []))
        {
            var adjacent = gap.Start - segment.Label.End <= 1;

            // The last label of a block owns whatever comes next, unless an amount further on may be its real value.
            var owns =
                run is [var only]
                && only == segment
                && (adjacent || (afterValue && !text.AsSpan(gap.Start, Math.Min(gap.Length, 300)).Contains('$')));
            if (ValueParser.Parse(segment.Field, text, gap, anyText: owns) is not { } value)
            {
                continue;
            }

            (segment.Value, segment.Placement, afterValue) = (value, adjacent ? Placement.Adjacent : Placement.Apart, true);
            run.Remove(segment);
            waiting.Remove(segment);
            return value.At.End;
        }

        return null;
    }

    /// <summary>A label that the lexicon lacks. It may end in a known one: "Revised Strike Divisor:".</summary>
    private int? TakeUnknownLabel(Extent gap, int followingMark)
    {
        if (
            !(source.StartsLine(gap.Start) || amongTerms || text[Math.Max(0, gap.Start - 2)] == '.')
            || Lexicon.LabelShape().In(text, gap with { End = layout.Body.End }) is not { Success: true } label
            || label.End() > followingMark
            || label.ValueSpan.EndsWith("follows:")
            || Lexicon.Label().Match(label.Value).Length == label.Length
        )
        {
            return null;
        }

        var rest = new Extent(label.End(), label.End() > gap.End ? followingMark : gap.End);
        var answer = labeller(
            new LabelQuery(
                Lexicon.Normalise(label.Value),
                text,
                rest,
                layout.Segments.LastOrDefault()?.Field ?? Field.None,
                amongTerms,
                null
            )
        );
        var labelFollows = text.AsSpan(rest.Start, rest.Length).IsWhiteSpace();
        if (
            answer.Field == Field.None
            || !((labelFollows && amongTerms) || run.Count > 0 || ValueParser.Parse(answer.Field, text, rest) is not null)
        )
        {
            return null;
        }

        Add(label, answer.Field, answer.Known).Score = answer.Score;
        return label.End();
    }

    private int TakeSentence(Extent gap)
    {
        var end = SentenceSplitter.End(source, gap);
        if (text[gap.Start..end].Any(char.IsLetterOrDigit))
        {
            layout.Sentences.Add(new Sentence(new Extent(gap.Start, end), amongTerms));

            // In a block of values, a note may stand between two of them.
            if (!afterValue)
            {
                EndRun();
            }

            afterValue = run.Count > 0;
        }

        return end;
    }

    private void EndRun()
    {
        waiting.AddRange(run.Take(MostWaiting - waiting.Count));
        run.Clear();
    }

    /// <summary>Only a change of symbols is distinctive enough to be picked out of other text.</summary>
    private void FindDisplacedValues()
    {
        foreach (var segment in waiting.Concat(run).Where(s => s.Field is Field.OptionSymbols or Field.FuturesSymbols).Take(2))
        {
            segment.Value = layout
                .Sentences.Select(s => ValueParser.FindSymbolChanges(text, s.At))
                .FirstOrDefault(v => v is not null);
            segment.Placement = Placement.Displaced;
        }
    }

    private void ScoreKnownLabels()
    {
        var previous = Field.None;
        foreach (var segment in layout.Segments)
        {
            var label = segment.Label.Of(text);
            if (segment.Value is { } value && Lexicon.Label().Match(label).Length == label.Length)
            {
                segment.Score = labeller(
                    new LabelQuery(Lexicon.Normalise(label), text, value.At, previous, true, segment.Field)
                ).Score;
            }

            previous = segment.Field;
        }
    }
}
