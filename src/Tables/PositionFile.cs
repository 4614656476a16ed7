using MemoPipeline.Ledger;

namespace MemoPipeline.Tables;

/// <summary>A file of positions with what became of each. A row that cannot be read is kept, with the reason in its note.</summary>
internal sealed record PositionFile(string[] Columns, List<object?[]> Rows, List<string> Problems)
{
    private static readonly string[] SymbolNames = ["symbol", "optionsymbol", "osisymbol", "contractsymbol"];
    private static readonly string[] QuantityNames = ["quantity", "qty", "contracts"];

    public static PositionFile Carry(byte[] bytes, PositionMapper mapper, DateOnly from, DateOnly to)
    {
        var table = Table.Find(bytes, SymbolNames, QuantityNames)
            ?? throw new UserErrorException(
                "The file has no header row with the columns \"symbol\" and \"quantity\". It must be CSV or XLSX."
            );
        var (symbolColumn, quantityColumn) = (table.Column(SymbolNames), table.Column(QuantityNames));
        var width = table
            .Rows.Select(r => r.Cells)
            .Append(table.Header)
            .Max(cells => Array.FindLastIndex(cells, c => c.Length > 0) + 1);
        var file = new PositionFile([.. Padded(table.Header), "new_symbol", "new_quantity", "memos", "note"], [], []);
        foreach (var row in table.Rows)
        {
            var (symbol, quantity) = (
                row[symbolColumn],
                ParseQuantity(row[quantityColumn], decimalComma: table.Delimiter == ";")
            );

            // An unquoted 1,000 in a comma-separated file would otherwise be read as 1.
            var spills = row.Cells.Skip(table.Header.Length).Any(c => c.Length > 0);
            if (!spills && quantity is not null && mapper.Carry(symbol, quantity.Value, from, to) is { } carried)
            {
                file.Rows.Add([
                    .. Padded(row.Cells),
                    carried.Symbol,
                    carried.Quantity,
                    string.Join(' ', carried.Memos),
                    string.Join("; ", carried.Notes),
                ]);
                continue;
            }

            var problem =
                $"line {row.Line}: "
                + (
                    spills ? "the row has more cells than the header"
                    : quantity is null ? $"\"{row[quantityColumn]}\" is not a clear quantity; write it like 1000 or -3"
                    : $"\"{symbol}\" is not an option or futures symbol"
                );
            file.Problems.Add(problem);
            file.Rows.Add([.. Padded(row.Cells), null, null, null, $"unreadable, {problem}"]);
        }

        return file;

        IEnumerable<string> Padded(string[] cells) => Enumerable.Range(0, width).Select(i => cells.ElementAtOrDefault(i) ?? "");
    }

    /// <summary>Reads 3, -3, (3), 3-, 1,000 and 3,0. With semicolons, 1.000 and 1,000 could each be one or a thousand, and are refused.</summary>
    private static decimal? ParseQuantity(string text, bool decimalComma)
    {
        text = string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '\u2019')))
            .Replace('\u2212', '-')
            .Replace('\u2013', '-');
        text = text is ['(', .. var inner, ')'] ? "-" + inner : text;
        var groups = text.TrimEnd('-').Split(',', '.');
        return groups is [_, { Length: 3 }] && decimalComma
            ? null
            : Numbers.TryParse(groups is [_, { Length: not 3 }] ? text.Replace(',', '.') : text);
    }
}
