namespace MemoPipeline.Extract.Reading;

/// <summary>A rectangle on a page, in PDF points from the bottom left.</summary>
internal sealed record PageBox(int Page, double X, double Y, double Width, double Height);

/// <summary>A word on a page. <paramref name="Confidence"/> is the OCR engine's, from 0 to 1, and null for real text.</summary>
internal sealed record PageWord(string Text, PageBox Box, double? Confidence = null)
{
    /// <summary>For text that cannot be seen, which is some other program's OCR.</summary>
    public const double UnknownConfidence = 0.5;
}

/// <summary>A document's text, cleaned for parsing, with the way back to the original.</summary>
internal sealed class SourceText
{
    private readonly MappedText cleaned;
    private readonly List<Located<PageWord>> words;

    /// <param name="original">The decoded file, or a PDF's words in reading order.</param>
    /// <param name="words">For a PDF, each word's place in <paramref name="original"/> and on its page.</param>
    public SourceText(string original, List<Located<PageWord>>? words = null)
    {
        Original = original;
        this.words = words ?? [];
        cleaned = TextCleaner.Clean(new MappedText(original));
        SpacesLost = SpaceRestorer.IsNeeded(cleaned.Text);
        if (SpacesLost)
        {
            cleaned = SpaceRestorer.Apply(cleaned);
        }

        Flat = cleaned.Text.Replace('\n', ' ');
        IsScanned = this.words.Exists(w => w.Value.Confidence is not null);
    }

    public string Original { get; }

    /// <summary>The cleaned text, with single spaces and single line breaks.</summary>
    public string Lines => cleaned.Text;

    /// <summary><see cref="Lines"/> with a space for each line break, so that patterns need not care about wrapping.</summary>
    public string Flat { get; }

    public bool SpacesLost { get; }
    public bool IsScanned { get; }

    /// <summary>The words have places on pages, as those of a PDF or a picture do.</summary>
    public bool HasPages => words.Count > 0;

    /// <summary>What the document shows beside its text, with the stretch of the original that it stands by.</summary>
    public List<Located<string>> UnreadInk { get; init; } = [];

    /// <summary>The words of the headers and footers. They are in the text once, but stand on every page.</summary>
    public string Margins { get; init; } = "";

    /// <summary>The pages of a PDF whose pictures or drawings are large enough to hold a memo, and were not read.</summary>
    public List<int> PagesWithPictures { get; init; } = [];

    /// <summary>The files inside a PDF.</summary>
    public List<PdfAttachment> Attachments { get; } = [];

    /// <summary>Where <see cref="Original"/> starts in the text of a file that holds several memos.</summary>
    public int Offset { get; private init; }

    /// <summary>A stretch of the original, as a document of its own.</summary>
    public SourceText Slice(TextSpan part) =>
        new SourceText(
            part.Of(Original),
            [.. words.Where(w => part.Contains(w.At.Start)).Select(w => w with { At = w.At.Shift(-part.Start) })]
        )
        {
            Offset = part.Start,
            UnreadInk =
            [
                .. UnreadInk
                    .Where(ink => ink.At.Start <= part.End && ink.At.End >= part.Start)
                    .Where(ink => ink.At.Length == 0 || (ink.At.Start < part.End && ink.At.End > part.Start))
                    .Select(ink => ink with { At = default }),
            ],
        }.Doubted(Margins.Length > 0 ? [$"A header or footer of the file may be about this memo: {Quotes.Short(Margins)}."] : []);

    /// <summary>Adds notes that hold for every memo in the text.</summary>
    public SourceText Doubted(IEnumerable<string> notes)
    {
        UnreadInk.AddRange(notes.Select(note => new Located<string>(note, new TextSpan(0, Original.Length))));
        return this;
    }

    public bool StartsLine(int position) => position == 0 || Lines[position - 1] == '\n';

    public bool EndsLine(int position) => position >= Lines.Length || Lines[position] == '\n';

    public TextSpan ToOriginal(TextSpan at) => cleaned.ToOriginal(at);

    /// <summary>The words that overlap a stretch of the original.</summary>
    public IEnumerable<PageWord> WordsIn(TextSpan original)
    {
        var (low, high) = (0, words.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = words[middle].At.End <= original.Start ? (middle + 1, high) : (low, middle);
        }

        for (var i = low; i < words.Count && words[i].At.Start < original.End; i++)
        {
            yield return words[i].Value;
        }
    }
}
