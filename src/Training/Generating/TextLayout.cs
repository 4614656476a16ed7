using System.Text;
using MemoPipeline.Extract.Parsing;

namespace MemoPipeline.Training.Generating;

internal enum TextArrangement
{
    Inline,
    LabelPerLine,
    Columns,
    OneLine,
    LabelsApart,
    Markdown,
}

/// <summary>Lays a sheet out as text, in the ways that copies of memos come.</summary>
internal static class TextLayout
{
    public static IEnumerable<SheetPart> WithHeader(MemoSheet sheet) =>
        [
            new(SheetPartKind.Row, [sheet.Cased(MemoSheet.Long(sheet.Date))], sheet.Cased("Date:")),
            new(SheetPartKind.Row, [.. sheet.Subject], sheet.Cased("Subject:")),
            .. sheet.Parts,
        ];

    public static string Render(MemoSheet sheet, TextArrangement arrangement)
    {
        var text = new StringBuilder($"#{sheet.Truth.Number}\n\n");
        var (parts, held) = (WithHeader(sheet).ToList(), new List<string>());
        foreach (var (i, part) in parts.Index())
        {
            var lines = part.Kind switch
            {
                SheetPartKind.Paragraph => Wrap(part.Lines[0], 104),
                SheetPartKind.Heading => [arrangement == TextArrangement.Markdown ? $"## **{part.Lines[0]}**" : part.Lines[0]],
                SheetPartKind.Row when arrangement == TextArrangement.LabelsApart && part.Field != LabelField.None =>
                    Wrap(part.Label, 18),
                SheetPartKind.Row => Row(part, arrangement),
                _ => [.. part.Lines],
            };
            text.AppendJoin('\n', lines)
                .Append(arrangement is TextArrangement.LabelPerLine or TextArrangement.LabelsApart ? "\n" : "\n\n");
            if (arrangement == TextArrangement.LabelsApart && part.Field != LabelField.None)
            {
                held.AddRange(part.Lines);
                if (parts[i + 1].Field == LabelField.None || sheet.Dice.Chance(0.25))
                {
                    text.AppendJoin('\n', held).Append('\n');
                    held.Clear();
                }
            }
        }

        return arrangement switch
        {
            TextArrangement.OneLine =>
                string.Join(' ', text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            TextArrangement.Markdown => text.Replace("$", "\\$").ToString(),
            _ => text.ToString(),
        };
    }

    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count == 0 || lines[^1].Length + word.Length >= width)
            {
                lines.Add(word);
            }
            else
            {
                lines[^1] += " " + word;
            }
        }

        return lines;
    }

    private static List<string> Row(SheetPart row, TextArrangement arrangement)
    {
        var (label, value) = (Wrap(row.Label, 18), row.Lines.SelectMany(line => Wrap(line, 74)).ToList());
        return arrangement switch
        {
            TextArrangement.LabelPerLine => [.. label, .. value],
            TextArrangement.Columns =>
            [
                .. label[..^1],
                label[^1].PadRight(26) + value[0],
                .. value.Skip(1).Select(line => new string(' ', 26) + line),
            ],
            _ => [$"{row.Label} {value[0]}", .. value.Skip(1)],
        };
    }
}
