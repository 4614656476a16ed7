using DuckDB.NET.Data;
using MemoPipeline.Tables;

namespace MemoPipeline.Tests.Tables;

/// <summary>DuckDB reads the files back. It shares no code with the library that writes them.</summary>
public class ParquetTableTests
{
    [Fact]
    public void Decimals_are_exact_days_are_dates_and_an_empty_column_keeps_its_type()
    {
        using var s = new Scratch();
        var path = Path.Combine(s.Folder, "table.parquet");
        using (var file = File.Create(path))
        {
            string[] columns = ["cusip", "quantity", "memo_number", "valid_from", "valid_to", "", "cusip"];
            object[][] rows =
            [
                ["002824100", -123456789.333333333333m, 70001m, "2026-03-10", null, "x", "a"],
                [null, 0.1m, null, null, null, null, "b"],
            ];
            Assert.Equal(2, TableWriter.Write(file, TableFormat.Parquet, "table", columns, rows));
        }

        Assert.Equal(
            [
                "cusip_1 VARCHAR",
                "quantity DECIMAL(38,18)",
                "memo_number BIGINT",
                "valid_from DATE",
                "valid_to DATE",
                "column_6 VARCHAR",
                "cusip VARCHAR",
            ],
            Query($"select column_name || ' ' || column_type from (describe from '{path}')")
        );
        Assert.Equal(
            ["002824100 -123456789.333333333333000000 70001 2026-03-10", "0.100000000000000000"],
            Query($"select concat_ws(' ', cusip_1, quantity, memo_number, valid_from, valid_to) from '{path}'")
        );
    }

    [Fact]
    public void Export_and_positions_write_it()
    {
        using var s = new Scratch();
        s.IngestText(SampleMemos.SpinOff);
        var (view, carried) = (Path.Combine(s.Folder, "view.parquet"), Path.Combine(s.Folder, "carried.parquet"));
        var book = s.Write("book.csv", "Symbol,Qty\n.ALDW261218C10,-4");
        Assert.Equal(0, MemopipeProcess.Run(s, "export", "adjustments", "--format", "parquet", "-o", view).Exit);
        Assert.Equal(
            0,
            MemopipeProcess.Run(s, "positions", book, "--from", "2026-03-02", "--to", "2026-04-01", "-o", carried).Exit
        );
        Assert.Equal(["ALDW1 2026-03-11"], Query($"select new_root || ' ' || (effective_date + 1) from '{view}'"));
        Assert.Equal([".ALDW1261218C10"], Query($"select new_symbol from '{carried}' where new_quantity + 4 = 0"));
    }

    private static List<string> Query(string sql)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(reader.GetString(0));
        }

        return rows;
    }
}
