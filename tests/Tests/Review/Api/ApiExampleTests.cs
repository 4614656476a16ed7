using System.Text.Json.Nodes;
using MemoPipeline.Review.Api;

namespace MemoPipeline.Tests.Review.Api;

public class ApiExampleTests
{
    [Fact]
    public async Task Every_route_has_an_example_whose_reply_has_the_keys_of_the_real_one()
    {
        using var s = new Scratch();
        s.Ingest(Paths.Samples);
        using var site = new TestSite(s);
        using var client = site.Client();
        var paths = JsonNode.Parse(await client.GetStringAsync("/openapi/v1.json"))["paths"].AsObject();
        var routes = paths.SelectMany(
            path => path.Value.AsObject(),
            (path, method) => $"{method.Key.ToUpperInvariant()} {path.Key}"
        );
        Assert.Equal(routes.Order(), ApiExample.All.Select(example => $"{example.Method} {example.Route}").Order());
        foreach (var example in ApiExample.All)
        {
            using var request = new HttpRequestMessage(new HttpMethod(example.Method), example.Request);
            request.Content = example.Body is null ? null : new StringContent(example.Body);
            var reply = await (await client.SendAsync(request)).EnsureSuccessStatusCode().Content.ReadAsStringAsync();
            Assert.Equal(KeysOf(JsonNode.Parse(reply), ""), KeysOf(example.Reply, ""));
        }
    }

    private static IEnumerable<string> KeysOf(JsonNode node, string path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => KeysOf(member.Value, $"{path}/{member.Key}")),
            JsonArray { Count: > 0 } items => KeysOf(items[0], path),
            _ => [path],
        };
}
