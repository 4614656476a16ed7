using System.Text.Json;
using MemoPipeline.Operations.Configuration;

namespace MemoPipeline.Tests.Operations.Configuration;

public class SettingsLoaderTests
{
    [Fact]
    public void Flags_beat_the_environment_which_beats_the_file()
    {
        using var s = new Scratch();
        s.Write(
            "memopipe.json",
            Encoding.Unicode.GetBytes(
                """
                { // a comment
                  "Review": { "auditPercent": 5, "claimMinutes": 1, "threshold": 0.5, }, "inbox": { "folders": "in" } }
                """
            )
        );
        var environment = new Dictionary<string, string>
        {
            ["MEMOPIPE_DATA"] = s.Folder,
            ["MEMOPIPE_REVIEW__CLAIMMINUTES"] = "2",
            ["MEMOPIPE_REVIEW__THRESHOLD"] = "0.6",
        };
        var settings = SettingsLoader.Load(null, null, flags => flags.Review.Threshold = 0.7, environment);
        Assert.Equal(
            (5, 2, 0.7, false),
            (settings.Review.AuditPercent, settings.Review.ClaimMinutes, settings.Review.Threshold, settings.Occ.Enabled)
        );
        Assert.Equal([Path.GetFullPath("in")], settings.Inbox.Folders);
    }

    [Theory]
    [InlineData("""{"review": {"treshold": 0.5}}""", "review.treshold")]
    [InlineData("""{"review": {"threshold": "0,5"}}""", "review.threshold")]
    [InlineData("""{"review": {"threshold": 90}}""", "review.threshold")]
    [InlineData("""{"occ": {"enabled": "yes"}}""", "true or false")]
    [InlineData("""{"occ": {"schedule": "hourly"}}""", "occ.schedule")]
    [InlineData("""{"occ": true}""", "a group of settings")]
    [InlineData("""{"webhooks": [{"name": "a", "url": "http://127.0.0.1/"}]}""", "webhooks.0.secret")]
    [InlineData("""{"review": """, "cannot be read")]
    public void A_wrong_setting_is_named(string json, string named)
    {
        using var s = new Scratch();
        Assert.Contains(
            named,
            Assert.Throws<UserErrorException>(() => SettingsLoader.Load(s.Folder, s.Write("settings.json", json))).Message
        );
    }

    [Fact]
    public void Every_setting_is_documented()
    {
        var manual = File.ReadAllText(Path.Combine(Paths.Repository, "docs/operator.md"));
        var names =
            from section in typeof(Settings).GetProperties()
            where section.PropertyType.Namespace == typeof(Settings).Namespace
            from setting in section.PropertyType.GetProperties()
            select $"`{JsonNamingPolicy.CamelCase.ConvertName(section.Name)}.{JsonNamingPolicy.CamelCase.ConvertName(setting.Name)}`";
        Assert.All(names, name => Assert.Contains(name, manual));
    }
}
