using System.IO.Compression;
using ClosedXML.Excel;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Sources;
using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Store.Files;
using MemoPipeline.Terms.Text;
using MimeKit;

namespace MemoPipeline.Tests.Ingest.Processing;

public class IngestPipelineTests
{
    [Fact]
    public void Bad_files_are_kept_with_their_cause_and_the_rest_go_on()
    {
        using var s = new Scratch();
        s.Write("in/empty.txt", "");
        s.Write("in/cut.pdf", File.ReadAllBytes(Paths.Sample("93001"))[..900]);
        s.Write("in/error.PDF", "<html><title>403</title></html>");
        s.Write("in/broken.zip", "PK");
        s.Write("in/deep/good.txt", SampleMemos.SpinOff);
        Array.ForEach(["notes.odt", "README.md", "prices.csv", ".hidden.pdf"], name => s.Write($"in/{name}", "a,b\n1,2"));
        using (var huge = File.Create(Path.Combine(s.Folder, "in/huge.pdf")))
        {
            huge.SetLength(60 << 20);
        }

        Assert.Equal(
            "1 new memos (1 approved, 0 for review), 0 already stored, 5 failed, 4 ignored.",
            s.Ingest(Path.Combine(s.Folder, "in")).ToString()
        );
        Assert.Equal(
            "0 new memos (0 approved, 0 for review), 1 already stored, 5 failed, 4 ignored.",
            s.Ingest(Path.Combine(s.Folder, "in")).ToString()
        );
        Assert.Equal(
            (6, 5),
            (s.Count("documents where status <> 'ignored'"), s.Count("documents where status = 'failed' and error is not null"))
        );
        var cut = s.Db.Read(session => new StoredFiles(session).Find(new FileFilter(Name: "CUT.pdf"), 0, 9)).Files.Single();
        Assert.Equal(900, s.Db.Read(session => OriginalFile.Load(session, cut.Parts)).Length);
    }

