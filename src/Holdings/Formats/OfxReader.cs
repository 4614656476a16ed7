using System.Net;
using System.Xml.Linq;

namespace MemoPipeline.Holdings.Formats;

/// <summary>Gives the positions of an OFX or QFX statement as rows, each joined to its entry in the list of securities.</summary>
internal static partial class OfxReader
{
    private const int Deepest = 100;

    private static readonly string[] Header =
    [
        "account",
        "as_of",
        "security_type",
        "unique_id",
        "symbol",
        "broker_code",
        "name",
        "underlying",
        "expiration",
        "strike",
        "put_call",
        "multiplier",
        "quantity",
        "side",
        "price",
        "market_value",
        "currency",
    ];

    public static bool IsOfx(string start) =>
        start.StartsWith("OFXHEADER", StringComparison.OrdinalIgnoreCase)
        || start.Contains("<OFX>", StringComparison.OrdinalIgnoreCase);

    public static List<TableRow> Rows(byte[] bytes)
    {
        var file = Parse(TextDecoder.Decode(bytes));
        if (!file.Descendants("INVPOSLIST").Any())
        {
            var error = file.Descendants("STATUS").FirstOrDefault(status => Field(status, "SEVERITY") == "ERROR");
            throw new UserErrorException(
                error is null
                    ? "The OFX file has no list of positions (INVPOSLIST). Download it again with positions included."
                    : $"The broker sent an error in place of a statement: {Field(error, "CODE")} {Field(error, "MESSAGE")}"
            );
        }

        var securities = file.Descendants("SECINFO").ToLookup(info => Field(info, "UNIQUEID"), info => info.Parent!);
        var rows =
            from statement in file.Descendants("INVSTMTRS")
            from position in statement.Descendants("INVPOS")
            select new TableRow(position.Annotation<LineNumber>()!.Value, CellsOf(position, statement, securities))
            {
                Kind = RowKind.Record,
            };
        return [new TableRow(1, Header) { Kind = RowKind.Header }, .. rows];
    }

    private static string[] CellsOf(XElement position, XElement statement, ILookup<string, XElement> securities)
    {
        var security = securities[Field(position, "UNIQUEID")].FirstOrDefault();
        var underlying = securities[Field(security?.Element("SECID"), "UNIQUEID")].FirstOrDefault();
        var (kind, ticker) = (
            position.Parent!.Name.LocalName.Replace("POS", "", StringComparison.Ordinal),
            Field(security, "TICKER")
        );

        // Until 2010, an option's ticker was five letters that give no root.
        var isSymbol = kind != "OPT" || CellShapes.LooksLikeContract(ticker);
        return
        [
            Field(statement, "ACCTID"),
            Day(Field(statement, "DTASOF")),
            kind,
            Field(position, "UNIQUEID"),
            isSymbol ? ticker : "",
            isSymbol ? "" : ticker,
            Field(security, "SECNAME"),
            Field(underlying, "TICKER"),
            Day(Field(security, "DTEXPIRE")),
            Figure(security, "STRIKEPRICE"),
            Field(security, "OPTTYPE"),
            Figure(security, "SHPERCTRCT"),
            Figure(position, "UNITS"),
            Field(position, "POSTYPE"),
            Figure(position, "UNITPRICE"),
            Figure(position, "MKTVAL"),
            Field(position, "CURSYM") is { Length: > 0 } own ? own : Field(statement, "CURDEF"),
        ];
    }

    private static string Field(XElement? within, string name) => within?.Descendants(name).FirstOrDefault()?.Value ?? "";

    /// <summary>OFX has no mark for thousands, and allows a comma for the decimals.</summary>
    private static string Figure(XElement? within, string name) =>
        Field(within, name) is var text && Numbers.TryParse(text.Replace(',', '.')) is { } number
            ? TableRow.CellOf(number)
            : text;

    private static string Day(string time) => time.Length < 8 ? time : $"{time[..4]}-{time[4..6]}-{time[6..8]}";

    /// <summary>Version 1 is SGML, in which an element that holds text need not be closed. No XML reader takes that.</summary>
    private static XElement Parse(string text)
    {
        var (file, line, counted) = (new XElement("FILE"), 1, 0);
        var (open, tags) = (file, Tag().Matches(text).ToList());

        // An empty element whose name is closed nowhere holds nothing.
        var closed = tags.Where(tag => tag.Groups["close"].Success)
            .Select(tag => tag.Groups["name"].Value.ToUpperInvariant())
            .ToHashSet();
        foreach (var tag in tags)
        {
            var (name, value) = (tag.Groups["name"].Value.ToUpperInvariant(), tag.Groups["text"].Value.Trim());
            if (tag.Groups["close"].Success)
            {
                open = open.AncestorsAndSelf(name).FirstOrDefault()?.Parent ?? open;
                continue;
            }

            (line, counted) = (line + text.AsSpan(counted..tag.Index).Count('\n'), tag.Index);
            var element = new XElement(name, value == "" ? null : WebUtility.HtmlDecode(value));
            element.AddAnnotation(new LineNumber(line));
            open.Add(element);
            open = value == "" && !tag.Groups["empty"].Success && closed.Contains(name) ? element : open;
            if (open.Ancestors().Skip(Deepest).Any())
            {
                throw new UserErrorException($"The OFX file's elements are nested more than {Deepest} deep, at line {line}.");
            }
        }

        return open == file && closed.Contains("OFX")
            ? file
            : throw new UserErrorException("The OFX file is cut short. Download it again.");
    }

    [GeneratedRegex(@"<(?<close>/)?(?<name>[A-Z][A-Z0-9._]{0,60})\s*(?<empty>/)?>(?<text>[^<]*)", Patterns.AnyCase)]
    private static partial Regex Tag();

    private sealed record LineNumber(int Value);
}
