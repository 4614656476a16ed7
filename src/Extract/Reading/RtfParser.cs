using System.Buffers;
using System.Globalization;
using System.Text;

namespace MemoPipeline.Extract.Reading;

/// <summary>A piece of an RTF file: a control word with its number, a group in braces, or bytes of text.</summary>
internal sealed record RtfNode(
    string? Word = null,
    int? Number = null,
    List<RtfNode>? Group = null,
    ReadOnlyMemory<byte> Bytes = default
)
{
    /// <summary>A group's first control word, which says what it holds.</summary>
    public string? Destination => Group?.Find(node => node.Word != "*")?.Word;

    /// <summary>A group that starts with \* is one that a reader may pass over.</summary>
    public bool IsOptional => Group is [{ Word: "*" }, ..];

    public IEnumerable<RtfNode> Descendants() => Group?.SelectMany(node => node.Descendants().Prepend(node)) ?? [];

    public int? NumberOf(string word) => Group?.Find(node => node.Word == word)?.Number;

    /// <summary>The text in a group and in those inside it, good enough for a name or a message.</summary>
    public string Words() => string.Concat(Descendants().Select(node => TextDecoder.Windows1252.GetString(node.Bytes.Span)));
}

/// <summary>Cuts an RTF file into its groups, control words and text, as version 1.9.1 of the specification describes.</summary>
internal sealed class RtfParser(ReadOnlyMemory<byte> file)
{
    /// <summary>The parser and the reader both recurse, and a stack overflow cannot be caught.</summary>
    private const int DeepestNesting = 200;

    private static readonly SearchValues<byte> EndsOfText = SearchValues.Create("{}\\\r\n\0"u8);

    private int position;

    /// <summary>The document's group, and whatever stands after it.</summary>
    public static (RtfNode Document, string After) Parse(ReadOnlyMemory<byte> file)
    {
        if (!file.Span.StartsWith(@"{\rtf"u8))
        {
            throw new UserErrorException(@"The RTF file is damaged: it does not start with {\rtf.");
        }

        var parser = new RtfParser(file) { position = 1 };
        var document = parser.ReadGroup(1);
        return (document, TextDecoder.Windows1252.GetString(file.Span[parser.position..]));
    }

    private static UserErrorException CutOff() => new("The RTF file is cut off.");

    private char Peek() => position < file.Length ? (char)file.Span[position] : throw CutOff();

    private RtfNode ReadGroup(int depth)
    {
        if (depth > DeepestNesting)
        {
            throw new UserErrorException($"The RTF file is nested more than {DeepestNesting} deep.");
        }

        var nodes = new List<RtfNode>();
        while (true)
        {
            var next = Peek();
            position++;
            switch (next)
            {
                case '}':
                    return new RtfNode(Group: nodes);
                case '{':
                    nodes.Add(ReadGroup(depth + 1));
                    break;
                case '\\':
                    nodes.Add(char.IsAsciiLetter(Peek()) ? ReadWord() : ReadSymbol());
                    break;
                case '\r' or '\n' or '\0':
                    break;
                default:
                    position--;
                    var length = file.Span[position..].IndexOfAny(EndsOfText);
                    nodes.Add(new RtfNode(Bytes: Take(length)));
                    break;
            }
        }
    }

    private RtfNode ReadWord()
    {
        var word = TakeWhile(char.IsAsciiLetter);
        var isNegative = Peek() == '-' && position + 1 < file.Length && char.IsAsciiDigit((char)file.Span[position + 1]);
        position += isNegative ? 1 : 0;
        int? number = null;
        if (TakeWhile(char.IsAsciiDigit) is { Length: > 0 } digits)
        {
            number =
                (isNegative ? -1 : 1) * (int.TryParse(digits, CultureInfo.InvariantCulture, out var size) ? size : int.MaxValue);
        }

        // One space ends a word, and is no text.
        position += Peek() == ' ' ? 1 : 0;
        if (word == "bin")
        {
            Take(number ?? 0);
        }

        return new RtfNode(word, number);
    }

    private RtfNode ReadSymbol()
    {
        var symbol = Take(1);
        switch ((char)symbol.Span[0])
        {
            case '{' or '}' or '\\':
                return new RtfNode(Bytes: symbol);
            case '\r' or '\n':
                return new RtfNode("par");
            case '\'':
                return byte.TryParse(Take(2).Span, NumberStyles.AllowHexSpecifier, null, out var code)
                    ? new RtfNode(Bytes: new[] { code })
                    : throw new UserErrorException($@"The RTF file is damaged: \' at byte {position} lacks its hex digits.");
            case var other:
                return new RtfNode(other.ToString());
        }
    }

    private ReadOnlyMemory<byte> Take(int length)
    {
        if (length < 0 || length > file.Length - position)
        {
            throw CutOff();
        }

        position += length;
        return file.Slice(position - length, length);
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        var start = position;
        while (belongs(Peek()))
        {
            position++;
        }

        return Encoding.ASCII.GetString(file.Span[start..position]);
    }
}
