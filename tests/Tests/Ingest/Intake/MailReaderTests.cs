using System.Buffers.Binary;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Upkeep;
using MimeKit;

namespace MemoPipeline.Tests.Ingest.Intake;

public class MailReaderTests
{
    private const string ExchangeNote = """
        Alder Works, Inc. (ALDW) has announced a distribution effective Tuesday, March 10, 2026. Option
        symbol ALDW will change to ALDW1. Harbor Pearl Options Exchange will not list new ALDW1 series.

        Open orders in ALDW on Harbor Pearl will be cancelled after the close on March 9, 2026.

        Please refer to the attached OCC memo. Questions: listings@example.com or (312) 555-0100.
        """;

    private const string Alert = """
        Memo#: 70055
        Title: Alder Works, Inc. - Reverse Split Option Symbol: ALDW New Symbol: ALDW1 Date: 03/10/2026
        """;

    private static readonly (string, byte[]) Memo = ("memo.txt", SampleMail.Memo());

    [Theory]
    [InlineData(
        "FW: [EXTERNAL] OCC Memo #70001",
        "Hi Team Risk,\n\nPlease see attached.\n\nRegards,\nOptions Desk Lead\n12 Main Street | 312-555-0100"
    )]
    [InlineData(
        "OCC memos for March 2, 2026",
        "This e-mail is confidential. If you have received this in error, do not copy it."
    )]
    [InlineData("Harbor Options Exchange - Corporate Action Alert: Alder Works, Inc. (ALDW)", ExchangeNote)]
    [InlineData("ALDW spin-off of Birch's Tools", "")]
    [InlineData("", "")]
    public void A_routine_subject_and_cover_note_let_the_memo_skip_review(string subject, string note) =>
        Assert.Equal(["70001"], Read(SampleMail.Of(subject, note, Memo)));

    [Theory]
    [InlineData("Withdrawn: memo 70001", "", "Withdrawn")]
    [InlineData("ALDW shelved", "", "shelved")]
    [InlineData("ALDW date change", "", "date change")]
    [InlineData("Alder Works distribution 3/24/2026", "", "3/24/2026")]
    [InlineData("Отменено", "", "Отменено")]
    [InlineData("Memo \u274c", "", "\u274c")]
    [InlineData("Memo", "The company has changed its mind.", "changed its mind")]
    [InlineData("Memo", "It is 100 BRCH shares.", "100 BRCH")]
    [InlineData("Memo", "Orders stay open, as the distribution is cancelled.", "cancelled")]
    [InlineData("Memo", "ALDW will not be adjusted and trading will resume.", "will not be adjusted")]
    [InlineData("Memo", "Trading notice: this is cancelled.", "this is cancelled")]
    [InlineData("Memo", "It is effective March 2, 2026.", "March 2")]
    [InlineData("Memo", "ALDW1 is five shares.", "five")]
    [InlineData("Memo", "Confidential: the deal is off.", "deal is off")]
    [InlineData("Memo", "Thanks,\nOptions Desk\nDO NOT BOOK", "DO NOT BOOK")]
    [InlineData("Memo", "ALDW will change to ALDW2.", "ALDW2")]
    public void Anything_else_is_a_doubt_that_quotes_it(string subject, string note, string quoted) =>
        Assert.Contains(quoted, Assert.Single(Read(SampleMail.Of(subject, note, Memo))));

    [Theory]
    [InlineData("note.txt", "The distribution is called off.", "The attachment note.txt says")]
    [InlineData("note.doc", "\0\u0001\u0002\u0003", "The attachment note.doc was not read")]
    [InlineData("superseded.txt", "See attached.", "An attachment's name says")]
    public void Another_attachment_is_read_as_a_note_or_named_as_unread(string name, string text, string doubt) =>
        Assert.Contains(doubt, Assert.Single(Read(SampleMail.Of("Memo", "", Memo, (name, Encoding.UTF8.GetBytes(text))))));

    [Fact]
    public void Each_further_text_of_a_message_is_held_against_the_pasted_memo()
    {
        var html = new TextPart("html") { Text = $"<html><body><pre>{SampleMemos.SpinOff}</pre></body></html>" };
        Assert.Equal(["70001"], Read(SampleMail.Of("Memo", new MultipartAlternative { Plain(SampleMemos.SpinOff), html })));
        Assert.Contains(
            "21 Birch",
            Read(SampleMail.Of("Memo", new MultipartAlternative { Plain(SampleMemos.SpinOff.Swap("12 B", "21 B")), html }))[0]
        );
        var twoParts = SampleMail.Of("Memo", new Multipart { html, Plain("Scrap that.") });
        Assert.Contains("Scrap that.", Read(twoParts)[0]);
        Assert.Contains("cut off", Read(twoParts[..twoParts.AsSpan().IndexOf("Scrap"u8)])[0]);
    }

