using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Files;
using Npgsql;

namespace MemoPipeline.Tests.Cli.Commands;

/// <summary>These restart the PostgreSQL server, so nothing else may run meanwhile.</summary>
[CollectionDefinition(nameof(ServeCommandClusterTests), DisableParallelization = true)]
[Collection(nameof(ServeCommandClusterTests))]
public class ServeCommandClusterTests
{
    private static readonly int Count = 200 + Soak.Of(2800);

    [Theory]
    [InlineData("a node is killed")]
    [InlineData("the database restarts")]
    public void Two_nodes_share_a_backlog_and_lose_nothing_when(string mishap)
    {
        if (mishap == "the database restarts")
        {
            Soak.Only();
        }

        using var s = new Scratch(postgres: true);
        var restart = Environment.GetEnvironmentVariable("TEST_POSTGRES_RESTART");
        Assert.SkipWhen(
            mishap == "the database restarts" && restart is null,
            "TEST_POSTGRES_RESTART does not give a command that restarts the server."
        );
        using var first = MemopipeProcess.Serve(s);
        using var second = MemopipeProcess.Serve(s);
        s.Db.Write(session =>
            Enumerable
                .Range(0, Count)
                .ToList()
                .ForEach(seed =>
                    new FileQueue(session).Receive(
                        new IncomingFile($"{seed}.txt", "test", new OriginalFile(MemoGenerator.Clean(seed).ToBytes()))
                    )
                )
        );
        MemopipeProcess.WaitUntil(
            () => first.Log.Contains("\"Fate\"") && second.Log.Contains("\"Fate\""),
            "both nodes have worked"
        );

        if (mishap == "a node is killed")
        {
            first.Kill();
        }
        else
        {
            Assert.Equal(0, MemopipeProcess.Other("sh", "-c", restart).Exit);
            NpgsqlConnection.ClearAllPools();
        }

        Assert.True(s.Count("memos") < Count, "The backlog was done before the mishap.");
        ServeCommandCrashTests.AssertAllInOnce(s, Count);
        Assert.False(second.HasExited);
    }

    [Fact]
    public async Task A_sign_in_on_one_node_holds_on_another()
    {
        using var s = new Scratch(postgres: true);
        new Credentials(s.Db).Save("analyst", Role.Analyst, TestSite.Password, Actors.CommandLine);
        using var first = new TestSite(s);
        using var second = new TestSite(s);
        using var browser = await first.SignInAsync("analyst");
        Assert.Contains(">analyst</a>", await browser.GetStringAsync(second.Address + "/dashboard"));
    }
}
