using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

/// <summary>Something that rules recognise wherever it stands: a known label, a heading, or a formula or table.</summary>
internal sealed record Landmark(TextSpan At, LabelField? Label = null, HeadingKind? Heading = null, ParsedValue? Figure = null);

/// <summary>Finds the marks in a body, telling labels and headings from the same words in prose.</summary>
internal static class LandmarkFinder
{
    /// <summary>How far after a label its value must be recognisable.</summary>
    public const int ValueReach = 200;

    /// <summary>A shorter label, such as "Date", is too common a word to stand out within a line.</summary>
    private const int ShortestLabelInALine = 9;

    /// <summary>The marks in order, without overlaps.</summary>
    public static List<Landmark> Find(SourceText source, TextSpan body)
    {
        var text = source.Flat;
        var figures = FigureParser.FindAll(text, body).Select(figure => new Landmark(figure.At, Figure: figure));
        var labels = Lexicon
            .Label()
            .AllIn(text, body)
            .Where(m => IsLabel(source, m))
            .Select(m => new Landmark(m, Lexicon.FieldOf(m)));
        var headings = Lexicon.Headings().AllIn(text, body).Where(m => IsHeading(source, m));
        var candidates = figures
            .Concat(labels.Where(mark => mark.Label != LabelField.None))
            .Concat(headings.Select(m => new Landmark(m, Heading: Lexicon.HeadingOf(m))));
        var marks = new List<Landmark>();
        foreach (var mark in candidates.OrderBy(m => m.At.Start).ThenByDescending(m => m.At.Length))
        {
            if (marks.Count == 0 || mark.At.Start >= marks[^1].At.End)
            {
                marks.Add(mark);
            }
        }

        return marks;
    }

    public static bool HasColon(string text, TextSpan label) => text.AsSpan(label.Start, label.Length).Contains(':');

    private static bool IsLabel(SourceText source, Match m)
    {
        if (HasColon(source.Flat, m))
        {
            return true;
        }

        if (!StandsOut(source, m))
        {
            return false;
        }

        var text = source.Flat;
        var after = new TextSpan(Math.Min(text.Length, m.End() + 1), Math.Min(text.Length, m.End() + ValueReach));
        var beforeLabel = Lexicon.Label().In(text, after) is { Success: true } label && label.Index == after.Start;
        return FillsLine(source, m) || beforeLabel || ValueParser.Parse(Lexicon.FieldOf(m), text, after) is not null;
    }

    /// <summary>Without its colon, a label must be in title case, outside a sentence, and at a line's start or conspicuous.</summary>
    private static bool StandsOut(SourceText source, Match m)
    {
        var next = NextCharacter(source, m);
        var isTitled = m.Value.Split(' ').All(word => word is "of" or "per" || !char.IsLower(word[0]));
        if (!isTitled || char.IsLower(next) || WordBefore(source, m) == "the")
        {
            return false;
        }

        var inCapitals = !m.ValueSpan.ContainsAnyInRange('a', 'z');
        return source.StartsLine(m.Index) || (m.Length >= ShortestLabelInALine && (inCapitals || char.IsAsciiDigit(next)));
    }

    private static bool IsHeading(SourceText source, Match m)
    {
        if (FillsLine(source, m))
        {
            return true;
        }

        // In running text a heading is followed by a new sentence, and does not continue one.
        var next = NextCharacter(source, m);
        return (char.IsUpper(next) || char.IsAsciiDigit(next) || next is '\0' or '$' or '*')
            && WordBefore(source, m)
                is not ("the" or "a" or "of" or "to" or "and" or "see" or "category:" or "broker-to-broker" or "broker");
    }

    private static bool FillsLine(SourceText source, Match m) => source.StartsLine(m.Index) && source.EndsLine(m.End());

    private static string WordBefore(SourceText source, Match m)
    {
        var before = source.Flat.AsSpan(0, m.Index).TrimEnd();
        return before[(before.LastIndexOf(' ') + 1)..].ToString().ToLowerInvariant();
    }

    private static char NextCharacter(SourceText source, Match m) =>
        source.Flat.AsSpan(m.End()).TrimStart() is [var c, ..] ? c : '\0';
}
