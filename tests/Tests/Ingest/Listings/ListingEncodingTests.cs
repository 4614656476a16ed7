using MemoPipeline.Ingest.Listings;

namespace MemoPipeline.Tests.Ingest.Listings;

public class ListingEncodingTests
{
    [Theory]
    [InlineData(1252, "Société Générale’s São João – Merger")]
    [InlineData(1251, "Birch’s Tools – Merger")]
    [InlineData(932, "Birch’s Tools - Merger")]
    [InlineData(936, "Birch’s Tools - Merger")]
    [InlineData(949, "Birch’s “Tools” - Merger")]
    [InlineData(950, "Birch’s Tools – Merger")]
    public void An_english_title_is_read_in_any_of_these_code_pages(int codePage, string title) =>
        Assert.Equal(title, Assert.Single(ListingReader.Read(Saved(codePage, title)).Entries).Title);

    [Theory]
    [InlineData(1251, "ОАО Берёза - Merger")]
    [InlineData(866, "ОАО Берёза - Merger")]
    [InlineData(20866, "ОАО Береза - Merger")]
    [InlineData(932, "株式会社さくら - Merger")]
    [InlineData(936, "桦木工具 - Merger")]
    [InlineData(949, "자작나무 - Merger")]
    public void A_title_that_would_be_garbled_is_refused(int codePage, string title) =>
        Assert.Contains("code page", Assert.Throws<UserErrorException>(() => ListingReader.Read(Saved(codePage, title))).Message);

    private static byte[] Saved(int codePage, string title) =>
        CodePagesEncodingProvider
            .Instance.GetEncoding(codePage)
            .GetBytes($"Number,Post Date,Title\r\n70001,03/02/2026,{title}\r\n");
}
