using System.Security.Claims;
using MemoPipeline.Extract.Reading;
using MemoPipeline.Holdings.Columns;
using MemoPipeline.Holdings.Positions;
using MemoPipeline.Ledger.Answering;
using MemoPipeline.Ledger.Carrying;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Daily;
using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Store.Access;
using MemoPipeline.Store.Answers;
using MemoPipeline.Store.Books;
using MemoPipeline.Store.Memos;
using MemoPipeline.Store.Queries;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace MemoPipeline.Review.Api;

/// <summary>One page of a list. Pass <paramref name="Next"/> as <c>after</c> to go on; it stays valid when there is no more yet.</summary>
internal sealed record ApiPage<T>(List<T> Items, long Next, bool HasMore);

/// <summary>The read-only JSON API.</summary>
internal static class LedgerApi
{
    private const int LargestPage = 500;

    public static void AddLedgerApi(this IServiceCollection services)
    {
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddOpenApi(ApiDescription.Configure);
    }

    public static void MapLedgerApi(this IEndpointRouteBuilder routes)
    {
        routes.MapOpenApi();
        routes
            .MapGet("/health", (Database db, Settings settings) => db.Read(s => Health.Of(s, settings)))
            .WithSummary("The state of each source, and the backlog");
        var api = routes.MapGroup("/api").ProducesProblem(StatusCodes.Status400BadRequest);
        api.MapGet("/today", Today).WithSummary("What must be done before the next open, most urgent first");
        api.MapGet("/memos", Memos).WithSummary("Memos in any state, in the order received");
        api.MapGet("/memos/{number:int}", Memo)
            .WithSummary("The version of a memo that stands, or else its latest")
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapGet("/changes", Changes).WithSummary("Additions, corrections and withdrawals of approved terms");
        api.MapGet("/terms/{**symbol}", Terms)
            .WithSummary("What a root or contract delivers on a date")
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapGet("/value/{**symbol}", Value)
            .WithSummary("What exercising a contract costs and yields; give each price as SYMBOL=PRICE");
        api.MapGet("/roots/{**security}", Roots).WithSummary("The roots that deliver a ticker or CUSIP on a date");
        api.MapGet("/positions", Position).WithSummary("Carries one position through the adjustments between two dates");
        api.MapPost("/positions", Positions).WithSummary("Carries the file of positions in the body, and stores nothing");
    }

    private static DayPlan Today(Database db, Settings settings, ClaimsPrincipal user, DateOnly? asOf) =>
        db.Read(s => new DayPlanner(s, settings, asOf ?? s.Today, user.Identity?.Name, IsViewer(user)).Plan());

    private static ApiPage<MemoRecord> Memos(
        Database db,
        ClaimsPrincipal user,
        string? status,
        string? root,
        int? number,
        long after = 0,
        int limit = 100
    ) =>
        status is null || Spellings.All<MemoStatus>().Contains(status)
            ? Paged(
                after,
                limit,
                most =>
                    db.Read(s => new MemoLists(s, IsViewer(user)).After(after, most, status, number, root?.ToUpperInvariant())),
                memo => memo.Id
            )
            : throw new UserErrorException($"status must be one of {string.Join(", ", Spellings.All<MemoStatus>())}.");

    private static ApiPage<MemoChange> Changes(Database db, long after = 0, int limit = 100) =>
        Paged(after, limit, most => db.Read(s => new ChangeFeed(s).After(after, most)), change => change.Cursor);

    private static Results<Ok<MemoRecord>, ProblemHttpResult> Memo(Database db, ClaimsPrincipal user, int number) =>
        db.Read(s => new MemoLists(s, IsViewer(user)).After(0, LargestPage, number: number))
            .OrderBy(m => Spellings.Parse<MemoStatus>(m.Status).IsPublished())
            .LastOrDefault()
            is { } memo
            ? TypedResults.Ok(memo)
            : TypedResults.Problem($"Memo {number} is not on file.", statusCode: StatusCodes.Status404NotFound);

    private static Results<Ok<ContractTerms>, ProblemHttpResult> Terms(
        Database db,
        string symbol,
        DateOnly? asOf,
        string? knownAt,
        bool includeUnreviewed = false
    )
    {
        try
        {
            return TypedResults.Ok(Ask(db, knownAt, includeUnreviewed).Terms(Unescaped(symbol), asOf));
        }
        catch (NoTermsException e)
        {
            return TypedResults.Problem(
                e.Message,
                statusCode: StatusCodes.Status404NotFound,
                extensions: [new("cautions", e.Cautions), new("notices", e.Notices)]
            );
        }
    }

    private static List<DeliveringRoot> Roots(
        Database db,
        HttpResponse response,
        string security,
        DateOnly? asOf,
        string? knownAt,
        bool includeUnreviewed = false
    )
    {
        var ask = Ask(db, knownAt, includeUnreviewed);
        if (ask.RootsAwaitingReview(Unescaped(security), asOf) is [_, ..] waiting)
        {
            response.Headers["MemoPipeline-Awaiting-Review"] = string.Join(", ", waiting.Select(root => root.Root));
        }

        return ask.Roots(Unescaped(security), asOf);
    }

    private static Valuation Value(
        Database db,
        string symbol,
        string[] price,
        DateOnly? asOf,
        string? knownAt,
        bool includeUnreviewed = false
    ) => Ask(db, knownAt, includeUnreviewed).Value(Unescaped(symbol), Valuation.ParsePrices(price), asOf);

    private static CarriedPosition Position(
        Database db,
        string symbol,
        DateOnly from,
        DateOnly to,
        string? knownAt,
        decimal quantity = 1,
        bool includeUnreviewed = false
    ) => Ask(db, knownAt, includeUnreviewed).Position(symbol, quantity, from, to);

    private static async Task<List<PositionRow>> Positions(
        Database db,
        HttpRequest request,
        DateOnly from,
        DateOnly to,
        string? opened,
        string? knownAt,
        bool includeUnreviewed = false
    )
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            DocumentLimits.Bytes;
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var file = new PositionFile(body.ToArray(), new ColumnChoices([], db.Read(s => new RememberedColumns(s).All())));
        return Ask(db, knownAt, includeUnreviewed)
            .WithCarrier(carrier =>
                file.Read(from, opened)
                    .Select(new BookCarrier(carrier, from, to).Carry)
                    .Select(line => PositionRow.Of(line, file))
                    .ToList()
            );
    }

    /// <summary>Routing leaves an escaped slash as it came, and a symbol may have one.</summary>
    private static string Unescaped(string step) => step.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static bool IsViewer(ClaimsPrincipal user) => !user.IsInRole(nameof(Role.Analyst));

    private static LedgerQueries Ask(Database db, string? knownAt, bool includeUnreviewed) =>
        new(db, includeUnreviewed, knownAt is null ? null : Timestamps.Parse(knownAt));

    private static ApiPage<T> Paged<T>(long after, int limit, Func<int, List<T>> fetch, Func<T, long> cursor)
    {
        var found = limit is >= 1 and <= LargestPage
            ? fetch(limit + 1)
            : throw new UserErrorException($"limit must be from 1 to {LargestPage}.");
        var items = found.Take(limit).ToList();
        return new ApiPage<T>(items, items.Count > 0 ? cursor(items[^1]) : after, found.Count > limit);
    }
}
