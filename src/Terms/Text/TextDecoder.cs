using System.Text;
using System.Text.Unicode;

namespace MemoPipeline.Terms.Text;

/// <summary>Decodes any text file that users give: UTF-8, UTF-16 or UTF-32 with or without a mark, else Windows-1252.</summary>
internal static class TextDecoder
{
    private const int LargestSample = 16 * 1024 * 1024;

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Detect(bytes).GetString(bytes).TrimStart('\ufeff').TrimEnd('\u001a', '\0');

    public static bool IsBinary(string text)
    {
        var sample = text[..Math.Min(text.Length, 4000)];
        return sample.Count(c => char.IsControl(c) && !char.IsWhiteSpace(c)) > sample.Length / 50;
    }

    public static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        switch (bytes)
        {
            case [0xff, 0xfe, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xfe, 0xff, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case [0xff, 0xfe, ..] or [not 0, 0, _, 0, ..]:
                return Encoding.Unicode;
            case [0xfe, 0xff, ..] or [0, not 0, 0, _, ..]:
                return Encoding.BigEndianUnicode;
            default:
                return
                    Utf8.IsValid(bytes) || IsMostlyUtf8(Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, LargestSample)]))
                    ? Encoding.UTF8
                    : Windows1252;
        }
    }

    // A UTF-8 file may have a stray byte, or be cut in the middle of a character.
    private static bool IsMostlyUtf8(string decoded) => decoded.Count(c => c > 127) >= 2 * decoded.AsSpan().Count('\ufffd');
}
