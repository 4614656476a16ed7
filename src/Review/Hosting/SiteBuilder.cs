using Hangfire;
using MemoPipeline.Ingest.Processing;
using MemoPipeline.Ingest.Telemetry;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Operations.Jobs;
using MemoPipeline.Operations.Monitoring;
using MemoPipeline.Review.Access;
using MemoPipeline.Review.Api;
using MemoPipeline.Review.Display;
using MemoPipeline.Store.Access;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace MemoPipeline.Review.Hosting;

/// <summary>Puts together what <c>serve</c> runs: the site, the API and the jobs.</summary>
internal static class SiteBuilder
{
    private const long LargestUpload = 250 * 1024 * 1024;

    /// <param name="runJobs">False for a site without the schedule and workers.</param>
    public static WebApplication Build(Settings settings, Database database, bool runJobs = true)
    {
        var addresses = new ListenAddresses(settings);
        if (settings.Site.SignIn.Authority is null)
        {
            addresses.RequireAccountsIfNeeded(database);
        }

        // The empty builder reads no ASPNETCORE_ variables, so nothing but our settings can choose where the site listens.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = typeof(SiteBuilder).Assembly.GetName().Name,
            }
        );
        builder
            .WebHost.UseKestrelCore()
            .UseUrls(addresses.Urls)
            .ConfigureKestrel(k => (k.AddServerHeader, k.Limits.MaxRequestBodySize) = (false, LargestUpload));
        var services = builder.Services;
        services
            .AddSingleton(settings)
            .AddSingleton(database)
            .AddSingleton(addresses)
            .AddSingleton(new ModelProvider(database, settings.Review.Threshold));
        services.Configure<FormOptions>(form => form.MultipartBodyLengthLimit = LargestUpload);
        services.ConfigureHttpJsonOptions(json => MemoJson.Configure(json.SerializerOptions));
        services
            .AddRouting(routes => routes.LowercaseUrls = true)
            .AddRazorPages(pages => pages.Conventions.AddPageRoute("/Library", "/search"))
            .AddMvcOptions(mvc => mvc.Filters.Add(new UnknownHandlers()));
        services.AddLedgerApi();
        services.AddAccess(database, addresses, settings.Site.SignIn);
        AddTelemetry(builder, settings.Telemetry, database);
        if (runJobs)
        {
            services.AddPipelineJobs(settings, database);
        }

        var app = builder.Build();
        app.Use(ErrorResponses.Handle);
        app.UseAccess(addresses);
        app.MapAssets();
        app.MapLedgerApi();
        app.MapRazorPages();
        if (runJobs)
        {
            app.MapHangfireDashboard(
                    "/hangfire",
                    new DashboardOptions
                    {
                        Authorization = [],
                        DashboardTitle = "MemoPipeline jobs",
                        DisplayStorageConnectionString = false,
                    }
                )
                .RequireAuthorization(policy => policy.RequireRole(nameof(Role.Admin)));
        }

        return app;
    }

    private static void AddTelemetry(WebApplicationBuilder builder, TelemetrySettings telemetry, Database database)
    {
        var json = telemetry.Logs == LogFormat.Json || (telemetry.Logs == LogFormat.Auto && Console.IsErrorRedirected);
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("MemoPipeline", LogLevel.Information)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddJsonConsole(format => (format.TimestampFormat, format.UseUtcTimestamp) = ("O", true))
            .AddConsoleFormatter<PlainLogFormatter, ConsoleFormatterOptions>()
            .AddConsole(console =>
                (console.FormatterName, console.LogToStandardErrorThreshold) = (
                    json ? "json" : PlainLogFormatter.Format,
                    LogLevel.Trace
                )
            );
        if (telemetry.OtlpEndpoint is { } endpoint)
        {
            // OpenTelemetry reads its standard variables, such as the export interval, from the configuration.
            builder.Configuration.AddInMemoryCollection(
                Environment
                    .GetEnvironmentVariables()
                    .Keys.Cast<string>()
                    .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                    .ToDictionary(name => name, Environment.GetEnvironmentVariable)
            );
            Metrics.Observe(database);
            builder
                .Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("memopipe"))
                .WithMetrics(metrics =>
                    metrics
                        .AddMeter(Metrics.Meter.Name, "Microsoft.AspNetCore.Hosting")
                        .AddOtlpExporter(otlp =>
                            (otlp.Endpoint, otlp.Protocol) = (new Uri(endpoint), OtlpExportProtocol.HttpProtobuf)
                        )
                );
        }
    }
}
