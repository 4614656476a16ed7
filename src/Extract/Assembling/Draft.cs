using MemoPipeline.Extract.Labelling;
using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Terms.Checks;

namespace MemoPipeline.Extract.Assembling;

/// <summary>Where a value came from: its text, and the segment that it was read from, if any.</summary>
internal sealed record Origin(Extent At, Segment? Segment = null);

/// <summary>One memo on its way from parsed parts to checked terms.</summary>
internal sealed class Draft(SourceText source, Header header, Layout layout)
{
    private const int MostFindings = 20_000;

    private readonly Dictionary<string, Origin> origins = [];

    public SourceText Source { get; } = source;
    public Header Header { get; } = header;
    public Layout Layout { get; } = layout;
    public Prose Prose { get; } = new(source.Flat, layout.Body);
    public string Text => Source.Flat;
    public Memo Memo { get; set; } = new();
    public EventVerdict Verdict { get; set; } = new(MemoEvent.Other, EventBasis.None, 1);
    public List<Finding> Findings { get; } = [];

    /// <summary>Records where the value at <paramref name="path"/> is printed, and returns it.</summary>
    public T? Use<T>(string path, Located<T>? value, Segment? segment = null)
        where T : struct
    {
        if (value is not null)
        {
            Place(path, value.At, segment);
        }

        return value?.Value;
    }

    public string? UseText(string path, Located<string>? value, Segment? segment = null)
    {
        if (value is not null)
        {
            Place(path, value.At, segment);
        }

        return value?.Value;
    }

    public void Place(string path, Extent at, Segment? segment = null) => origins[path] = new Origin(at, segment);

    /// <summary>A value without a place of its own has that of the nearest thing it is part of.</summary>
    public Origin? OriginOf(string path) =>
        MemoFields.AndParents(path).Select(p => origins.GetValueOrDefault(p)).FirstOrDefault(o => o is not null);

    /// <summary>The pointer of the labelled value that stands last before a position.</summary>
    public string PathNear(int position) =>
        origins
            .Where(o => o.Value.Segment is not null && o.Value.At.Start <= position && o.Key.Count('/') == 3)
            .OrderBy(o => o.Value.At.Start)
            .LastOrDefault()
            .Key
        ?? "/adjustments";

    /// <summary>Records a doubt or failure that points at a place in the text.</summary>
    public void Flag(Outcome outcome, string path, string code, string message, Extent at, string? suggestion = null)
    {
        if (Findings.Count < MostFindings)
        {
            var original = Source.ToOriginal(at);
            Findings.Add(new Finding(path, code, outcome, message, suggestion) { Start = original.Start, End = original.End });
        }
    }

    public string Quote(Extent at) => at.Length <= 140 ? $"\"{at.Of(Text).Trim()}\"" : $"\"{Text.AsSpan(at.Start, 137)}...\"";
}
