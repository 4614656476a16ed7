using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;
using MemoPipeline.Terms.Subjects;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Where a value came from: its text, and the segment that it was read from, if any.</summary>
internal sealed record ValueOrigin(TextSpan At, Segment? Segment = null);

/// <summary>One memo on its way from parsed parts to checked terms.</summary>
internal sealed class MemoDraft(SourceText source, MemoHeader header, MemoLayout layout)
{
    /// <summary>A memo with this many is in review many times over.</summary>
    private const int MostChecks = 20_000;

    private readonly Dictionary<FieldPath, ValueOrigin> origins = [];

    public SourceText Source { get; } = source;
    public MemoHeader Header { get; } = header;
    public MemoLayout Layout { get; } = layout;
    public ProseFacts Prose { get; } = new(source.Flat, layout.Body);
    public List<PrintedSum> Sums => field ??= PrintedSums.Find(Text, Layout.Body);
    public string Text => Source.Flat;
    public NoticeTitle? NoticeTitle { get; } = header.Subject is { } subject ? NoticeTitle.Of(subject, source.Flat) : null;
    public bool IsPricingNotice => NoticeTitle?.Kinds.Contains(NoticeKind.ExpirationPricing) == true;
    public Memo Memo { get; set; } = new();
    public EventChoice EventChoice { get; set; } = new(MemoEvent.Other, EventBasis.None, 1);
    public List<Located<string>> Currencies { get; set; } = [];
    public List<CheckResult> Checks { get; } = [];

    /// <summary>Records where the value at <paramref name="path"/> is printed, and returns it.</summary>
    public T? Use<T>(FieldPath path, Located<T>? value, Segment? segment = null)
        where T : struct
    {
        if (value is not null)
        {
            Place(path, value.At, segment);
        }

        return value?.Value;
    }

    public string? UseText(FieldPath path, Located<string>? value, Segment? segment = null)
    {
        if (value is not null)
        {
            Place(path, value.At, segment);
        }

        return value?.Value;
    }

    public void Place(FieldPath path, TextSpan at, Segment? segment = null) => origins[path] = new ValueOrigin(at, segment);

    /// <summary>A value without a place of its own has that of the nearest thing it is part of.</summary>
    public ValueOrigin? OriginOf(FieldPath path) =>
        origins.TryGetValue(path, out var origin) || path == FieldPath.Memo ? origin : OriginOf(path.Parent);

    /// <summary>The pointer of the adjustment's labelled value that stands last before a position.</summary>
    public FieldPath PathNear(int position) =>
        origins
            .Where(o => o.Value.Segment is not null && o.Value.At.Start <= position && o.Key.Depth == 3)
            .OrderBy(o => o.Value.At.Start)
            .Select(o => o.Key)
            .LastOrDefault(FieldPath.Memo.Adjustments);

    public IEnumerable<AdjustmentScope> Scopes() =>
        Memo.Adjustments.Select((adjustment, i) => new AdjustmentScope(Memo, adjustment, i));

    /// <summary>Records a doubt that points at a place in the text.</summary>
    public void Doubt(FieldPath path, DoubtKind kind, string message, TextSpan at) =>
        Add(new CheckResult(path, kind, CheckOutcome.Doubt, message), at);

    /// <summary>Records a failure that points at a place in the text.</summary>
    public void Fail(FieldPath path, DoubtKind kind, string message, TextSpan at, string? suggestion = null) =>
        Add(new CheckResult(path, kind, CheckOutcome.Failed, message, suggestion), at);

    public void Add(CheckResult check, TextSpan at)
    {
        if (Checks.Count < MostChecks)
        {
            var original = Source.ToOriginal(at);
            Checks.Add(check with { Start = original.Start, End = original.End });
        }
    }

    public string Quote(TextSpan at) => Quotes.Short(at.Of(Text));
}
