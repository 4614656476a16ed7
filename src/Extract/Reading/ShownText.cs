using System.Text;

namespace MemoPipeline.Extract.Reading;

internal enum PagePart
{
    Body,
    Header,
    Footer,
}

/// <summary>
/// Gathers the text of a web page or a word processor's file, and names each construct that was not understood.
/// </summary>
internal sealed partial class ShownText
{
    public const string Picture = "a picture, which may hold terms";
    public const string Shape = "a shape, text box or watermark";
    public const string Comment = "a comment";
    public const string Footnote = "a footnote";
    public const string Equation = "an equation";
    public const string Frame = "a frame that floats over the page";
    public const string ListLabel = "a list whose labels are not plain numbers or bullets";

    /// <summary>In points. A taller picture is no letterhead.</summary>
    public const double TallestLetterhead = 220;

    private const int MostNotes = 50;

    private readonly StringBuilder[] parts = [new(), new(), new()];
    private readonly OrderedDictionary<string, string> notes = [];

    /// <summary>Where in the body the first picture stands; 0 for one in a header.</summary>
    private int? firstPictureAt;

    /// <summary>The part that text is now added to.</summary>
    public PagePart Part { get; set; }

    public void Add(string text, TextLook look = default)
    {
        if (!string.IsNullOrWhiteSpace(text) && look.FaultOf(text) is { } fault)
        {
            Doubt(fault, text);
        }

        // A soft hyphen shows only at the end of a line.
        parts[(int)Part].Append(look.IsLeftOut ? "" : text.Replace("\u00ad", "", StringComparison.Ordinal));
    }

    /// <param name="construct">What the document has, such as "a comment".</param>
    /// <param name="words">What it says, if that is known.</param>
    public void Doubt(string construct, string? words = null) =>
        Note(construct, $"The document has {construct}{(string.IsNullOrWhiteSpace(words) ? "" : $": {Quotes.Short(words)}")}.");

    public void AddDoubtsOf(SourceText other) => other.UnreadInk.ForEach(note => Note(note.Value, note.Value));

    /// <summary>One picture above the subject is taken for a letterhead.</summary>
    public void AddPicture(double heightInPoints)
    {
        if (firstPictureAt is not null || Part == PagePart.Footer || heightInPoints > TallestLetterhead)
        {
            Doubt(Picture);
        }

        firstPictureAt ??= Part == PagePart.Body ? parts[(int)PagePart.Body].Length : 0;
    }

    /// <summary>
    /// A field's stored text is read. Any field but a link or a page number may show something else when it is opened.
    /// </summary>
    public void AddField(string instruction)
    {
        if (!PlainField().IsMatch(instruction))
        {
            Doubt("a field that may show other text", instruction);
        }
    }

    /// <summary>Headers come first and footers last, where they are judged like any other sentence.</summary>
    public SourceText ToSource()
    {
        var body = parts[(int)PagePart.Body].ToString();
        if (firstPictureAt > body.IndexOf("subject", StringComparison.OrdinalIgnoreCase))
        {
            Doubt(Picture);
        }

        var (header, footer) = (LinesOf(PagePart.Header), LinesOf(PagePart.Footer));
        var margins = new SourceText(header + footer).Flat;
        if (MemoDetector.HasTermsOrClosing(margins))
        {
            Doubt("terms in a header or footer", margins);
        }

        return new SourceText(header + body + (footer.Length > 0 ? "\n" : "") + footer) { Margins = margins }.Doubted(
            notes.Values
        );
    }

    private void Note(string key, string note)
    {
        if (notes.Count < MostNotes)
        {
            notes.TryAdd(key, note);
        }
    }

    // The first, odd and even pages often repeat one header.
    private string LinesOf(PagePart part) =>
        string.Concat(
            parts[(int)part]
                .ToString()
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Where(line => !PageNumber().IsMatch(line))
                .Distinct()
                .Select(line => line + "\n")
        );

    [GeneratedRegex(@"\A\s*(?:HYPERLINK|PAGE|NUMPAGES|SECTIONPAGES)\b(?!.*\\#)", Patterns.AnyCase, Patterns.Timeout)]
    private static partial Regex PlainField();

    [GeneratedRegex(@"\A[- ]*[0-9]{1,3}(?: ?/ ?[0-9]{1,3})?[- ]*\z", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex PageNumber();
}
