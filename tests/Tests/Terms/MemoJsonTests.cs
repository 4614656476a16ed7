using CsCheck;

namespace MemoPipeline.Tests.Terms;

public class MemoJsonTests
{
    [Fact]
    public void Terms_survive_json_without_loss() =>
        Gen.Int[0, 50_000]
            .Holds(seed =>
            {
                var memo = MemoGenerator.Clean(seed).Truth with { Ratio = 0.1234567890123456789012345678m };
                Assert.Equal(memo.Flatten(), MemoJson.Read<Memo>(MemoJson.Write(memo)).Flatten());
            });
}
