using System.Text.Json.Nodes;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>The real files in ../shared/exports and the cases in ../shared/cases/books, with no memo on file.</summary>
public class PositionFileExportTests
{
    [Fact]
    public void Each_real_export_is_read_whole_with_no_row_unsure() =>
        Assert.All(
            File.ReadLines(Paths.Shared("exports/positions.expected.jsonl")).Select(line => JsonNode.Parse(line)),
            expected =>
                Assert.Equal(
                    expected["positions"].AsArray().Select(position => $"{position[1]} {position[0]}").Order(),
                    Read($"exports/{expected["file"]}", (string)expected["from"]).Order()
                )
        );

    [Fact]
    public void A_funds_trades_get_their_signs_from_their_codes()
    {
        var trades = File.ReadLines(Paths.Shared("exports/yieldmax_intraday.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[2].Contains(' '));
        Assert.Equal(
            trades.Select(cells => $"{(cells[3][0] == 'S' ? "-" : "")}{cells[4]} {cells[2].Replace(" ", "")}"),
            Read("exports/yieldmax_intraday.csv", "2025-08-22")
        );
    }

    [Theory]
    [InlineData("exports/ofx_invstmt.ofx", "2005-01-03", "unreadable")]
    [InlineData("cases/books/fund-holdings.csv", "2024-02-20", "-130 75 200")]
    [InlineData("cases/books/side-codes.csv", "2024-02-20", "-180 180 60 -60")]
    [InlineData("cases/books/flag-as-root.csv", "2024-02-20", "2 -1")]
    [InlineData("cases/books/placeholder-ticker.csv", "2024-02-20", "60 -60")]
    [InlineData("cases/books/time-in-description.csv", "2024-02-20", "4 -1 2")]
    [InlineData("cases/books/title-as-contract.csv", "2024-02-20", "2 -2")]
    [InlineData("cases/books/isin-as-option.xml", "2024-02-20", "-2")]
    [InlineData("cases/books/index-weeklys.csv", "2024-02-20", "1 unsure unsure")]
    [InlineData("cases/books/futures-options.csv", "2024-02-20", "-1")]
    [InlineData("cases/books/flex-futures-option.xml", "2024-02-20", "2 1 4")]
    [InlineData("cases/books/expiry-row.csv", "2024-02-20", "-2 2 -1")]
    [InlineData("cases/books/month-and-year.csv", "2014-06-12", "-3 3 2")]
    [InlineData("cases/books/trade-dates.csv", "2026-05-01", "10 -4 -3 1 2")]
    [InlineData("cases/books/flex-daily.xml", "2026-03-02", "10")]
    [InlineData("cases/books/flex-daily-across.xml", "2026-03-02", "10")]
    [InlineData("cases/books/flex-eurex.xml", "2026-03-02", "10")]
    [InlineData("cases/books/x-hidden-sheet.xlsx", "2026-03-02", "10 unsure")]
    [InlineData("cases/books/flex-empty.xml", "2026-03-02", "")]
    public void Each_case_gives_its_quantities(string path, string day, string expected) =>
        Assert.Equal(expected, string.Join(' ', Read(path, day).Select(line => line.Split(' ')[0])));

    private static IEnumerable<string> Read(string path, string day) =>
        new PositionFile(File.ReadAllBytes(Paths.Shared(path)))
            .Read(Day(day), null)
            .Select(new BookCarrier(new TermsLookup(MemoryArchive.Of()).Carrier, Day(day), Day(day)).Carry)
            .Where(line => line.Status != PositionStatus.NotAnOption)
            .Select(line =>
                line.Status is PositionStatus.Unsure or PositionStatus.Unreadable
                    ? $"{line.Status.Spelling()} {line.Note}"
                    : $"{line.Carried.Quantity.Plain()} {line.Carried.NewOsi.Replace(" ", "")}"
            );
}
