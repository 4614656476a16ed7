using MemoPipeline.Store.Upkeep;
using MemoPipeline.Training.Generating;

namespace MemoPipeline.Tests.Cli.Commands;

public class ServeCommandMailboxTests
{
    [Fact]
    public void A_mailed_memo_reaches_the_views_and_the_password_reaches_nothing()
    {
        using var s = new Scratch();
        using var server = new Dovecot();
        server.Configure(s);
        server.Deliver(SampleMail.Numbered(0));
        var harvest = MemopipeProcess.Run(s, "harvest");
        Assert.Equal((0, 1), (harvest.Exit, s.Count("memos")));

        using var serve = MemopipeProcess.Serve(s);
        server.BodiesFetched(sessions: 2);
        server.Deliver(SampleMail.Numbered(1));
        MemopipeProcess.WaitUntil(() => s.Count("memos where status = 'auto_approved'") == 2, "the second memo is in");
        Assert.DoesNotContain(Dovecot.Password, harvest.Out + harvest.Error + serve.Kill());
        Assert.All(Directory.GetFiles(s.Settings.Data, "*.db*"), file =>
            Assert.Equal(1, MemopipeProcess.Other("grep", "-q", Dovecot.Password, file).Exit)
        );
    }

    /// <summary>On PostgreSQL, a second node reads the same mailbox all the while.</summary>
    [Theory, BothEngines]
    public void Kills_lose_and_double_no_message(bool postgres)
    {
        Soak.Only();
        const int Kills = 20,
            MessagesPerKill = 100,
            Count = Kills * MessagesPerKill;
        using var s = new Scratch(postgres);
        using var server = new Dovecot();
        server.Configure(s);
        var mail = Enumerable
            .Range(0, Count)
            .Select(seed => SampleMail.Of("OCC memo", "See attached.", ("memo.pdf", MemoGenerator.Clean(seed).ToPdf())))
            .ToList();
        Assert.Equal(0, s.Count("documents"));
        using var other = postgres ? MemopipeProcess.Serve(s) : null;
        var random = new Random(1);
        for (var kill = 0; kill < Kills; kill++)
        {
            // Every other kill comes while memos are being saved, and the rest while messages are being fetched.
            var watched = kill % 2 == 1 ? "memos" : "documents where name like '%.eml'";
            var before = s.Count(watched);
            using var node = MemopipeProcess.Serve(s);
            Enumerable.Range(kill * MessagesPerKill, MessagesPerKill).ToList().ForEach(i => server.Deliver(mail[i]));
            MemopipeProcess.WaitUntil(() => s.Count(watched) > before, "work resumes");
            Thread.Sleep(random.Next(50));
        }

        using var last = MemopipeProcess.Serve(s);
        MemopipeProcess.WaitUntil(
            () => s.Count("documents where status = 'extracted'") == Count,
            "every memo is in",
            seconds: 600
        );
        Assert.Equal([$"{Count}|{Count}"], s.Sql("select count(*), count(distinct number) from memos"));
        Assert.Equal((2 * Count, Count), (s.Count("documents"), s.Count("extractions")));
        Assert.Empty(DatabaseVerifier.Problems(s.Db));
    }
}
