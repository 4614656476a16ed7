using System.Xml;

namespace MemoPipeline.Holdings.Positions;

/// <summary>Gives the open positions of an Interactive Brokers Flex statement as rows, with their attributes' names as the header.</summary>
internal static class FlexXmlReader
{
    private const string Position = "OpenPosition";

    public static bool IsXml(byte[] bytes) =>
        TextDecoder.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, 400))).AsSpan().TrimStart().StartsWith('<');

    public static IEnumerable<TableRow> Rows(byte[] bytes)
    {
        using var reader = XmlReader.Create(new StreamReader(new MemoryStream(bytes), TextDecoder.Detect(bytes)));
        string[] header = [];
        while (Next(reader))
        {
            var (line, attributes) = (((IXmlLineInfo)reader).LineNumber + 1, new List<(string Name, string Value)>());
            while (reader.MoveToNextAttribute())
            {
                attributes.Add((reader.Name, reader.Value));
            }

            if (!header.SequenceEqual(attributes.Select(a => a.Name)))
            {
                yield return new TableRow(0, header = [.. attributes.Select(a => a.Name)]);
            }

            yield return new TableRow(Math.Max(2, line - 1), [.. attributes.Select(a => a.Value)]);
        }

        if (header.Length == 0)
        {
            throw new UserErrorException($"The XML has no {Position} element. Add the section Open Positions to the Flex query.");
        }
    }

    private static bool Next(XmlReader reader)
    {
        try
        {
            return reader.ReadToFollowing(Position);
        }
        catch (XmlException e)
        {
            throw new UserErrorException($"The XML cannot be read: {e.Message}", e);
        }
    }
}
