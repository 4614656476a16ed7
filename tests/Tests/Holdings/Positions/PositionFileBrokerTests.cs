using MemoPipeline.Holdings.Positions;
using MemoPipeline.Store.Answers;
using static MemoPipeline.Tests.Support.SampleMemos;

namespace MemoPipeline.Tests.Holdings.Positions;

/// <summary>The exports in ../shared/cases/positions, against the real memos that they are about.</summary>
public class PositionFileBrokerTests
{
    internal static IEnumerable<string> Exports =>
        Directory
            .GetFiles(Paths.Shared("cases/positions"))
            .Where(path => Path.GetFileName(path) is not ("spellings.csv" or "quantity-as-text.xlsx"));

    internal static void IngestReal(Scratch s, params string[] names) =>
        s.Ingest([
            .. Directory.GetFiles(Paths.Shared("memos")).Where(path => names.Contains(Path.GetFileNameWithoutExtension(path))),
        ]);

    [Fact]
    public void Each_export_gives_the_same_five_positions_once()
    {
        using var s = new Scratch();
        IngestReal(s, "49225", "49258", "49297", "49441", "USO-2020");
        Assert.All(Exports, path =>
        {
            var lines = Carry(s, path);
            Assert.All(lines, line => Assert.Null(line.Problem));
            Assert.Equal(
                [
                    "10 JAGX1 220121C00002500",
                    "-6 ISRG  220121C00333330",
                    "-3 KRG1  220121P00012500",
                    "5 USO1  220121C00002500",
                    "1 MSFT  220121P00280000",
                ],
                lines
                    .Where(line => line.Carried?.Contract.Expiration.Year == 2022)
                    .Select(line => $"{line.Carried.Quantity.Plain()} {line.Carried.NewOsi}")
            );
        });

        var spelled = Carry(s, Paths.Shared("cases/positions/spellings.csv"));
        Assert.Equal(
            [.. Enumerable.Repeat("ISRG  220121C00333330", 14), "ISRG  211008C00333330"],
            spelled.Select(line => line.Carried.NewOsi)
        );
        Assert.Equal(
            ["ISRG 01/21/2022 333.33 C", "ISRG_100821C333.33"],
            new[] { spelled[1], spelled[^1] }.Select(line => line.Carried.Symbol)
        );
        Assert.Equal(
            ["unchanged", "unchanged", "unsure", "unchanged"],
            Carry(s, Paths.Shared("cases/positions/quantity-as-text.xlsx")).Select(line => line.Status.Spelling())
        );
    }

    private static List<PositionLine> Carry(Scratch s, string path) =>
        new LedgerQueries(s.Db, includeUnreviewed: true).WithCarrier(carrier =>
            new PositionFile(File.ReadAllBytes(path))
                .Read(Day("2021-09-01"), null)
                .Select(new BookCarrier(carrier, Day("2021-09-01"), Day("2021-11-01")).Carry)
                .ToList()
        );
}
