using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

/// <summary>A label in its context, as the classifier sees it. <paramref name="Ruled"/> is the lexicon's answer, if it has one.</summary>
internal sealed record LabelQuery(
    string Label,
    string Text,
    TextSpan Value,
    LabelField Previous,
    bool AmongTerms,
    LabelField? Ruled
);

internal sealed record LabelAnswer(LabelField Field, double Score, bool Known);

internal delegate LabelAnswer Labeller(LabelQuery query);

/// <summary>
/// Pairs labels with values in any layout. Labels wait in a queue, and each takes the next text that its own
/// typed parser accepts; so a label per line, one long line, and a block of labels before a block of values are one case.
/// </summary>
internal sealed class SegmentScanner
{
    /// <summary>A label past these finds no value, which is a doubt.</summary>
    private const int MostWaiting = 30;

    /// <summary>How far on an amount may stand, and still be the real value of the label before some free text.</summary>
    private const int AmountReach = 300;

    private readonly SourceText source;
    private readonly string text;
    private readonly Labeller labeller;
    private readonly MemoLayout layout;

    /// <summary>Labels seen since the last value or sentence.</summary>
    private readonly List<Segment> run = [];

    /// <summary>Earlier labels that have found no value yet.</summary>
    private readonly List<Segment> waiting = [];

    private MemoSection place = MemoSection.Story;
    private bool afterValue;
    private HeadingKind? opening;

    private SegmentScanner(SourceText source, TextSpan body, Labeller labeller)
    {
        (this.source, text, this.labeller) = (source, source.Flat, labeller);
        layout = new MemoLayout { Body = body };
    }

    private bool AmongTerms => place == MemoSection.Terms;

    public static MemoLayout Scan(SourceText source, int start, Labeller labeller, CancellationToken cancel)
    {
        var scanner = new SegmentScanner(source, new TextSpan(start, source.Flat.Length), labeller);
        scanner.Walk(cancel);
        scanner.FindDisplacedValues();
        scanner.ScoreKnownLabels();
        return scanner.layout;
    }

    private void Walk(CancellationToken cancel)
    {
        var marks = LandmarkFinder.Find(source, layout.Body);
        var (at, next) = (layout.Body.Start, 0);
        while (at < layout.Body.End)
        {
            cancel.ThrowIfCancellationRequested();
            while (next < marks.Count && (marks[next].At.Start < at || IsProse(marks[next])))
            {
                next++;
            }

            var gap = new TextSpan(at, StartOf(next));
            if (text[at] == ' ')
            {
                at++;
            }
            else if (gap.Length == 0)
            {
                at = Take(marks[next]);
            }
            else
            {
                at = TakeValue(gap) ?? TakeUnknownLabel(gap, StartOf(next + 1)) ?? TakeSentence(gap);
            }
        }

        int StartOf(int mark) => mark < marks.Count ? marks[mark].At.Start : layout.Body.End;
    }

    /// <summary>Outside the terms, a label without its colon is only words that a line happens to start with.</summary>
    private bool IsProse(Landmark mark)
    {
        if (mark.Label is not { } field || AmongTerms || LandmarkFinder.HasColon(text, mark.At))
        {
            return false;
        }

        var after = new TextSpan(mark.At.End, Math.Min(text.Length, mark.At.End + LandmarkFinder.ValueReach));
        var opensTerms =
            field is LabelField.EffectiveDate or LabelField.Deliverable && ValueParser.Parse(field, text, after) is not null;
        return !opensTerms;
    }

    private int Take(Landmark mark)
    {
        if (mark.Label is { } field)
        {
            Add(mark.At, field, known: true);
        }
        else if (mark.Figure is { } figure)
        {
            layout.Figures.Add(figure);
            EndRun();
            (place, afterValue) = (MemoSection.Terms, true);
        }
        else if (mark.Heading == HeadingKind.Disclaimer)
        {
            Close(mark.At.Start);
        }
        else
        {
            layout.Headings.Add(mark.At);
            place = mark.Heading == HeadingKind.Background ? MemoSection.Story : MemoSection.Terms;
            opening = mark.Heading is HeadingKind.Terms or HeadingKind.Background ? opening : mark.Heading;
        }

        return mark.At.End;
    }

    private void Close(int at)
    {
        EndRun();
        (layout.ClosingAt, place, afterValue) = (at, MemoSection.Closing, false);
    }

