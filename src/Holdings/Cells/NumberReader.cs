using System.Globalization;

namespace MemoPipeline.Holdings.Cells;

/// <summary>
/// How one file writes its numbers. "1.200" is a little over one or twelve hundred, and only its other cells can tell.
/// </summary>
/// <param name="delimiter">Null for a workbook.</param>
internal sealed partial class NumberReader(string? delimiter)
{
    private bool hasDecimalPoints;
    private bool hasDecimalCommas;

    public bool UsesDecimalCommas => hasDecimalCommas && !hasDecimalPoints;

    /// <summary>Nothing, or what exports put for nothing.</summary>
    public static bool IsEmpty(string cell) =>
        cell.AsSpan().Trim(" -\u2013\u2014").IsEmpty || cell is "N/A" or "n/a" or "NA" or "null" or "NULL";

    public static bool IsFigure(string cell) =>
        cell is not ([] or [>= 'A' and <= 'z' and not 'U', ..]) && (int.TryParse(cell, out _) || Figure().IsMatch(cell));

    public void Learn(TableRow row)
    {
        foreach (var digits in row.Cells.Select(cell => Figure().Match(cell).Groups["n"].Value))
        {
            var mark = DecimalMarkOf(digits);
            (hasDecimalPoints, hasDecimalCommas) = (hasDecimalPoints || mark == '.', hasDecimalCommas || mark == ',');
        }
    }

    /// <summary>None, one, or two where it is unclear. Reads 3, -3, (3), 3-, $1,000.50 and 1.000,5.</summary>
    public decimal[] Readings(string cell)
    {
        if (cell.Length == 0)
        {
            return [];
        }

        if (PlainNumber(cell) is { } plain)
        {
            return [plain];
        }

        if (Figure().Match(cell) is not { Success: true } figure)
        {
            return Numbers.TryParse(cell) is { } withExponent ? [withExponent] : [];
        }

        var digits = string.Concat(figure.Groups["n"].Value.Where(c => char.IsAsciiDigit(c) || c is '.' or ','));
        var marks = DecimalMarkOf(digits) is { } own ? $"{own}" : PossibleMarks(digits);
        var sign = figure.Groups["minus"].Success ? -1 : 1;
        return [.. marks.Select(mark => sign * Parse(digits, mark)).OfType<decimal>().Distinct()];
    }

    public decimal? Read(string cell) => PlainNumber(cell) ?? (Readings(cell) is [var only] ? only : null);

    /// <summary>Most cells are bare digits, with a point that cannot be a mark for thousands.</summary>
    private static decimal? PlainNumber(string cell) =>
        cell is not ([] or [.., '.', _, _, _])
        && decimal.TryParse(
            cell,
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
        && Math.Abs(number) < Numbers.Limit
            ? number
            : null;

    /// <summary>The mark that can only be a decimal one.</summary>
    private static char? DecimalMarkOf(string digits)
    {
        var (first, last) = (digits.AsSpan().IndexOfAny(".,"), digits.AsSpan().LastIndexOfAny(".,"));
        if (last < 0 || (first != last && digits[first] == digits[last]))
        {
            return null;
        }

        var couldGroup = first == last && digits.Length - last == 4 && last is >= 1 and <= 3 && digits[0] != '0';
        return couldGroup ? null : digits[last];
    }

    private string PossibleMarks(string digits)
    {
        if (digits.Count(c => c is '.' or ',') != 1)
        {
            return digits.Contains('.', StringComparison.Ordinal) ? "," : ".";
        }

        // A workbook's true numbers say nothing of how its texts are written.
        var hasPoint = digits.Contains('.', StringComparison.Ordinal);
        return delimiter switch
        {
            null => hasPoint || hasDecimalCommas ? ".," : ".",
            _ when UsesDecimalCommas => ",",
            _ when hasDecimalCommas => ".,",
            ";" when !hasDecimalPoints => ".,",
            _ => hasPoint && !hasDecimalPoints && !digits.EndsWith("000", StringComparison.Ordinal) ? ".," : ".",
        };
    }

    private static decimal? Parse(string digits, char mark) =>
        Numbers.TryParse(
            mark == '.'
                ? digits
                : string.Concat(
                    digits.Select(c =>
                        c switch
                        {
                            '.' => ',',
                            ',' => '.',
                            _ => c,
                        }
                    )
                )
        );

    /// <example>($1,250.00)</example>
    [GeneratedRegex(
        """
            ^\s*'?(?:(?<minus>[-\u2212\u2013]|\((?=.*\)))|\+)?\s?(?:US\$|USD|[$\u20ac])?\s?
            (?<minus>[-\u2212]|\((?=.*\)))?
            (?<n>[0-9]{1,3}(?:[\s'\u2019][0-9]{3}){1,4}(?:[.,][0-9]{1,12})?|[0-9.,]{0,30}[0-9])\.?\s?(?:USD|[$\u20ac%])?
            (?:(?<minus>-)|\)|\+)?\s*\z
            """,
        Patterns.ExactCase | Patterns.FreeSpacing
    )]
    private static partial Regex Figure();
}
