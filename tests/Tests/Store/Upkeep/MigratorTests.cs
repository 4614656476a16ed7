using System.Data.Common;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Dapper;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Upkeep;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace MemoPipeline.Tests.Store.Upkeep;

/// <summary>Each fixture was made by its release, from the samples, with a correction, an account and what else the release could store.</summary>
public class MigratorTests
{
    [Theory, BothEngines]
    public void The_database_of_release_1_0_opens_whole(bool postgres)
    {
        using var s = new Scratch(postgres);
        Restore(s).Dispose();
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
        Assert.Equal(
            ["approved|1", "auto_approved|10", "needs_review|1"],
            s.Sql("select status, count(*) from memos group by 1 order by 1")
        );
        Assert.Equal(["220137501|22013T501"], s.Sql("select old_value, new_value from history where path is not null"));
        Assert.Equal("22013T501", new LedgerQueries(s.Db).Terms("WKZP1", SampleMemos.Day("2026-06-01")).Deliverables[1].Cusip);
        Assert.Equal(93001, s.Db.Read(session => StoredExtractions.Load(session, 1)).Extraction.Memo.Number);
        Assert.NotNull(new Credentials(s.Db).SignIn("fixture", "fixture password"));
        Assert.Equal(1, s.Models.Current().Id);
        Assert.Equal(MemoStatus.AutoApproved, s.Head(s.IngestText(SampleMemos.SpinOff)).Status);
    }

    [Theory, BothEngines]
    public void The_database_of_release_1_1_opens_whole(bool postgres)
    {
        using var s = new Scratch(postgres);
        Restore(s, "release-1.1").Dispose();
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
        Assert.Equal(
            ["approved|1", "auto_approved|11", "needs_review|1"],
            s.Sql("select status, count(*) from memos group by 1 order by 1")
        );
        Assert.Equal(["accepted"], s.Sql("select state from wordings"));
        Assert.Equal(["log_started|1", "terms_found|12"], s.Sql("select action, count(*) from audit_log group by 1 order by 1"));
        Assert.Equal(["ALDW1|differs", "KTDC1|not_in_reference"], s.Sql("select root, kind from breaks order by 1"));
        Assert.Equal(["KTDC1"], s.Sql("select root from book_roots"));
        Assert.Contains(new LedgerQueries(s.Db).Terms("WKZP1", SampleMemos.Day("2026-07-01")).Cautions, c => c.Memo == 93200);
        Assert.NotNull(new Credentials(s.Db).SignIn("fixture", "fixture password"));
    }

    [Theory, BothEngines]
    public void The_database_of_release_1_2_opens_whole(bool postgres)
    {
        using var s = new Scratch(postgres, new ReviewPolicy(FourEyes: true));
        Restore(s, "release-1.2").Dispose();
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
        Assert.Equal(["93004|", "93012|second"], s.Sql("select distinct memo_number, assigned_to from review_queue order by 1"));
        Assert.Equal(["WKZP1|brokerToBroker"], s.Sql("select root, kind from notices where memo_number = 93014"));
        Assert.Equal(["A comment."], s.Sql("select note from history where action = 'commented'"));
        Assert.Equal(["second"], s.Sql("select actor from audit_log where subject = 'memo 93011'"));
        Assert.Equal("2026-04-30", s.Db.Read(session => new SavedBooks(session).Named("Main")).HeldOn);
        Assert.Equal(MemoStatus.Rejected, s.Decide(5, Verdict.Confirm, actor: "second").Status);
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }

    [Theory]
    [InlineData("release-1.0", false)]
    [InlineData("release-1.0", true)]
    [InlineData("release-1.1", false)]
    [InlineData("release-1.2", false)]
    [InlineData("release-1.2", true)]
    [InlineData("preview-1.2", false)]
    [InlineData("preview-1.2", true)]
    [InlineData("release-1.1", true)]
    public void Each_released_view_keeps_its_columns_in_order_and_its_rows(string release, bool postgres)
    {
        using var s = new Scratch(postgres);
        List<(string View, string[] Columns, long Rows)> before;
        using (var old = Restore(s, release))
        {
            before = [.. ViewsOf(old).Select(view => (view, Columns(old, view), Rows(old, view)))];
        }

        Assert.NotEmpty(before);
        foreach (var (view, columns, rows) in before)
        {
            var now = s.Db.Read(session =>
            {
                using var reader = session.Read($"select * from {view}");
                return Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
            });
            Assert.Equal(columns, now.Take(columns.Length));
            Assert.Equal(rows, s.Count(view));
        }
    }

