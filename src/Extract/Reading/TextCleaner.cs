using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>Removes what copying and converting leave behind: odd characters, Markdown, LaTeX and page furniture.</summary>
internal static partial class TextCleaner
{
    public static MappedText Clean(MappedText text) =>
        text.Replace(Mojibake(), s => Encoding.UTF8.GetString(TextDecoder.Windows1252.GetBytes(s)))
            .Replace(OddCharacter(), Plain)
            .Replace(LatexText(), s => s[(s.IndexOf('{') + 1)..^1])
            .Replace(Escape(), s => s[1..])
            .Replace(InlineMarkup(), "")
            .Replace(Separator(), " ")
            .WithSingleSpaces()
            .Replace(LineMarkup(), "")
            .Replace(Furniture(), " ")
            .WithSingleSpaces()
            .Replace(FirstSpace(), "")
            .Replace(LastSpace(), "");

    private static MappedText WithSingleSpaces(this MappedText text) => text.Replace(Whitespace(), Collapse);

    private static string Collapse(string whitespace) =>
        whitespace.Any(c => c is (>= '\n' and <= '\r') or '\u0085' or '\u2028' or '\u2029') ? "\n" : " ";

    private static string Plain(string odd) =>
        odd[0] switch
        {
            '\u2018' or '\u2019' or '\u201a' or '\u2032' or '\u00b4' or '`' => "'",
            '\u201c' or '\u201d' or '\u201e' or '\u2033' or '\u00ab' or '\u00bb' => "\"",
            '\u00d7' => "x",
            '\u2026' => "...",
            '\u2192' => "->",
            >= '\ufb00' and <= '\ufb04' and var ligature => new[] { "ff", "fi", "fl", "ffi", "ffl" }[ligature - '\ufb00'],
            >= '\uff01' and <= '\uff5e' and var wide => ((char)(wide - 0xfee0)).ToString(),
            < ' ' or '\u200b' or '\u200c' or '\u200d' or '\u200e' or '\u200f' or '\u2060' or '\ufeff' => "",

            // Among these are soft hyphens: PDF fonts often give one for a visible hyphen.
            _ => "-",
        };

    // UTF-8 punctuation that was once read as Windows-1252.
    [GeneratedRegex(
        "\u00e2\u20ac[\u201c\u201d\u2122\u02dc\u0153\u009d\u2019]|\u00c2\u00a0",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex Mojibake();

    [GeneratedRegex(
        @"[\x00-\x08\x0e-\x1b\u2010-\u2015\u2212\u00ad\u2018-\u201a\u2032\u00b4`\u201c-\u201e\u2033\u00ab\u00bb\u00d7\u2026\u2192\ufb00-\ufb04\uff01-\uff5e\u200b-\u200f\u2060\ufeff]",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex OddCharacter();

    [GeneratedRegex(@"\\(?:text(?:bf|it|rm)?|math(?:rm|bf)) ?\{[^{}]{0,200}\}", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex LatexText();

    [GeneratedRegex(@"\\[$%#&*_.)\-]", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"(?<!\*)\*\*(?!\*)|\$\$|\\(?:left|right|[\[\],])|</?(?:b|i|u|strong|em|sup)>",
        Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex InlineMarkup();

    [GeneratedRegex(@"\||<br ?/?>|&nbsp;|[\u2022\uf0b7]", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Separator();

    [GeneratedRegex(@"\s{2,}|[^\S \n]", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex Whitespace();

    [GeneratedRegex(
        @"^(?:#{1,6} (?![0-9]{4})|(?:> ?){1,5}|[-*] (?=[0-9]{1,2}\))|[-=_: ]{3,200}$)",
        RegexOptions.Multiline | Patterns.ExactCase,
        Patterns.Timeout
    )]
    private static partial Regex LineMarkup();

    /// <example>Page 2 of 3</example>
    [GeneratedRegex(
        """
            \bBusiness\sSensitive\b
            |\bBack\ to\ Infomemo\ Search\b
            |\bPage\ [0-9]{1,3}\ of\ [0-9]{1,3}\b
            |(?:^|\ -\ )Page\ [0-9]{1,3}$
            |\(continued(?:\ on\ (?:the\ )?next\ page)?\)
            """,
        RegexOptions.Multiline | Patterns.AnyCase | Patterns.FreeSpacing,
        Patterns.Timeout
    )]
    private static partial Regex Furniture();

    [GeneratedRegex(@"\A\s", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex FirstSpace();

    [GeneratedRegex(@"\s\z", Patterns.ExactCase, Patterns.Timeout)]
    private static partial Regex LastSpace();
}
