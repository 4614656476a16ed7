namespace MemoPipeline.Tests.Store.Engine;

public class SessionTests
{
    [Theory, BothEngines]
    public void A_list_of_keys_may_be_of_any_length_and_its_text_stays_text(bool postgres)
    {
        using var s = new Scratch(postgres);
        string[] stored = ["a\"b", "c\\", "'); --", "\u00e9\U0001f600", "007", "[1]"];
        s.Db.Write(session => Array.ForEach([.. stored, "7", "c"], name => new Marks(session).Set(name, "kept")));
        List<string> Found(IEnumerable<string> keys) =>
            s.Db.Read(session => session.QueryEach<string, string>("select name from marks where name in @keys", keys));

        var asked = Enumerable.Range(0, 40_000).Select(i => $"absent {i}").Concat(stored).Concat(stored);
        Assert.Equal(stored.Order(StringComparer.Ordinal), Found(asked).Order(StringComparer.Ordinal));
        Assert.Empty(Found([]));
    }
}
