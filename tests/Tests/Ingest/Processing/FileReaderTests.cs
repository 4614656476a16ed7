using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Upkeep;
using OpenMcdf;

namespace MemoPipeline.Tests.Ingest.Processing;

/// <summary>Every way that a memo arrives gives the same memos, whether it is extracted or ingested.</summary>
public class FileReaderTests
{
    [Theory]
    [InlineData("two-memos.pdf", "52179 93009")]
    [InlineData("flex-upright.pdf", null)]
    [InlineData("turned-90.pdf", "54105")]
    [InlineData("turned-180.pdf", "54105")]
    [InlineData("bold-glyph-twice.pdf", "54105")]
    [InlineData("memo.docx", "45155")]
    [InlineData("memo.rtf", "45155")]
    [InlineData("memo.html", "45155")]
    [InlineData("pasted-plain.eml", "45155")]
    [InlineData("pasted-quoted.eml", "45155")]
    [InlineData("pasted-html-only.eml", "45155")]
    [InlineData("pasted-html-plus-link.eml", "45155")]
    [InlineData("pasted-2014-format.eml", "34820")]
    [InlineData("pasted-plus-attachment.eml", "44775 52179")]
    [InlineData("winmail.eml", null)]
    public void A_clean_memo_skips_review_however_it_comes(string file, string numbers)
    {
        var rows = IngestAndExtract(Paths.Shared("cases/files/" + file));
        Assert.All(rows, row => Assert.Equal("auto_approved", row[1]));
        Assert.Equal(numbers ?? Assert.Single(rows)[0], string.Join(' ', rows.Select(row => row[0])));
    }

    [Theory]
    [InlineData("scan-text-under-image.pdf", "54105")]
    [InlineData("scan-text-transparent.pdf", "54105")]
    [InlineData("scan-with-browser-header.pdf", "54105")]
    [InlineData("text-as-outlines.pdf", "54105")]
    [InlineData("no-tounicode.pdf", "54105")]
    [InlineData("screenshot.png", "52352")]
    public void A_picture_of_a_memo_is_read_by_ocr_for_review(string file, string number)
    {
        Paths.Program("tesseract");
        if (file is not ("scan-text-under-image.pdf" or "screenshot.png"))
        {
            Soak.Only();
        }

        var read = SampleMemos.ReadFile(Paths.Shared("cases/files/" + file));
        Assert.Equal(number, $"{read.Memo.Number}");
        Assert.Contains(read.Checks.Doubts(), r => r.Code == DoubtKind.Scanned);
    }

    [Theory]
    [InlineData("postponed-on-last-page.pdf")]
    [InlineData("flex-page2-picture.pdf")]
    public void What_a_later_page_adds_is_reviewed(string file) =>
        Assert.True(SampleMemos.ReadFile(Paths.Shared("cases/files/" + file)).NeedsReview);

    [Theory]
    [InlineData("flex-upright.pdf")]
    [InlineData("flex-page2-sideways.pdf")]
    public void A_table_goes_on_over_a_page_that_is_upright_or_sideways(string file) =>
        Assert.Equal(8, SampleMemos.ReadFile(Paths.Shared("cases/files/" + file)).Memo.Adjustments.Sum(a => a.Series.Count));

    /// <summary>Code pages are registered for a whole process, so only a new one shows that this reader sees to its own.</summary>
    [Fact]
    public void A_winmail_is_read_when_it_is_the_first_file_of_a_process()
    {
        using var s = new Scratch();
        Assert.Equal(0, MemopipeProcess.Run(s, "ingest", Paths.Shared("cases/files/winmail.eml")).Exit);
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
    }

    [Fact]
    public void A_second_memo_that_cancels_the_first_is_a_memo_of_its_own()
    {
        using var s = new Scratch();
        s.Ingest(Paths.Shared("cases/files/two-memos.txt"));
        Assert.Equal(
            ["44775|auto_approved|0", "44790|needs_review|1"],
            s.Sql("select number, status, cancelled from memos order by 1")
        );
    }

    [Fact]
    public void A_zip_entry_with_a_wrong_checksum_fails_and_gives_no_memo()
    {
        using var s = new Scratch();
        Assert.Contains("checksum", Assert.Single(s.Ingest(Paths.Shared("cases/files/bad-crc.zip")).Failures));
        Assert.Equal(0, s.Count("memos"));
    }

    [Fact]
    public void An_outlook_message_gives_its_body_and_its_attachment()
    {
        using var s = new Scratch();
        var path = Path.Combine(s.Folder, "mail.msg");
        using (var root = RootStorage.Create(path))
        {
            Put(root, "__properties_version1.0", new byte[32]);
            Put(root, "__substg1.0_001A001F", Encoding.Unicode.GetBytes("IPM.Note"));
            Put(root, "__substg1.0_1000001F", Encoding.Unicode.GetBytes(SampleMemos.SpinOff));
            var attachment = root.CreateStorage("__attach_version1.0_#00000000");
            Put(attachment, "__properties_version1.0", new byte[8]);
            Put(attachment, "__substg1.0_3707001F", Encoding.Unicode.GetBytes("memo.pdf"));
            Put(attachment, "__substg1.0_37010102", File.ReadAllBytes(Paths.Sample("93001")));
        }

        Assert.Equal(["70001", "93001"], IngestAndExtract(path).Select(row => row[0]));

        static void Put(Storage storage, string name, byte[] bytes)
        {
            using var stream = storage.CreateStream(name);
            stream.Write(bytes);
        }
    }

    [Theory]
    [InlineData("pdf", 0.5)]
    [InlineData("txt", 0.02)]
    [InlineData("txt", 0.5)]
    [InlineData("txt", 0.99)]
    public void A_file_caught_half_written_leaves_nothing_behind_once_it_is_whole(string kind, double share)
    {
        using var s = new Scratch();
        var whole = kind == "pdf" ? File.ReadAllBytes(Paths.Sample("93001")) : Encoding.UTF8.GetBytes(SampleMemos.SpinOff);
        s.Ingest(s.Write($"memo.{kind}", whole[..(int)(share * whole.Length)]));
        s.Ingest(s.Write($"memo.{kind}", whole));
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
        Assert.Equal(["extracted", "replaced"], s.Sql("select status from documents order by 1"));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    /// <summary>The number and status of each memo, from a folder that holds only this file.</summary>
    private static List<string[]> IngestAndExtract(string path)
    {
        using var s = new Scratch();
        var (name, bytes, faults) = (Path.GetFileName(path), File.ReadAllBytes(path), new List<string>());
        Assert.Empty(s.Ingest(Path.GetDirectoryName(s.Write($"in/{name}", bytes))).Failures);
        var rows = s.Sql("select number, status from memos order by 1").ConvertAll(row => row.Split('|'));
        var extracted = FileReader.MemosIn(name, name, bytes, SampleMemos.Extractor, faults);
        Assert.Equal(rows.Select(row => row[0]), extracted.Select(found => $"{found.Memo.Memo.Number}").Order());
        Assert.Empty(faults);
        return rows;
    }
}
