using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace MemoPipeline.Review.Hosting;

/// <summary>Serves scripts and styles from inside the assembly, so that the site works from any folder.</summary>
internal static class EmbeddedAssets
{
    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly EntityTagHeaderValue Build = new($"\"{typeof(EmbeddedAssets).Module.ModuleVersionId:N}\"");

    public static bool HasPdfViewer { get; } =
        typeof(EmbeddedAssets).Assembly.GetManifestResourceInfo("assets/pdfjs/pdf.min.mjs") is not null;

    public static void MapAssets(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/assets/{**path}", (string path, HttpResponse response) =>
            {
                response.Headers.CacheControl = "no-cache";
                return typeof(EmbeddedAssets).Assembly.GetManifestResourceStream("assets/" + path) is { } content
                    ? Results.Stream(content, Types.TryGetContentType(path, out var type) ? type : "text/plain", entityTag: Build)
                    : Results.NotFound();
            })
            .AllowAnonymous()
            .ExcludeFromDescription();
}
