using System.Text.RegularExpressions;

namespace MemoPipeline.Review;

/// <summary>Turns the failures that a user can act on into answers that name the cause.</summary>
internal static partial class Failures
{
    public static async Task Handle(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { StatusCode: StatusCodes.Status404NotFound, HasStarted: false })
            {
                await Answer(context, StatusCodes.Status404NotFound, "There is nothing at this address.");
            }
        }
        catch (Exception e) when (!context.Response.HasStarted && StatusOf(e) is { } status)
        {
            await Answer(context, status, e is BadHttpRequestException ? InPlainWords(e.Message) : e.Message);
        }
    }

    /// <summary>A problem document for programs, and plain text for a browser.</summary>
    public static Task Answer(HttpContext context, int status, string message) =>
        (
            context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
                ? Results.Text(message, "text/plain; charset=utf-8", statusCode: status)
                : Results.Problem(message, statusCode: status)
        ).ExecuteAsync(context);

    private static int? StatusOf(Exception failure) =>
        failure switch
        {
            UserErrorException => StatusCodes.Status400BadRequest,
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

    [GeneratedRegex(@"parameter ""(?:Nullable<)?(?<type>\w+)>? (?<name>\w+)""")]
    private static partial Regex Parameter();
}
