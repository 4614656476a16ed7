using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace MemoPipeline.Review.Pages;

/// <summary>The API's own description, for a person to read.</summary>
internal sealed class ApiDocsModel([FromKeyedServices("v1")] IOpenApiDocumentProvider description) : PageModel
{
    public OpenApiDocument Document { get; private set; } = null!;

    public static string FieldsOf(IOpenApiSchema? schema) =>
        schema switch
        {
            { Items: { } item } => $"a list of {FieldsOf(item)}",
            { Properties.Count: > 0 } => string.Join(", ", schema.Properties.Keys),
            _ => "nothing",
        };

    public async Task OnGetAsync() => Document = await description.GetOpenApiDocumentAsync(HttpContext.RequestAborted);
}
