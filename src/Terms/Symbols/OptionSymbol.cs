using System.Globalization;

namespace MemoPipeline.Terms.Symbols;

/// <summary>One option contract. Two are equal however they were spelled.</summary>
internal sealed record OptionSymbol(string Root, DateOnly Expiration, OptionRight Right, decimal Strike)
{
    public const int OsiLength = 21;

    /// <summary>How it was written, if it was read from one text.</summary>
    public SymbolSpelling? Spelling { get; init; }

    /// <summary>The root padded to six, the date, the right, and the strike in thousandths.</summary>
    public string Osi
    {
        get
        {
            var day = (Expiration.Year % 100 * 10_000) + (Expiration.Month * 100) + Expiration.Day;
            var thousandths = (long)Math.Round(Strike * 1000, MidpointRounding.AwayFromZero);
            Span<char> series = stackalloc char[32];
            day.TryFormat(series, out _, "D6", CultureInfo.InvariantCulture);
            series[6] = Right == OptionRight.Call ? 'C' : 'P';
            thousandths.TryFormat(series[7..], out var digits, "D8", CultureInfo.InvariantCulture);
            return string.Concat(Root, "      ".AsSpan(Math.Min(6, Root.Length)), series[..(7 + digits)]);
        }
    }

    /// <summary>The contract in any vendor's spelling, or null if the text is none or has two readings.</summary>
    public static OptionSymbol? Parse(string text) =>
        SymbolConventions.None.Choose(SymbolReader.Readings(text), null) is [var only] ? only : null;

    /// <summary>The root of a contract symbol, or the text itself if that is a root or a ticker with a class.</summary>
    public static string? RootOf(string text)
    {
        var roots = SymbolConventions
            .None.Choose(SymbolReader.Readings(text), null)
            .Select(reading => reading.Root)
            .Distinct()
            .ToList();
        return roots.Count == 0 ? SymbolReader.RootAlone(text)
            : roots.Count == 1 ? roots[0]
            : null;
    }

    public string Describe() => $"{Root} {Expiration.Iso()} {Strike.Plain()} {Right.Name()}";

    public bool Equals(OptionSymbol? other) =>
        other is not null && (Root, Expiration, Right, Strike) == (other.Root, other.Expiration, other.Right, other.Strike);

    public override int GetHashCode() => HashCode.Combine(Root, Expiration, Right, Strike);

    /// <summary>The symbol, spelled as the one that was read.</summary>
    public override string ToString() => Spelling?.Write(this) ?? Osi;
}
