using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Http;

namespace MemoPipeline.Tests.Support;

internal enum SiteFault
{
    None,
    TooManyRequests,
    ServerError,
    Reset,
    Stall,
    CutBody,
    CutPdf,
    HtmlPage,
    Empty,
    Redirect,
    Forbidden,
    Challenge,
    Unauthorized,
    CorruptCompression,
}

internal sealed record RecordedRequest(string Path, int? Number, string UserAgent, long Timestamp);

/// <summary>A stand-in for OCC's site, built from what is known of it: memos by number, the feed, and the search with its export.</summary>
internal sealed class StandInOcc : IDisposable
{
    private readonly ConcurrentDictionary<int, (byte[] Pdf, string Title, DateOnly Posted, DateOnly? Effective)> published =
        new();
    private readonly LoopbackServer server;
    private List<int> lastSearch = [];

    public StandInOcc() => server = new LoopbackServer(AnswerAsync);

    public string Address => server.Address;
    public ConcurrentQueue<RecordedRequest> Requests { get; } = new();
    public Func<RecordedRequest, SiteFault> Trouble { get; set; } = _ => SiteFault.None;
    public Func<int, bool> InFeed { get; set; } = _ => true;
    public int FeedLength { get; set; } = 50;

    /// <summary>Publishes a generated memo, whose number is 10,000 more than its seed.</summary>
    public int Publish(int seed, DateOnly? posted = null, Action<MemoSheet> kind = null)
    {
        var memo = MemoGenerator.Clean(seed, kind: kind);
        published[memo.Truth.Number.Value] = (
            memo.ToPdf(),
            string.Join(' ', memo.Sheet.Subject),
            posted ?? memo.Truth.Date.Value,
            memo.Truth.FirstEffectiveDate()
        );
        return memo.Truth.Number.Value;
    }

    public void Dispose() => server.Dispose();

    private static string Us(DateOnly? date) => date?.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    private async Task AnswerAsync(HttpContext context)
    {
        var response = context.Response;
        var request = new RecordedRequest(
            context.Request.Path,
            int.TryParse(context.Request.Query["number"], out var n) ? n : null,
            context.Request.Headers.UserAgent,
            TimeProvider.System.GetTimestamp()
        );
        Requests.Enqueue(request);
        var body = request.Path switch
        {
            "/infomemos" => published.GetValueOrDefault(n).Pdf,
            "/infomemo-rss" => Encoding.UTF8.GetBytes(Feed()),
            "/infomemo/search-memo" => await SearchAsync(context),
            "/infomemo/exportmemo" => Encoding.UTF8.GetBytes(Export()),
            _ => null,
        };
        var mishap = Trouble(request);
        (response.StatusCode, body) = mishap switch
        {
            SiteFault.TooManyRequests => (429, []),
            SiteFault.ServerError => (502, []),
            SiteFault.Unauthorized => (401, []),
            SiteFault.Forbidden => (403, []),
            SiteFault.Redirect => (302, []),
            SiteFault.Empty => (200, []),
            SiteFault.Challenge => (503, "<html><head><title>Just a moment...</title></head></html>"u8.ToArray()),
            SiteFault.HtmlPage => (200, "<html><body>Please try later</body></html>"u8.ToArray()),
            SiteFault.CutPdf when body is not null => (200, body[..(body.Length / 2)]),
            _ => (body is null ? 404 : 200, body ?? []),
        };
        (response.Headers.RetryAfter, response.Headers.Location) = (
            mishap == SiteFault.TooManyRequests ? "1" : null,
            mishap == SiteFault.Redirect ? "/elsewhere" : null
        );
        response.Headers.ContentEncoding = mishap == SiteFault.CorruptCompression ? "gzip" : null;
        response.ContentLength = body.Length;
        if (mishap is not (SiteFault.Reset or SiteFault.Stall or SiteFault.CutBody))
        {
            await response.Body.WriteAsync(body);
            return;
        }

        await response.Body.WriteAsync(body.AsMemory(0, mishap == SiteFault.Reset ? 0 : body.Length / 2));
        await Task.Delay(mishap == SiteFault.Stall ? 30_000 : 0, context.RequestAborted).ContinueWith(_ => context.Abort());
    }

    private string Feed() =>
        "<?xml version=\"1.0\"?><rss version=\"2.0\"><channel><title>Memos</title>"
        + string.Concat(
            published
                .Where(m => InFeed(m.Key))
                .OrderByDescending(m => m.Key)
                .Take(FeedLength)
                .Select(m =>
                    $"<item><title>#{m.Key}</title><link>{Address}/elsewhere?number={m.Key}++++&amp;lastModifiedDate={WebUtility.UrlEncode(Us(m.Value.Posted))}</link>"
                    + $"<description>{WebUtility.HtmlEncode(WebUtility.HtmlEncode(m.Value.Title))}</description></item>"
                )
        )
        + "</channel></rss>";

    private async Task<byte[]> SearchAsync(HttpContext context)
    {
        context.Response.Cookies.Append("session", "open");
        lastSearch = [];
        if (HttpMethods.IsPost(context.Request.Method))
        {
            var form = await context.Request.ReadFormAsync();
            if (form["_csrf"] != "token" || context.Request.Cookies["session"] is null)
            {
                return null;
            }

            lastSearch =
            [
                .. published
                    .Where(m =>
                        m.Value.Posted >= Dates.Parse(form["startpostdate"]) && m.Value.Posted <= Dates.Parse(form["endpostdate"])
                    )
                    .Select(m => m.Key),
            ];
        }

        var rows = lastSearch
            .Take(10)
            .Select(n =>
                $"<div class=\"row memoContent\"><div>{n}</div><div>{Us(published[n].Posted)}</div><div>{Us(published[n].Effective)}</div><div><a>{WebUtility.HtmlEncode(published[n].Title)}</a></div></div>"
            );
        return Encoding.UTF8.GetBytes(
            $"<html><form action=\"/infomemo/search-memo\"><input name=\"_csrf\" value=\"token\"></form>{string.Concat(rows)}<h3 hidden>No Results</h3></html>"
        );
    }

    private string Export() =>
        "number,post date,ex/eff date, title\n"
        + string.Concat(
            lastSearch.Select(n => $"{n},{Us(published[n].Posted)},{Us(published[n].Effective)},\"{published[n].Title}\"\n")
        );
}
