using SharpCompress.Common;
using SharpCompress.Writers.Zip;

namespace MemoPipeline.Tests.Ingest.Intake;

public class ZipReaderTests
{
    [Theory]
    [InlineData(CompressionType.BZip2)]
    [InlineData(CompressionType.LZMA)]
    [InlineData(CompressionType.PPMd)]
    public void Another_compression_is_read_and_its_damage_is_noticed(CompressionType compression)
    {
        using var s = new Scratch();
        var zip = Zip(compression, "memos/memo.txt", SampleMail.Memo());
        Assert.Empty(s.Ingest(s.Write("sound.zip", zip)).Failures);
        zip[200] ^= 0x55;
        Assert.Matches($"checksum|{compression}", Assert.Single(s.Ingest(s.Write("damaged.zip", zip)).Failures));
        Assert.Equal(["70001|auto_approved"], s.Sql("select number, status from memos"));
    }

    [Fact]
    public void An_unknown_compression_is_not_blamed_on_the_checksum()
    {
        using var s = new Scratch();
        var zip = Zip(CompressionType.None, "memo.txt", SampleMail.Memo());
        zip[8] = zip[zip.AsSpan().IndexOf("PK\x01\x02"u8) + 10] = 97;
        var failure = Assert.Single(s.Ingest(s.Write("memos.zip", zip)).Failures);
        Assert.Contains("compression", failure);
        Assert.DoesNotContain("checksum", failure);
    }

    [Fact]
    public void A_pdf_is_found_whatever_it_is_called()
    {
        using var s = new Scratch();
        s.Ingest(
            s.Write("memos.zip", Zip(CompressionType.Deflate, "Alder Corp. Split", File.ReadAllBytes(Paths.Sample("93001"))))
        );
        Assert.Equal(["93001"], s.Sql("select number from memos"));
    }

    private static byte[] Zip(CompressionType compression, string name, byte[] bytes)
    {
        using var zip = new MemoryStream();
        using (var writer = new ZipWriter(zip, new ZipWriterOptions(compression)))
        {
            writer.Write(name, new MemoryStream(bytes), new DateTime(2026, 3, 2));
        }

        return zip.ToArray();
    }
}