    [Fact]
    public void A_forwarded_message_speaks_for_its_own_memo_and_the_outer_one_for_all()
    {
        Assert.Equal([true, false], Forward("FYI").Select(memo => memo.Contains("Void")));
        Assert.All(Forward("Both are stale."), memo => Assert.Contains("stale", memo));

        static List<string> Forward(string note) =>
            Read(
                SampleMail.Of(
                    "Fwd",
                    new Multipart
                    {
                        Plain(note),
                        new MessagePart { Message = MimeMessage.Load(new MemoryStream(SampleMail.Of("Void", "", Memo))) },
                        new MessagePart { Message = MimeMessage.Load(new MemoryStream(SampleMail.Numbered(1))) },
                    }
                )
            );
    }

    [Theory, BothEngines]
    public void A_mail_that_takes_back_a_file_already_stored_waits_for_review(bool postgres)
    {
        using var s = new Scratch(postgres);
        s.Ingest(s.Write("memo.txt", SampleMail.Memo()));
        s.Ingest(s.Write("1.eml", SampleMail.Of("Alder Works", ExchangeNote, Memo)));
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
        s.Ingest(s.Write("2.eml", SampleMail.Of("Cancelled", "", Memo)));
        s.Ingest(s.Write("3.eml", SampleMail.Of("Birch (BRCH)", "", Memo)));
        Assert.Equal(1, s.Count("review_queue where message like '%\"Cancelled\"%'"));
        Assert.Equal(1, s.Count("cautions where root = 'ALDW1' and code = 'awaiting_review'"));
        Assert.Single(s.Db.Read(session => new StoredFiles(session).OfMemo(1)));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Fact]
    public void A_senders_usual_words_can_be_accepted_but_a_warning_cannot()
    {
        using var s = new Scratch();
        s.Ingest(s.Write("1.eml", SampleMail.Of("Memo", "Have a pleasant weekend.", Memo)));
        var id = Assert.Single(s.Sql("select id from wordings"));
        Assert.Equal(0, MemopipeProcess.Run(s, "wording", "accept", id).Exit);
        Assert.Equal(["auto_approved"], s.Sql("select status from memos"));
        s.Ingest(s.Write("2.eml", SampleMail.Of("Memo", "Do not use it.", Memo)));
        Assert.Equal((1, 1), (s.Count("wordings"), s.Count("memos where status = 'needs_review'")));
    }

    [Theory]
    [InlineData("Alder Works, Inc. Distribution")]
    [InlineData("memo.zip")]
    [InlineData("memo.csv")]
    [InlineData("memo.pdf")]
    [InlineData("memo.eml")]
    [InlineData(".memo")]
    public void An_attachment_is_judged_by_its_bytes(string name)
    {
        Assert.Equal(["93001"], Read(SampleMail.Of("Memo", "", (name, File.ReadAllBytes(Paths.Sample("93001"))))));
        Assert.Equal(["70001"], Read(SampleMail.Of("Memo", "", (name, SampleMail.Memo()))));
        Assert.Equal(["70002"], Read(SampleMail.Of("Memo", "", (name, SampleMail.Numbered(1)))));
    }

    [Theory]
    [InlineData("", "2026-03-02")]
    [InlineData("This memo was posted Friday, February 27, 2026:\n\n", "2026-02-27")]
    public void An_alert_is_a_listing_of_the_day_that_it_names_or_was_sent(string opening, string posted)
    {
        using var s = new Scratch();
        Assert.Empty(s.Ingest(s.Write("alert.eml", SampleMail.Of("OCC memo", opening + Alert))).Failures);
        Assert.Equal([$"70055|{posted}|wanted"], s.Sql("select number, posted, status from catalog"));
        Assert.Empty(s.Ingest(s.Write("alert.txt", opening + Alert.Swap("70055", "70056"))).Failures);
        Assert.Equal((2, 0), (s.Count("catalog"), s.Count("memos")));
    }

    [Fact]
    public void A_memo_pasted_below_an_alert_is_not_lost() =>
        Assert.StartsWith("70001", Assert.Single(Read(SampleMail.Of("Memo", $"{Alert}\n\n{SampleMemos.SpinOff}"))));

    [Fact]
    public void A_cover_note_is_no_memo_even_with_a_memos_labels()
    {
        using var s = new Scratch();
        const string Note = ExchangeNote + "\nOption Symbol: ALDW";
        var summary = s.Ingest(s.Write("note.txt", Note), s.Write("note.eml", SampleMail.Of("Alert", Note)));
        Assert.Equal((2, 0), (summary.Count(IngestOutcome.Ignored), s.Count("memos")));
        Assert.Equal(["70001"], Read(SampleMail.Of("Alert", Note, Memo)));
        Assert.Contains(
            "speaks of memo 70001",
            s.Ingest(s.Write("off.eml", SampleMail.Of("Memo 70001 is off", "Sorry."))).Failures[0]
        );
    }

