using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>
/// The characters that are understood, in a document of any form. Others may change a figure, as "½" and "²" do.
/// </summary>
internal static partial class PlainCharacters
{
    /// <summary>Beside ASCII, Latin letters, and what <see cref="TextCleaner"/> turns into ASCII.</summary>
    private const string Signs = "©®™℠§¶°€£¥¢·†‡";

    /// <summary>A note on the first character or mark that is not understood, or null.</summary>
    public static string? Doubt(SourceText source)
    {
        if (Markup().Match(source.Original) is { Success: true } markup)
        {
            return markup.Length == 1
                ? Name(source.Original, markup.Index)
                : $"The text has the mark {Quotes.Short(markup.Value)}, which strikes out, hides or raises words.";
        }

        var text = source.Flat;
        for (var i = text.AsSpan().IndexOfAnyExceptInRange(' ', '~'); i >= 0 && i < text.Length; i++)
        {
            if (!IsPlain(text, i))
            {
                return Name(text, i);
            }
        }

        return null;
    }

    private static bool IsPlain(string text, int at) =>
        text[at] switch
        {
            >= ' ' and <= '~' => true,
            >= '\u00c0' and <= '\u017f' => char.IsLetter(text[at]),

            // An accent may be written after its letter.
            >= '\u0300' and <= '\u030c' or '\u0327' => at > 0 && char.IsLetter(text[at - 1]),

            // A byte that could not be decoded does no harm, unless it was part of a figure.
            '\ufffd' => !text.AsSpan(Math.Max(0, at - 2)..Math.Min(text.Length, at + 2)).ContainsAnyInRange('0', '9'),
            var sign => Signs.Contains(sign),
        };

    private static string Name(string text, int at)
    {
        Rune.DecodeFromUtf16(text.AsSpan(at), out var character, out _);
        var shown = Rune.IsLetterOrDigit(character) || Rune.IsNumber(character) || Rune.IsSymbol(character);
        var around = text[Math.Max(0, at - 20)..Math.Min(text.Length, at + 20)];
        var printable = string.Concat(around.Where(c => char.IsLetterOrDigit(c) || char.IsNumber(c) || c is >= ' ' and <= '~'));
        return $"The text has the character {(shown ? $"\"{character}\" " : "")}U+{character.Value:X4}, "
            + $"which is not understood, in {Quotes.Short(printable)}.";
    }

    /// <example>~~10 shares~~</example>
    [GeneratedRegex(
        """
            [\x08\x1b\u200f]             # backspace, escape and the right-to-left mark, which cleaning would remove
            |~~
            |<(?:s>|del>|strike>|!--)
            |<su[pb]>(?=\s*[-0-9.])
            """,
        Patterns.ExactCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Markup();
}
