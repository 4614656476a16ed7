using MemoPipeline.Store.Memos;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MemoPipeline.Review.Api;

/// <summary>What the OpenAPI description says beyond the routes' own types.</summary>
internal static class ApiDescription
{
    private static readonly string[] FileTypes =
    [
        "text/csv",
        "application/xml",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ];

    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["symbol"] = "A root, or a contract as a broker or vendor spells it.",
        ["security"] = "A ticker, in any spelling, or a CUSIP.",
        ["asOf"] = "The day to answer for, as 2021-09-10. Today, if left out.",
        ["knownAt"] = "Answer as the database would have at this time.",
        ["includeUnreviewed"] = "Also use memos that await review.",
        ["price"] = "SYMBOL=PRICE, once for each security delivered.",
        ["from"] = "The day on which the position was held.",
        ["to"] = "The day to carry it to. An earlier one carries it back.",
        ["quantity"] = "Contracts, negative if short. One, if left out.",
        ["opened"] = "The column that has the day on which each row was opened.",
        ["status"] = $"One of {string.Join(", ", Spellings.All<MemoStatus>())}.",
        ["root"] = "Only memos that name this root.",
        ["number"] = "OCC's number for the memo.",
        ["after"] = "The cursor that the page before gave.",
        ["limit"] = "How many, up to 500.",
    };

    public static void Configure(OpenApiOptions options) =>
        options.AddDocumentTransformer(DescribeDocument).AddOperationTransformer(DescribeOperation);

    private static Task DescribeDocument(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancel
    )
    {
        document.Info = new OpenApiInfo
        {
            Title = "MemoPipeline",
            Version = "1",
            Description = "Read-only. Once accounts exist, send a token as a Bearer authorization; an admin gives them out.",
        };
        (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["token"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
        };
        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return Task.CompletedTask;
    }

    private static Task DescribeOperation(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        foreach (var parameter in operation.Parameters ?? [])
        {
            parameter.Description = Parameters[parameter.Name!];
        }

        // The body is told by its content, so the route itself accepts any type.
        if (context.Description.HttpMethod == HttpMethods.Post)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = "A broker's export as it came: CSV, XLSX or Flex XML, up to 50 MB.",
                Content = FileTypes.ToDictionary(
                    type => type,
                    _ => new OpenApiMediaType
                    {
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                    }
                ),
            };
        }

        return Task.CompletedTask;
    }
}