    [Fact]
    public void An_mbox_gives_every_message_and_a_broken_one_fails_alone()
    {
        var messages = new[]
        {
            SampleMail.Numbered(0),
            SampleMail.Of("Memo", "", ("a.zip", "PK"u8.ToArray())),
            SampleMail.Numbered(1),
        };
        var mbox = messages
            .SelectMany(IEnumerable<byte> (m) => [.. "From - Mon Mar  2 10:01:36 2026\n"u8, .. m, .. "\n"u8])
            .ToArray();
        using var s = new Scratch();
        Assert.Contains("message-2.eml", Assert.Single(s.Ingest(Path.GetDirectoryName(s.Write("in/Inbox", mbox))).Failures));
        Assert.Equal(["70001|auto_approved", "70002|auto_approved"], s.Sql("select number, status from memos order by 1"));
    }

    [Fact]
    public void A_winmail_is_read_whole_or_fails_with_the_cause()
    {
        byte[] whole =
        [
            0x78,
            0x9f,
            0x3e,
            0x22,
            1,
            0,
            .. Attribute(1, 0x00089006, [0, 0, 1, 0]),
            .. Attribute(2, 0x00069002, [1, 0, 255, 255, 255, 255, .. new byte[8]]),
            .. Attribute(2, 0x00018010, "memo.txt\0"u8.ToArray()),
            .. Attribute(2, 0x0006800f, SampleMail.Memo()),
        ];
        Assert.Equal(["70001"], Read([.. whole, .. "\r\n"u8], "winmail.dat"));
        Assert.All(Enumerable.Range(22, whole.Length - 22), end =>
            Assert.Contains("cut off", Assert.Single(Read(whole[..end], "winmail.dat")))
        );
        whole[^100]++;
        Assert.Contains("checksum", Assert.Single(Read(whole, "winmail.dat")));
        Assert.Contains("checksum", Assert.Single(Read(SampleMail.Of("Memo", "", ("winmail.dat", whole)))));

        static byte[] Attribute(byte level, int id, byte[] value)
        {
            byte[] bytes = [level, .. new byte[8], .. value, 0, 0];
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(1), id);
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(5), value.Length);
            BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(^2), (ushort)value.Sum(b => b));
            return bytes;
        }
    }

    [Fact]
    public void A_saved_page_gets_its_style_sheets_back()
    {
        var page = new TextPart("html")
        {
            Text = $"<html><head><link rel=\"stylesheet\" href=\"cid:a@b\" /></head><body><pre>{SampleMemos.SpinOff}</pre>",
        };
        var sheet = new TextPart("css") { Text = "pre { text-decoration: line-through }", ContentId = "a@b" };
        var saved = SampleMail.Of("Memo", new MultipartRelated { page, sheet });
        var part = Assert.Single(
            FileReader.Read(new StoredFile { Name = "page.mhtml" }, saved, SampleMemos.Extractor).Contents.Files
        );
        Assert.Contains($">{sheet.Text}</style>", Encoding.UTF8.GetString(part.Content.Bytes));
    }

    [Theory]
    [InlineData("eml-mhtml.mhtml", "^70001$")]
    [InlineData("eml-noname-ext.eml", "^70001$")]
    [InlineData("eml-subject-cancelled.eml", "^70001 .*subject.*CANCELLED")]
    [InlineData("eml-two-inline.eml", "^70001 .*is cancelled")]
    [InlineData("tnef-cut.dat", "^The winmail.dat is cut off")]
    [InlineData("tnef-bad-checksum.dat", "^The winmail.dat fails its checksum")]
    [InlineData("zip-bzip2.zip", "^70001$")]
    [InlineData("zip-lzma.zip", "^70001$")]
    [InlineData("three-memos.mbox", "^70001.*/70023.*/70024")]
    public void The_shared_cases_are_right(string file, string expected) =>
        Assert.Matches(expected, string.Join('/', Read(File.ReadAllBytes(Paths.Shared("cases/formats/" + file)), file)));

    [Fact]
    public void The_shared_alerts_are_listed_and_wanted()
    {
        using var s = new Scratch();
        Assert.Empty(s.Ingest(Paths.Shared("cases/notices/alert-mail")).Failures);
        Assert.Equal(
            ["82050", "82060", "82061"],
            s.Sql("select number from catalog where status = 'wanted' and title is not null order by 1")
        );
        Assert.Equal(["82041"], s.Sql("select number from memos"));
        Assert.NotEqual(0, s.Count("cautions where root = 'DNF1' and code = 'memo_wanted'"));
    }

    private static TextPart Plain(string text) => new("plain") { Text = text };

    /// <summary>Each memo's number with the messages of its doubts, and then each fault.</summary>
    private static List<string> Read(byte[] bytes, string name = "mail.eml")
    {
        var faults = new List<string>();
        var memos = FileReader.MemosIn(name, name, bytes, SampleMemos.Extractor, faults).Select(found => found.Memo);
        return
        [
            .. memos.Select(m => string.Join(' ', [$"{m.Memo.Number}", .. m.Checks.Doubts().Select(d => d.Message)])),
            .. faults,
        ];
    }
}
