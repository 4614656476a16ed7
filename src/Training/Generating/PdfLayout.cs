using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace MemoPipeline.Training.Generating;

/// <summary>Lays a sheet out as OCC's PDFs are: labels left, values right and level with the label's last line, and a footer on each page.</summary>
internal sealed class PdfLayout
{
    private const double Left = 56,
        ValueLeft = 190,
        Top = 730,
        Bottom = 70,
        Leading = 13;

    private readonly PdfDocumentBuilder document;
    private readonly PdfDocumentBuilder.AddedFont regular,
        bold;
    private PdfPageBuilder page;
    private double y = Top;

    private PdfLayout(PdfDocumentBuilder document)
    {
        this.document = document;
        (regular, bold) = (
            document.AddStandard14Font(Standard14Font.Helvetica),
            document.AddStandard14Font(Standard14Font.HelveticaBold)
        );
        page = NewPage();
    }

    public static byte[] Render(MemoSheet sheet)
    {
        using var document = new PdfDocumentBuilder();
        var layout = new PdfLayout(document);
        layout.Line(($"#{sheet.Truth.Number}", 510, true));
        foreach (var part in TextLayout.WithHeader(sheet))
        {
            layout.y -= 9;
            layout.Write(part);
        }

        return document.Build();
    }

    private void Write(SheetPart part)
    {
        if (part.Kind == SheetPartKind.Row)
        {
            var (label, value) = (
                TextLayout.Wrap(part.Label, 18),
                part.Lines.SelectMany(line => TextLayout.Wrap(line, 62)).ToList()
            );
            label[..^1].ForEach(line => Line((line, Left, true)));
            Line((label[^1], Left, true), (value[0], ValueLeft, false));
            value[1..].ForEach(line => Line((line, ValueLeft, false)));
            return;
        }

        foreach (var line in part.Kind == SheetPartKind.Paragraph ? TextLayout.Wrap(part.Lines[0], 100) : [.. part.Lines])
        {
            var cells = line.Split('\t');
            Line([
                .. cells.Select(
                    (cell, i) =>
                        (cell, i == 0 ? Left : (cells.Length > 2 ? 240 : 100) + (i * 68.0), part.Kind == SheetPartKind.Heading)
                ),
            ]);
        }
    }

    private void Line(params (string Text, double X, bool Bold)[] cells)
    {
        if (y < Bottom)
        {
            (page, y) = (NewPage(), Top);
        }

        foreach (var (text, x, isBold) in cells)
        {
            page.AddText(text.Replace('\u2013', '-'), 10, new PdfPoint(x, y), isBold ? bold : regular);
        }

        y -= Leading;
    }

    private PdfPageBuilder NewPage()
    {
        var added = document.AddPage(PageSize.Letter);
        added.AddText("Business Sensitive", 8, new PdfPoint(270, 40), regular);
        return added;
    }
}
