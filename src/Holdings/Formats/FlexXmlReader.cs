using System.Xml;

namespace MemoPipeline.Holdings.Formats;

/// <summary>
/// Gives the open positions of an Interactive Brokers Flex statement as rows, with their attributes' names as the header.
/// </summary>
internal static class FlexXmlReader
{
    public static IEnumerable<TableRow> Rows(byte[] bytes)
    {
        using var reader = XmlReader.Create(new StreamReader(new MemoryStream(bytes), TextDecoder.Detect(bytes)));
        string[] header = [];
        var (hasSection, hasSeveral) = (false, false);
        List<(string Name, string? Value)> ofStatement = [];
        while (Explained(reader.Read))
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.Name : "")
            {
                case "ErrorMessage":
                    var message = Explained(reader.ReadElementContentAsString).Trim();
                    throw new UserErrorException($"The broker sent an error in place of a statement: {message}");
                case "FlexStatements":
                    hasSeveral = reader["count"] != "1";
                    break;
                case "FlexStatement" when hasSeveral:
                    // A query may leave these off its positions, which could then not be told apart.
                    ofStatement = [("accountId", reader["accountId"]), ("reportDate", reader["toDate"])];
                    break;
                case "OpenPositions":
                    hasSection = true;
                    break;
                case "OpenPosition":
                    var line = ((IXmlLineInfo)reader).LineNumber;
                    var fields = AttributesOf(reader).UnionBy(ofStatement, field => field.Name).ToList();
                    if (!header.SequenceEqual(fields.Select(field => field.Name)))
                    {
                        yield return new TableRow(line, header = [.. fields.Select(field => field.Name)])
                        {
                            Kind = RowKind.Header,
                        };
                    }

                    yield return new TableRow(line, [.. fields.Select(field => field.Value ?? "")]) { Kind = RowKind.Record };
                    break;
            }
        }

        if (header.Length == 0)
        {
            yield return hasSection
                ? new TableRow(1, ["symbol", "position"]) { Kind = RowKind.Header }
                : throw new UserErrorException(
                    "The XML has no OpenPosition element. Add the section Open Positions to the Flex query."
                );
        }
    }

    private static IEnumerable<(string Name, string? Value)> AttributesOf(XmlReader reader)
    {
        while (reader.MoveToNextAttribute())
        {
            yield return (reader.Name, reader.Value);
        }
    }

    private static T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException e)
        {
            throw new UserErrorException($"The XML cannot be read: {e.Message}", e);
        }
    }
}
