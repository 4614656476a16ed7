using System.Net;
using System.Text.RegularExpressions;
using MemoPipeline.Store.Deciding;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MemoPipeline.Review.Display;

/// <summary>Turns the failures that a user can act on into answers that name the cause.</summary>
internal static partial class ErrorResponses
{
    public static async Task Handle(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (
                context.Response is
                { HasStarted: false, StatusCode: (StatusCodes.Status404NotFound or StatusCodes.Status400BadRequest) and var bare }
            )
            {
                await Answer(
                    context,
                    bare,
                    bare == StatusCodes.Status404NotFound
                        ? "There is nothing at this address."
                        : "The form has lapsed. Go back, reload the page and try again."
                );
            }
        }
        catch (Exception e) when (!context.Response.HasStarted && StatusOf(e) is { } status)
        {
            await Answer(context, status, e is BadHttpRequestException ? InPlainWords(e.Message) : e.Message);
        }
        catch (Exception e) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            LogFault(context.RequestServices.GetRequiredService<ILogger<WebApplication>>(), e, context.Request.Path);
            await Answer(
                context,
                StatusCodes.Status500InternalServerError,
                "This failed through a fault of the program. The server's log has the cause."
            );
        }
    }

    /// <summary>A problem document for programs, and a page for a browser.</summary>
    public static Task Answer(HttpContext context, int status, string message) =>
        (
            context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
                ? Results.Text(Page(status, message), "text/html; charset=utf-8", statusCode: status)
                : Results.Problem(message, statusCode: status)
        ).ExecuteAsync(context);

    /// <summary>It needs neither the database nor a sign-in, since either may be what failed.</summary>
    private static string Page(int status, string message) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
              <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
              <title>{ReasonPhrases.GetReasonPhrase(status)} &middot; MemoPipeline</title>
              <link rel="icon" href="/assets/icon.svg"><link rel="stylesheet" href="/assets/site.css">
            </head>
            <body>
              <header class="top"><a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="22" height="22">MemoPipeline</a></header>
              <main class="page"><div class="card login"><h1>{ReasonPhrases.GetReasonPhrase(
                status
            )}</h1><p>{WebUtility.HtmlEncode(message)}</p><a href="/">Go to Today</a></div></main>
            </body>
            </html>
            """;

    private static int? StatusOf(Exception failure) =>
        failure switch
        {
            UserErrorException or Tables.TableException => StatusCodes.Status400BadRequest,
            BadHttpRequestException bad => bad.StatusCode,
            StaleDecisionException => StatusCodes.Status409Conflict,
            StoreUnavailableException => StatusCodes.Status503ServiceUnavailable,
            _ => null,
        };

    /// <summary>The framework names a parameter that it cannot bind with its C# type.</summary>
    private static string InPlainWords(string message) =>
        Parameter().Match(message) is { Success: true } m
            ? $"{m.Groups["name"]} needs {m.Groups["type"].Value switch { "DateOnly" => "a date such as 2021-09-10", "bool" => "true or false", "string" => "a value", _ => "a number" }}."
            : message;

    [LoggerMessage(Level = LogLevel.Error, Message = "The request for {Path} failed.")]
    private static partial void LogFault(ILogger logger, Exception fault, PathString path);

    [GeneratedRegex(@"parameter ""(?:Nullable<)?(?<type>\w+)>? (?<name>\w+)""")]
    private static partial Regex Parameter();
}