    [Theory, BothEngines]
    public void What_release_1_0_set_aside_is_tried_again(bool postgres)
    {
        using var s = new Scratch(postgres);
        using (var old = Restore(s))
        {
            old.Execute(
                """
                insert into files (sha256, parts, name, source, size, received_at, status, error, attempts)
                select 'stranded', parts, 'stranded.pdf', 'test', size, received_at, 'failed', 'Set aside after 3 attempts.', 3
                from files where id = 1
                """
            );
        }

        Assert.Equal(1, s.Ingest().Count(IngestOutcome.Copy));
        Assert.Equal(["extracted"], s.Sql("select status from documents where name = 'stranded.pdf'"));
    }

    [Theory, BothEngines]
    public void Reprocessing_the_memos_of_release_1_0_changes_no_term_and_adds_their_notices(bool postgres)
    {
        using var s = new Scratch(postgres);
        Restore(s).Dispose();
        var results = new Reprocessor(s.Db, s.Models, apply: true).Run(Enumerable.Range(1, 12).Select(id => (long)id));
        var changes = results.SelectMany(result => result.Changes).ToList();
        Assert.All(changes, change => Assert.StartsWith("/notices/", change.Path.Text));
        Assert.Equal(["tenderOffer"], s.Sql("select kind from notices where kind = 'tenderOffer' and basis = 'memo'"));
        Assert.Equal(11, s.Count("memos where status in ('approved', 'auto_approved')"));
    }

    [Theory, BothEngines]
    public async Task A_split_that_release_1_0_erased_comes_back_and_the_change_feed_says_so(bool postgres)
    {
        using var s = new Scratch(postgres);
        Restore(s, "release-1.0-two-splits").Dispose();
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
        Assert.Equal(["auto_approved", "needs_review"], s.Sql("select status from memos order by number"));
        using var site = new TestSite(s);
        using var client = site.Client();
        var feed = JsonNode.Parse(await client.GetStringAsync("/api/changes"))["items"].AsArray();
        Assert.Equal(
            ["94001 corrected", "94500 withdrawn"],
            feed.TakeLast(2).Select(c => $"{c["memo"]["number"]} {c["change"]}").Order()
        );
    }

    private static List<string> ViewsOf(DbConnection old) =>
        [
            .. old.Query<string>(
                old is SqliteConnection
                    ? "select name from sqlite_master where type = 'view'"
                    : "select viewname from pg_views where schemaname = 'public'"
            ),
        ];

    private static long Rows(DbConnection old, string view) => old.ExecuteScalar<long>($"select count(*) from {view}");

    private static string[] Columns(DbConnection old, string view)
    {
        using var reader = old.ExecuteReader($"select * from {view}");
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }

    /// <summary>Puts the fixture in place, and connects to it without upgrading it.</summary>
    private static DbConnection Restore(Scratch s, string fixture = "release-1.0")
    {
        var name = fixture + (s.Settings.Database is null ? ".db.gz" : ".postgres.sql.gz");
        using var packed = new GZipStream(
            File.OpenRead(Path.Combine(Paths.Repository, "tests/Tests/Fixtures", name)),
            CompressionMode.Decompress
        );
        Directory.CreateDirectory(s.Settings.Data);
        if (s.Settings.Database is { } server)
        {
            var connection = new NpgsqlConnection($"{server};Pooling=false");
            connection.Execute(new StreamReader(packed).ReadToEnd());
            return connection;
        }

        var path = Path.Combine(s.Settings.Data, Database.FileName);
        using (var file = File.Create(path))
        {
            packed.CopyTo(file);
        }

        return new SqliteConnection($"Data Source={path};Pooling=false");
    }
}