    private Segment Add(TextSpan label, LabelField field, bool known)
    {
        var segment = new Segment(label, field, known) { Opens = opening };
        layout.Segments.Add(segment);
        if (afterValue)
        {
            EndRun();
        }

        run.Add(segment);
        (place, afterValue, opening) = (MemoSection.Terms, false, null);
        return segment;
    }

    private int? TakeValue(TextSpan gap)
    {
        foreach (var segment in run.Take(MostWaiting).Concat(afterValue || run.Count > 0 ? waiting : []))
        {
            var adjacent = gap.Start - segment.Label.End <= 1;

            // The last label of a block owns whatever comes next, unless an amount further on may be its real value.
            var amountFollows = text.AsSpan(gap.Start, Math.Min(gap.Length, AmountReach)).Contains('$');
            var owns = run is [var only] && only == segment && (adjacent || (afterValue && !amountFollows));
            if (ValueParser.Parse(segment.Field, text, gap, anyText: owns) is not { } value)
            {
                continue;
            }

            (segment.Value, segment.Placement, afterValue) = (value, adjacent ? ValuePlacement.Adjacent : ValuePlacement.Apart, true);
            run.Remove(segment);
            waiting.Remove(segment);
            return value.At.End;
        }

        return null;
    }

    /// <summary>A label that the lexicon lacks. It may end in a known one: "Revised Strike Divisor:".</summary>
    private int? TakeUnknownLabel(TextSpan gap, int followingMark)
    {
        if (place == MemoSection.Closing || UnknownLabelAt(gap.Start) is not { } label || label.End > followingMark)
        {
            return null;
        }

        var rest = new TextSpan(label.End, label.End > gap.End ? followingMark : gap.End);
        var previous = layout.Segments.LastOrDefault()?.Field ?? LabelField.None;
        var answer = labeller(new LabelQuery(Lexicon.Normalise(label.Of(text)), text, rest, previous, AmongTerms, null));
        if (answer.Field == LabelField.None)
        {
            return null;
        }

        var inBlockOfLabels = run.Count > 0 || (AmongTerms && text.AsSpan(rest.Start, rest.Length).IsWhiteSpace());
        if (!inBlockOfLabels && ValueParser.Parse(answer.Field, text, rest) is null)
        {
            return null;
        }

        Add(label, answer.Field, answer.Known).Score = answer.Score;
        return label.End;
    }

    private TextSpan? UnknownLabelAt(int start)
    {
        var mayStart = source.StartsLine(start) || AmongTerms || text[Math.Max(0, start - 2)] == '.';
        if (!mayStart || Lexicon.LabelShape().In(text, layout.Body with { Start = start }) is not { Success: true } label)
        {
            return null;
        }

        return label.ValueSpan.EndsWith("follows:") || Lexicon.IsLabel(label.Value) ? null : (TextSpan?)label;
    }

    private int TakeSentence(TextSpan gap)
    {
        var sentence = gap with { End = SentenceSplitter.End(source, gap) };
        if (!sentence.Of(text).Any(c => char.IsLetterOrDigit(c) || !char.IsAscii(c)))
        {
            return sentence.End;
        }

        if (place != MemoSection.Closing && Lexicon.Closing().In(text, sentence).Success)
        {
            Close(sentence.Start);
        }

        layout.Sentences.Add(new Sentence(sentence, place));

        // In a block of values, a note may stand between two of them.
        if (!afterValue)
        {
            EndRun();
        }

        afterValue = run.Count > 0;
        return sentence.End;
    }

    private void EndRun()
    {
        waiting.AddRange(run.Take(MostWaiting - waiting.Count));
        run.Clear();
    }

    /// <summary>Only a change of symbols is distinctive enough to be picked out of other text.</summary>
    private void FindDisplacedValues()
    {
        foreach (
            var segment in waiting
                .Concat(run)
                .Where(s => s.Field is LabelField.OptionSymbols or LabelField.FuturesSymbols)
                .DistinctBy(s => s.Field)
        )
        {
            segment.Value = layout
                .Sentences.Select(s => ValueParser.FindSymbolChanges(text, s.At))
                .FirstOrDefault(v => v is not null);
            segment.Placement = ValuePlacement.Displaced;
        }
    }

    private void ScoreKnownLabels()
    {
        var previous = LabelField.None;
        foreach (var segment in layout.Segments)
        {
            var label = segment.Label.Of(text);
            if (segment.Value is { } value && Lexicon.IsLabel(label))
            {
                segment.Score = labeller(
                    new LabelQuery(Lexicon.Normalise(label), text, value.At, previous, true, segment.Field)
                ).Score;
            }

            previous = segment.Field;
        }
    }
}
