using System.Diagnostics;
using System.Globalization;
using System.Net;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Ingest.Listings;
using MemoPipeline.Ingest.Telemetry;
using MemoPipeline.Terms.Text;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Timeout;

namespace MemoPipeline.Ingest.Sources;

/// <summary>OCC answered with a refusal or a bot challenge. It is never retried or worked around.</summary>
internal sealed class BlockedException(string message) : Exception(message);

/// <summary>A request still failed after its retries. <see cref="Wait"/> is set if OCC asked for a long pause.</summary>
internal sealed class FetchFailedException(string message, TimeSpan? wait = null) : Exception(message)
{
    public TimeSpan? Wait => wait;
}

/// <summary>Talks to OCC's site, slowly and under its own name. Every address is built from the base; no link or redirect is followed.</summary>
internal sealed class OccClient : IDisposable
{
    private const string SearchForm = "/infomemo/search-memo";

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly HttpClient http;
    private readonly ResiliencePipeline<HttpResponseMessage> retrying;
    private readonly TimeSpan gap;
    private readonly TimeSpan timeout;
    private readonly string root;
    private long lastRequest;

    public OccClient(OccSettings settings)
    {
        (root, gap, timeout) = (
            settings.Url.TrimEnd('/'),
            TimeSpan.FromSeconds(1 / settings.RequestsPerSecond),
            TimeSpan.FromSeconds(settings.TimeoutSeconds)
        );
        http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.All }
        )
        {
            MaxResponseContentBufferSize = DocumentLimits.Bytes,
            Timeout = Timeout.InfiniteTimeSpan,
        };
        http.DefaultRequestHeaders.UserAgent.ParseAdd(
            $"MemoPipeline/{typeof(OccClient).Assembly.GetName().Version!.ToString(3)} (automated memo harvester{(settings.Contact is null ? "" : "; " + settings.Contact)})"
        );
        retrying = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new HttpRetryStrategyOptions
                {
                    MaxRetryAttempts = 4,
                    Delay = TimeSpan.FromSeconds(settings.RetryDelaySeconds),
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                }
            )
            .Build();
    }

    public static string MemoAddress(string root, int number) => $"{root.TrimEnd('/')}/infomemos?number={number}";

    public void Dispose() => http.Dispose();

    /// <summary>The memo's PDF, or null if it is not there yet: a 404, a redirect, an empty body and HTML all mean that.</summary>
    public async Task<byte[]?> MemoAsync(int number, CancellationToken cancel) =>
        await SendAsync(MemoAddress(root, number), null, cancel) is { } body && DocumentReader.IsPdf(body) ? body : null;

    public async Task<Listing> FeedAsync(CancellationToken cancel) =>
        await ListingAsync("/infomemo-rss", null, cancel)
        ?? throw new FetchFailedException("The feed's address did not give a feed.");

    /// <summary>The memos posted in a period, from the results page and its CSV export together. No category is asked for: that filter is unreliable.</summary>
    public async Task<Listing> SearchAsync(DateOnly from, DateOnly to, CancellationToken cancel)
    {
        var token = ResultsPageReader.Token(TextDecoder.Decode(await SendAsync(root + SearchForm, null, cancel) ?? []))
            ?? ResultsPageReader.Token(TextDecoder.Decode(await SendAsync(root + "/infomemo/search", null, cancel) ?? []))
            ?? throw new FetchFailedException("The search form was not found.");
        var page = await ListingAsync(
            SearchForm,
            new()
            {
                ["startpostdate"] = Us(from),
                ["endpostdate"] = Us(to),
                ["_csrf"] = token,
            },
            cancel
        );
        var export = await ListingAsync("/infomemo/exportmemo", null, cancel);
        return page is null && export is null
            ? throw new FetchFailedException("The search did not give a results page.")
            : new Listing([.. (page?.Entries ?? []).UnionBy(export?.Entries ?? [], e => e.Number)], [])
            {
                MayBeCutOff = export?.MayBeCutOff == true,
            };

        static string Us(DateOnly date) => date.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);
    }

    private static bool IsChallenge(HttpResponseMessage response, byte[] body) =>
        response.StatusCode is HttpStatusCode.Forbidden or HttpStatusCode.Unauthorized
        || response.Headers.Contains("cf-mitigated")
        || (
            !DocumentReader.IsPdf(body)
            && TextDecoder
                .Decode(body.AsSpan(0, Math.Min(body.Length, 8000)))
                .Contains("<title>Just a moment", StringComparison.OrdinalIgnoreCase)
        );

    private async Task<Listing?> ListingAsync(string path, Dictionary<string, string>? form, CancellationToken cancel)
    {
        try
        {
            return await SendAsync(root + path, form, cancel) is { } body ? ListingReader.Read(body) : null;
        }
        catch (UserErrorException e)
        {
            throw new FetchFailedException(e.Message);
        }
    }

    /// <summary>The body of a successful answer, or null if there is nothing at the address. Any other answer is a named fault.</summary>
    private async Task<byte[]?> SendAsync(string address, Dictionary<string, string>? form, CancellationToken cancel)
    {
        try
        {
            using var response = await retrying.ExecuteAsync(async token => await AttemptAsync(address, form, token), cancel);
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => await response.Content.ReadAsByteArrayAsync(cancel),
                (>= 300 and < 400) or 404 => null,
                405 when form is null && address.EndsWith(SearchForm, StringComparison.Ordinal) => null,
                408 or 429 or >= 500 => throw new FetchFailedException($"{address} keeps answering {(int)response.StatusCode}."),
                var status => throw new FetchFailedException($"{address} answered {status} {response.ReasonPhrase}."),
            };
        }
        catch (Exception e) when (e is HttpRequestException or TimeoutRejectedException)
        {
            throw new FetchFailedException($"{address} failed: {e.Message}");
        }
    }

    /// <summary>One request with its whole body, so that a stall or a cut in the body is retried like any other failure.</summary>
    private async Task<HttpResponseMessage> AttemptAsync(
        string address,
        Dictionary<string, string>? form,
        CancellationToken cancel
    )
    {
        while (lastRequest != 0 && gap - Stopwatch.GetElapsedTime(lastRequest) is { Ticks: > 0 } pause)
        {
            await Task.Delay(pause + TimeSpan.FromMilliseconds(1), cancel);
        }

        lastRequest = Stopwatch.GetTimestamp();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(timeout);
        try
        {
            using var request = new HttpRequestMessage(form is null ? HttpMethod.Get : HttpMethod.Post, address)
            {
                Content = form is null ? null : new FormUrlEncodedContent(form),
            };
            var response = await http.SendAsync(request, deadline.Token);
            var body = await response.Content.ReadAsByteArrayAsync(deadline.Token);
            Metrics.OccRequests.Add(1, KeyValuePair.Create<string, object?>("status", (int)response.StatusCode));
            var wait = response.Headers.RetryAfter is { } after ? after.Delta ?? (after.Date - DateTimeOffset.UtcNow) : null;
            if (IsChallenge(response, body))
            {
                throw new BlockedException($"{address} answered {(int)response.StatusCode} with a refusal or a bot challenge.");
            }

            if (wait > LongestWait && !response.IsSuccessStatusCode)
            {
                throw new FetchFailedException($"OCC asks for a pause of {Math.Ceiling(wait.Value.TotalMinutes)} minutes.", wait);
            }

            return DocumentReader.IsPdf(body) && !DocumentReader.IsWholePdf(body)
                ? throw new HttpRequestException("The PDF was cut off.")
                : response;
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new TimeoutRejectedException($"No answer within {timeout.TotalSeconds} seconds.");
        }
        catch (Exception e) when (e is InvalidDataException or InvalidOperationException or IOException)
        {
            // The decompressors throw the first two.
            throw new HttpRequestException($"The answer is corrupt: {e.Message}", e);
        }
    }
}
