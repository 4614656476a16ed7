using System.Text.Json.Nodes;
using MemoPipeline.Tests.Extract.Reading;

namespace MemoPipeline.Tests.Cli;

public class ProgramTests
{
    [Fact]
    public void Extract_prints_a_line_for_each_file_and_stores_nothing()
    {
        using var s = new Scratch();
        var run = MemopipeProcess.Run(s, "extract", s.Write("a.pdf", ""), "missing.txt", Paths.Sample("93011"));
        var lines = run.Out.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)).ToList();
        Assert.Equal((1, 3, false), (run.Exit, lines.Count, Directory.Exists(s.Settings.Data)));
        Assert.Equal(("The file is empty.", "missing.txt"), ((string)lines[0]["error"], (string)lines[1]["file"]));
        Assert.Equal(
            (1, true, "22013T501"),
            (
                (int)lines[2]["format"],
                (bool)lines[2]["review"]["required"],
                (string)lines[2]["review"]["reasons"][0]["suggestion"]
            )
        );
        Assert.Equal(
            ["confidence", "text", "start", "end", "page", "boxes"],
            lines[2]["evidence"]["/number"].AsObject().Select(m => m.Key)
        );
    }

    [Theory]
    [InlineData("frobnicate")]
    [InlineData("ingest")]
    [InlineData("ingest a --nonsense")]
    [InlineData("terms AB --as-of someday")]
    [InlineData("value AB --price 13")]
    [InlineData("value AB --price AB=1 AB=2")]
    [InlineData("export secrets")]
    [InlineData("harvest --from 9 --to 3")]
    public void Wrong_usage_exits_with_2(string line)
    {
        using var s = new Scratch();
        var run = MemopipeProcess.Run(s, line.Split(' '));
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains("--help", run.Error);
    }

    [Fact]
    public void The_real_memos_answer_as_their_text_says()
    {
        using var s = new Scratch();
        Assert.Equal(0, MemopipeProcess.Run(s, "ingest", Paths.Shared("memos")).Exit);
        Assert.StartsWith("0 new memos", MemopipeProcess.Run(s, "ingest", Paths.Shared("memos")).Out);
        Assert.Equal(
            ["IRWD|100|46333X108", "CYCN|10|23255M105"],
            s.Sql("select symbol, quantity, cusip from deliverables where root = 'IRWD1'")
        );
        Assert.Contains("33 JAGX + cash in lieu of 0.3333 JAGX (pending)", Ask("terms", "JAGX1", "--as-of", "2021-09-10"));
        Assert.Contains("33 JAGX + $0.87 cash", Ask("terms", "JAGX1", "--as-of", "2021-09-16"));

        var value = JsonNode.Parse(Ask("value", "IRWD1190517C00015000", "--price", "IRWD=13", "--price", "CYCN=30", "--json"));
        Assert.Equal(
            (1500, 1600, 100),
            ((decimal)value["exerciseCost"], (decimal)value["deliverableValue"], (decimal)value["intrinsicValue"])
        );

        string[] held =
        [
            ".ISRG211015C200",
            ".VMIN170616C20.5",
            ".RPAI211119C15",
            ".OXFD210618C20",
            ".4SPX211018P3925",
            ".4SPX211018P3930",
        ];
        var carried = Ask(
            "positions",
            s.Write("held.csv", $"symbol,quantity\n{string.Join(",1\n", held)},1"),
            "--from",
            "2017-01-01",
            "--to",
            "2021-12-31"
        );
        Assert.Equal(
            [
                ".ISRG211015C66.67 3",
                ".VMIN170616C10.58 1",
                ".KRG1211119C15 1",
                ".OXFD210319C20 1",
                ".SPXW211018P3925 1",
                ".4SPX211018P3930 1",
            ],
            carried.TrimEnd().Split('\n').Skip(1).Select(line => string.Join(' ', line.Split(',')[2..4]))
        );

        Assert.Equal(
            (1, 0),
            (s.Count("pending_changes where root = 'XLNX' and new_root = 'AMD1'"), s.Count("contract_terms where root = 'AMD1'"))
        );
        Assert.Equal(1, MemopipeProcess.Run(s, "terms", "AMD1", "--include-unreviewed").Exit);

        string Ask(params string[] arguments) => MemopipeProcess.Run(s, [.. arguments, "--include-unreviewed"]).Out;
    }

    [Fact]
    public void An_export_never_overwrites_the_database_and_an_empty_file_does_not_verify()
    {
        using var s = new Scratch();
        var database = s.Write($"data/{Database.FileName}", "");
        Assert.Equal(1, MemopipeProcess.Run(s, "verify").Exit);

        s.Ingest(Paths.Sample("93001"));
        Assert.Equal(1, MemopipeProcess.Run(s, "export", "memos", "-o", database).Exit);
        Assert.Equal(93001, (int)JsonNode.Parse(MemopipeProcess.Run(s, "export", "memos", "--format", "jsonl").Out)["number"]);
    }

    [Fact]
    public void Without_tesseract_a_scan_fails_with_what_to_install()
    {
        using var s = new Scratch();
        var scan = s.Write("scan.pdf", DocumentReaderTests.ScanOf(Paths.Sample("93003"), s));
        var run = MemopipeProcess.Start(s, ["extract", scan], new() { ["PATH"] = s.Folder }).Finish();
        Assert.Equal(1, run.Exit);
        Assert.Contains("tesseract-ocr and poppler-utils", run.Out);
    }

    [Fact]
    public void Harvest_is_off_until_asked_and_says_when_it_is_blocked()
    {
        using var s = new Scratch();
        using var occ = new StandInOcc { Trouble = _ => SiteFault.Forbidden };
        var off = MemopipeProcess.Start(s, ["harvest"], new() { ["MEMOPIPE_OCC__URL"] = occ.Address }).Finish();
        Assert.Equal((1, 0), (off.Exit, occ.Requests.Count));

        var run = MemopipeProcess.Run(s, "harvest", "--occ", occ.Address, "--from", "10000", "--to", "10050");
        Assert.Equal((1, 1), (run.Exit, occ.Requests.Count));
        Assert.Contains("blocked", run.Error);
        Assert.Contains("consent", run.Error);
    }

    [Fact]
    public void Serve_refuses_other_machines_until_there_is_an_account()
    {
        using var s = new Scratch();
        var run = MemopipeProcess.Run(s, "serve", "--urls", "http://0.0.0.0:0");
        Assert.Equal(1, run.Exit);
        Assert.Contains("users add", run.Error);
        Assert.Equal(0, MemopipeProcess.Start(s, ["users", "add", "Admin", "--role", "admin"]).Finish("a long password\n").Exit);
        Assert.Equal("admin\tadmin\n", MemopipeProcess.Run(s, "users", "list").Out);
    }

    [Fact]
    public void A_full_disk_gives_a_clear_error_and_damages_nothing()
    {
        using var s = new Scratch();
        Directory.CreateDirectory(s.Settings.Data);
        Assert.SkipWhen(
            MemopipeProcess.Other(Paths.Program("mount"), "-t", "tmpfs", "-o", "size=2m", "tmpfs", s.Settings.Data).Exit != 0,
            "A small file system cannot be mounted here."
        );
        try
        {
            var folder = Path.Combine(s.Folder, "in");
            MemoGenerator.WriteFolder(folder, 0, 200, damaged: false, LabelSpelling.Known);
            var run = MemopipeProcess.Run(s, "ingest", folder);
            Assert.Equal(1, run.Exit);
            Assert.Matches("(?m)^The disk that holds .* is full", run.Error);

            MemopipeProcess.Other("mount", "-o", "remount,size=100m", s.Settings.Data);
            Assert.Equal(0, MemopipeProcess.Run(s, "ingest", folder).Exit);
            Assert.Equal(("ok\n", 200), (MemopipeProcess.Run(s, "verify").Out, s.Count("memos")));
        }
        finally
        {
            MemopipeProcess.Other("umount", "--lazy", s.Settings.Data);
        }
    }
}
