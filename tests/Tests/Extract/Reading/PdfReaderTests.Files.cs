namespace MemoPipeline.Tests.Extract.Reading;

/// <summary>A one-page PDF, written operator by operator. In Courier at 10 points, each letter is 6 wide.</summary>
internal sealed record HandMadePdf
{
    /// <summary>Operators that are drawn first. The marked words of the sample stand from (58, 470) to (118, 477).</summary>
    public string Before { get; init; } = "";

    /// <summary>What draws the marked words, with "@" for their string.</summary>
    public string Marked { get; init; } = "@ Tj";
    public string After { get; init; } = "";
    public string Page { get; init; } = "";
    public string Catalog { get; init; } = "";
    public string[] Lines { get; init; } = [.. SavedMemo.Lines.SelectMany(Wrapped)];

    /// <summary>Object 6.</summary>
    public string Extra { get; init; } = "null";
    public string Resources { get; init; } = "";

    /// <summary>The font /G.</summary>
    public string SecondFont { get; init; }

    public static string Stream(string entries, string data) => $"<<{entries}/Length {data.Length}>>\nstream\n{data}\nendstream";

    public static HandMadePdf Holding(string cover, params byte[][] files)
    {
        var names = files.Select((_, i) => $"({i}) <</F({i}.pdf)/EF<</F {8 + i} 0 R>>>>");
        return new HandMadePdf
        {
            Lines = cover.Split('\n'),
            Catalog = $"/Collection<<>>/Names<</EmbeddedFiles<</Names[{string.Join(' ', names)}]>>>>",
            Files = files,
        };
    }

    private byte[][] Files { get; init; } = [];

    public byte[] Bytes()
    {
        var text = string.Concat(Lines.Select((line, i) => $"BT /F 10 Tf 40 {750 - (20 * i)} Td ({Escaped(line)}) Tj ET\n"));
        var marked = text.Replace(SavedMemo.Marked, $") Tj q {Marked.Replace("@", $"({SavedMemo.Marked})")} Q (");
        var fonts = SecondFont is null ? "/F 5 0 R" : "/F 5 0 R/G 7 0 R";
        string[] objects =
        [
            $"<</Type/Catalog/Pages 2 0 R{Catalog}>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            $"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources<</Font<<{fonts}>>{Resources}>>{Page}>>",
            Stream("", $"q {Before} Q\n{marked}{After}"),
            "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>",
            Extra,
            SecondFont ?? "null",
            .. Files.Select(file => Stream("", Encoding.Latin1.GetString(file))),
        ];
        return Assemble(objects);
    }

    private static byte[] Assemble(string[] objects)
    {
        var (file, table) = ("%PDF-1.7\n", "0000000000 65535 f \n");
        foreach (var (i, body) in objects.Index())
        {
            table += $"{file.Length:D10} 00000 n \n";
            file += $"{i + 1} 0 obj\n{body}\nendobj\n";
        }

        var size = objects.Length + 1;
        return Encoding.Latin1.GetBytes(
            $"{file}xref\n0 {size}\n{table}trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{file.Length}\n%%EOF\n"
        );
    }

    private static string Escaped(string line) => line.Replace("(", @"\(").Replace(")", @"\)");

    private static string[] Wrapped(string line) =>
        line.Length < 88 ? [line] : line.Replace(" shares. ", " shares.\n").Replace(" of Birch", "\nof Birch").Split('\n');
}
