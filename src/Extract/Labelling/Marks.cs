using MemoPipeline.Extract.Parsing;
using MemoPipeline.Extract.Reading;

namespace MemoPipeline.Extract.Labelling;

/// <summary>Something that rules recognise wherever it stands: a known label, a heading, or a formula or table.</summary>
internal sealed record Mark(Extent At, Field? Label = null, Heading? Heading = null, Value? Figure = null);

/// <summary>Finds the marks in a body, telling labels and headings from the same words in prose.</summary>
internal static class Marks
{
    /// <summary>The marks in order, without overlaps. The last is the closing matter, if there is any.</summary>
    public static List<Mark> Find(SourceText source, int start)
    {
        var text = source.Flat;
        var body = new Extent(start, text.Length);
        var headings = Lexicon
            .Headings()
            .AllIn(text, body)
            .Where(m => IsHeading(source, m))
            .Select(m => new Mark(m, Heading: Lexicon.HeadingOf(m)))
            .ToList();
        var closing = headings
            .Where(h => h.Heading == Heading.Disclaimer)
            .Concat(Lexicon.Closing().AllIn(text, body).Take(1).Select(m => new Mark(m, Heading: Heading.Disclaimer)))
            .MinBy(m => m.At.Start);
        body = body with { End = closing?.At.Start ?? text.Length };

        var candidates = FigureParser
            .FindAll(text, body)
            .Select(figure => new Mark(figure.At, Figure: figure))
            .Concat(
                Lexicon
                    .Label()
                    .AllIn(text, body)
                    .Where(m => IsLabel(source, m))
                    .Select(m => new Mark(m, Label: Lexicon.FieldOf(m)))
            )
            .Where(m => m.Label != Field.None)
            .Concat(headings.Where(h => h.At.End <= body.End))
            .OrderBy(m => m.At.Start)
            .ThenByDescending(m => m.At.Length);
        var marks = new List<Mark>();
        foreach (var mark in candidates.Where(m => marks.Count == 0 || m.At.Start >= marks[^1].At.End))
        {
            marks.Add(mark);
        }

        return closing is null ? marks : [.. marks, closing];
    }

    public static bool HasColon(string text, Extent label) => text.AsSpan(label.Start, label.Length).Contains(':');

    private static bool IsLabel(SourceText source, Match m)
    {
        if (HasColon(source.Flat, m))
        {
            return true;
        }

        var (text, next) = (source.Flat, NextCharacter(source, m));
        var capitals = !m.ValueSpan.ContainsAnyInRange('a', 'z');
        var titled = m.Value.Split(' ').All(w => w is "of" or "per" || !char.IsLower(w[0]));
        var afterThe = m.Index >= 4 && source.Flat.AsSpan(m.Index - 4, 4).Equals("the ", StringComparison.OrdinalIgnoreCase);
        var standsOut = source.StartsLine(m.Index) || (m.Length > 8 && (capitals || char.IsAsciiDigit(next)));
        if (!titled || !standsOut || afterThe || char.IsLower(next))
        {
            return false;
        }

        var after = new Extent(Math.Min(text.Length, m.End() + 1), Math.Min(text.Length, m.End() + 200));
        return (source.StartsLine(m.Index) && source.EndsLine(m.End()))
            || ValueParser.Parse(Lexicon.FieldOf(m), text, after) is not null
            || (Lexicon.Label().In(text, after) is { Success: true } label && label.Index == after.Start);
    }

    private static bool IsHeading(SourceText source, Match m)
    {
        if (source.StartsLine(m.Index) && source.EndsLine(m.End()))
        {
            return true;
        }

        // In running text a heading is followed by a new sentence, and does not continue one.
        var next = NextCharacter(source, m);
        var before = source.Flat.AsSpan(Math.Max(0, m.Index - 12), Math.Min(12, m.Index)).TrimEnd();
        var word = before[(before.LastIndexOf(' ') + 1)..].ToString().ToLowerInvariant();
        return (char.IsUpper(next) || char.IsAsciiDigit(next) || next is '\0' or '$' or '*')
            && word is not ("the" or "a" or "of" or "to" or "and" or "see" or "category:" or "broker-to-broker" or "broker");
    }

    private static char NextCharacter(SourceText source, Match m) =>
        source.Flat.AsSpan(m.End()).TrimStart() is [var c, ..] ? c : '\0';
}