    [Fact]
    public void A_zip_in_an_email_is_unpacked_and_its_links_are_wanted()
    {
        using var s = new Scratch();
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Paths.Sample("93001"), "../memos/one.pdf");
            archive.CreateEntry("logo.gif");
        }

        var body = new BodyBuilder
        {
            HtmlBody = "<a href=\"https://example.invalid/?u=infomemos%3Fnumber%3D59218\">new memo</a>",
        };
        body.Attachments.Add("memos.zip", zip.ToArray());
        body.Attachments.Add("two.txt", Encoding.Unicode.GetBytes(SampleMemos.SpinOff));
        using var message = new MimeMessage { Subject = "Memos", Body = body.ToMessageBody() };
        message.WriteTo(Path.Combine(s.Folder, "mail.eml"));

        Assert.Equal(1, s.Ingest(Path.Combine(s.Folder, "mail.eml")).Count(IngestOutcome.Ignored));
        Assert.Equal(["70001|auto_approved", "93001|auto_approved"], s.Sql("select number, status from memos order by 1"));
        Assert.Equal(["59218|wanted"], s.Sql("select number, status from catalog"));
    }

    [Fact]
    public void The_inbox_waits_for_a_file_being_written_and_never_touches_it()
    {
        var clock = new ManualClock { Now = DateTimeOffset.UtcNow };
        using var s = new Scratch(clock: clock);
        var pdf = File.ReadAllBytes(Paths.Sample("93001"));
        var path = s.Write("in/memo.pdf", pdf[..1000]);
        Assert.Equal((0, 0), (ScanAfter(0), ScanAfter(10)));

        File.WriteAllBytes(path, pdf);
        var written = File.GetLastWriteTimeUtc(path);
        Assert.Equal((0, 1, 0), (ScanAfter(1), ScanAfter(5), ScanAfter(60)));
        new IngestPipeline(s.Db, s.Models).IngestPending();
        Assert.Equal(["93001|auto_approved"], s.Sql("select number, status from memos"));
        Assert.Equal(pdf, File.ReadAllBytes(path));
        Assert.Equal(written, File.GetLastWriteTimeUtc(path));

        int ScanAfter(int seconds)
        {
            clock.Now = File.GetLastWriteTimeUtc(path).AddSeconds(seconds);
            return new InboxSource(s.Db, s.Settings.Inbox, s.Settings.Data).Scan(Path.GetDirectoryName(path)).Stored;
        }
    }

    [Fact]
    public void Health_shows_a_source_that_is_quiet_or_failing()
    {
        var clock = new ManualClock();
        using var s = new Scratch(clock: clock);
        var folder = Directory.CreateDirectory(Path.Combine(s.Folder, "in"));
        s.Settings.Inbox.Folders = [folder.FullName];
        Assert.Equal("ok ok", StateAfter(0));
        Assert.Equal("degraded quiet", StateAfter(100));
        folder.Delete();
        Assert.Equal("degraded failing", StateAfter(1));

        string StateAfter(int hours)
        {
            clock.Now += TimeSpan.FromHours(hours);
            new InboxSource(s.Db, s.Settings.Inbox, s.Settings.Data).Scan(folder.FullName);
            var health = s.Db.Read(session => Health.Of(session, s.Settings));
            return $"{health.Status} {health.Sources[0].State}";
        }
    }

    [Theory]
    [InlineData("export.csv", 2500)]
    [InlineData("search-2026-08-17.html", 22)]
    [InlineData("search-2026-08-18.html", 24)]
    [InlineData("search-rows.tsv", 71)]
    [InlineData("rss-items.tsv", 57)]
    public void A_saved_listing_fills_the_catalog(string file, int rows)
    {
        using var s = new Scratch();
        var summary = s.Ingest(Paths.Shared("listings/" + file));
        Assert.Equal(rows, s.Count("catalog where posted is not null and title is not null"));
        Assert.Equal(rows == 2500, summary.Warnings.Exists(w => w.Contains("may be cut off")));
    }

    [Theory]
    [InlineData("M/d/yyyy", ",")]
    [InlineData("dd/MM/yyyy", ";")]
    [InlineData("dd.MM.yyyy HH:mm", ";")]
    [InlineData("d-MMM-yy", "\t")]
    [InlineData("xlsx", "")]
    public void The_export_survives_a_spreadsheet(string dates, string separator)
    {
        var entries = ListingReader.Read(File.ReadAllBytes(Paths.Shared("listings/export.csv"))).Entries;
        var rows = entries
            .Select(e => new object[] { e.Number, e.Posted?.ToDateTime(default), e.Effective?.ToDateTime(default), e.Title })
            .Prepend(["Number", "Post Date", "Ex/Eff Date", "Title"])
            .Prepend([])
            .Prepend(["OCC memos"])
            .ToList();
        using var saved = new MemoryStream();
        if (dates == "xlsx")
        {
            using var workbook = new XLWorkbook();
            workbook.AddWorksheet().Cell(1, 1).InsertData(rows);
            workbook.SaveAs(saved);
        }
        else
        {
            saved.Write(
                TextDecoder.Windows1252.GetBytes(
                    string.Join("\r\n", rows.Select(row => string.Join(separator, row.Select(Cell))))
                )
            );
        }

        var read = ListingReader.Read(saved.ToArray()).Entries;
        Assert.Equal(2500, read.Count);
        Assert.Equal(
            entries.Select(e => (e.Number, e.Posted, e.Effective, CompanyNames.Squeeze(e.Title))),
            read.Select(e => (e.Number, e.Posted, e.Effective, CompanyNames.Squeeze(e.Title)))
        );

        string Cell(object value) =>
            value is DateTime date
                ? date.ToString(dates, System.Globalization.CultureInfo.InvariantCulture)
                : $"\"{$"{value}".Replace("\"", "\"\"")}\"";
    }
}
