using MemoPipeline.Extract.Reading;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace MemoPipeline.Tests.Extract.Reading;

public class MemoRelevanceTests
{
    private const string Remark = "The kitchen is closed on Friday, so please bring your own lunch to the office.";

    [Fact]
    public void A_note_with_a_picture_of_a_memo_is_reviewed() =>
        Assert.Contains(SavedMemo.Read(NoteWithPictureOf(SavedMemo.Lines[..8])).Checks.Doubts(), d =>
            d.Code == DoubtKind.UnreadInk
        );

    [Fact]
    public void A_note_with_a_picture_of_something_else_is_passed_over()
    {
        var note = NoteWithPictureOf([Remark]);
        Assert.Throws<NoMemoException>(() => SavedMemo.Read(note));
    }

    [Fact]
    public void A_picture_with_no_words_is_passed_over()
    {
        var blank = PictureOf([]);
        Assert.Throws<NoMemoException>(() => SavedMemo.Read(blank));
    }

    private static byte[] NoteWithPictureOf(string[] lines)
    {
        using var document = new PdfDocumentBuilder();
        var (page, font) = (document.AddPage(PageSize.Letter), document.AddStandard14Font(Standard14Font.Helvetica));
        Array.ForEach([700, 680, 660], y => page.AddText(Remark, 10, new PdfPoint(50, y), font));
        page.AddJpeg(PictureOf(lines), new PdfRectangle(0, 300, 612, 516));
        return document.Build();
    }

    private static byte[] PictureOf(string[] lines)
    {
        Paths.Program("tesseract");
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "page");
        File.WriteAllBytes(path, new HandMadePdf { Lines = lines }.Bytes());
        MemopipeProcess.Other(Paths.Program("pdftoppm"), "-r", "200", "-H", "600", "-jpeg", "-singlefile", path, path);
        return File.ReadAllBytes(path + ".jpg");
    }
}
