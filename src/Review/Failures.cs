namespace MemoPipeline.Review;

/// <summary>Turns the failures that a user can act on into answers that name the cause.</summary>
internal static class Failures
{
    public static async Task Handle(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception e) when (!context.Response.HasStarted && StatusOf(e) is { } status)
        {
            await Answer(context, status, e.Message);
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
}
