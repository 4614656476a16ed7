using System.Text.RegularExpressions;
using MemoPipeline.Store.Files;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using MemoPipeline.Store.Upkeep;

namespace MemoPipeline.Tests.Store.Upkeep;

public class BackupTests
{
    [Theory, BothEngines]
    public void A_backup_restores_whole(bool postgres)
    {
        using var s = Filled(postgres);
        using var restored = new Scratch();
        Backup.Write(s.Db, Path.Combine(restored.Settings.Data, Database.FileName));
        Assert.Equal(Everything(s), Everything(restored));
        Assert.Empty(DatabaseVerifier.Problems(restored.Db));
        Assert.Throws<UserErrorException>(() => Backup.Write(s.Db, Path.Combine(restored.Settings.Data, Database.FileName)));
    }

    [Fact]
    public void A_copy_to_postgresql_has_everything_and_goes_on()
    {
        using var target = new Scratch(postgres: true);
        using var source = Filled(postgres: false);
        DatabaseCopier.Copy(source.Db, target.Db);
        Assert.Equal(Everything(source), Everything(target));
        Assert.Empty(DatabaseVerifier.Problems(target.Db));
        Assert.Single(target.Db.Read(s => new MemoSearch(s).FindMemos(new LibraryFilter("93012"), 0, 5).Memos));
        Assert.Equal(15, target.IngestText(SampleMemos.SpinOff));
        Assert.Throws<UserErrorException>(() => DatabaseCopier.Copy(source.Db, target.Db));
        Assert.Equal(
            ["leases", "schemaversions"],
            target.Db.Read(s => s.Query<string>(s.Dialect.TablesSql)).Except(DatabaseCopier.Tables).Order()
        );
    }

    [Theory]
    [InlineData(false, "update blobs set content = x'00' where length(content) < 1500", "does not match its hash")]
    [InlineData(false, "update component_rows set quantity = 7 where scope = 'period' and quantity = 100", "do not follow")]
    [InlineData(true, "delete from adjustment_rows where product = 'future'", "do not follow")]
    [InlineData(true, "update heads set status = 'approved' where status = 'needs_review'", "do not follow")]
    public void Verify_finds_what_was_tampered_with(bool postgres, string sql, string problem)
    {
        using var s = Filled(postgres);
        s.Db.Write(session => session.Execute(sql));
        Assert.Contains(problem, DatabaseVerifier.Problems(s.Db)[0]);
        Assert.NotEmpty(DatabaseVerifier.Problems(s.Db));
    }

    [Theory, BothEngines]
    public void A_migration_backs_up_first_and_is_all_or_nothing(bool postgres)
    {
        using var s = Filled(postgres);
        var scripts = Migrator.Scripts(s.Db.Dialect).Append(("9998-good", "create table extra (x bigint);")).ToList();
        Assert.Contains(
            "9999-bad",
            Assert
                .Throws<UserErrorException>(() =>
                    Migrator.Upgrade(s.Db, [.. scripts, ("9999-bad", "delete from doubt_rows; not sql;")], s.Folder)
                )
                .Message
        );
        Assert.DoesNotContain("extra", s.Db.Read(session => session.Query<string>(session.Dialect.TablesSql)));
        Assert.NotEqual(0, s.Count("review_queue"));
        Assert.Single(Directory.GetFiles(s.Folder, "before-9998-good-*.db"));

        Migrator.Upgrade(s.Db, scripts, s.Folder);
        Assert.Contains(
            "newer version",
            Assert.Throws<UserErrorException>(() => DatabaseFactory.Open(s.Settings.Data, s.Settings.Database)).Message
        );
    }

    [Fact]
    public void A_database_from_a_newer_version_is_left_untouched()
    {
        using var s = new Scratch();
        s.Db.Write(session =>
            session.Execute("insert into schemaversions (scriptname, applied) values ('9999-future', '2099-01-01')")
        );
        var path = Path.Combine(s.Folder, "newer", Database.FileName);
        Backup.Write(s.Db, path);
        var before = File.ReadAllBytes(path);
        Assert.Throws<UserErrorException>(() => DatabaseFactory.Open(Path.GetDirectoryName(path)));
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void A_font_that_many_pdfs_embed_is_stored_once_and_each_comes_back_whole()
    {
        using var s = new Scratch();
        var font = new byte[300_000];
        new Random(1).NextBytes(font);
        var files = Enumerable
            .Range(0, 5)
            .Select(i =>
                (byte[])[.. Encoding.ASCII.GetBytes($"%PDF-{i} stream"), .. font, .. Encoding.ASCII.GetBytes($"endstream {i}")]
            )
            .ToList();
        var stored = s.Db.Write(session =>
            files.ConvertAll(bytes =>
                new FileQueue(session).Receive(new IncomingFile("a.pdf", "test", new OriginalFile(bytes))).File
            )
        );
        Assert.Equal(files, s.Db.Read(session => stored.ConvertAll(file => OriginalFile.Load(session, file.Parts))));
        Assert.InRange(Numbers.ParseInt(s.Sql("select sum(length(content)) from blobs")[0]), font.Length, font.Length + 500);
    }

    [Theory, BothEngines]
    public void The_documented_queries_run_and_find_something(bool postgres)
    {
        using var s = Filled(postgres);
        var queries = DocumentedQueries();
        Assert.Equal(10, queries.Count);
        Assert.All(queries, query => Assert.NotEmpty(s.Sql(query)));
    }

    internal static List<string> DocumentedQueries() =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Path.Combine(Paths.Repository, "docs/sql.md")),
                    "```sql\n(.*?)```",
                    RegexOptions.Singleline
                )
                .Select(m => m.Groups[1].Value),
        ];

    /// <summary>The samples, a listing, a failed file and one analyst's correction.</summary>
    internal static Scratch Filled(bool postgres)
    {
        var s = new Scratch(postgres);
        s.Ingest(
            Paths.Samples,
            s.Write("empty.pdf", ""),
            s.Write("listing.csv", "number,post date,title\n93999,Jun-16-2026,Alder - Reverse Split Option Symbol: AB\n")
        );
        s.Decide(11, Verdict.Approve, MemoJson.Read<Memo>(MemoJson.Write(s.Terms(11)).Swap("220137501", "22013T501")));
        return s;
    }

    private static List<string> Everything(Scratch s) =>
        [.. PublicViews.Names.SelectMany(view => s.Sql($"select * from {view}").Order(StringComparer.Ordinal))];
}
