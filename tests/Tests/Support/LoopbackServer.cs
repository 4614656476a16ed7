using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace MemoPipeline.Tests.Support;

/// <summary>A web server on a free loopback port.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly WebApplication app;

    public LoopbackServer(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(answer);
        Task.Run(() => app.Start()).Wait();
    }

    public string Address => app.Urls.Single();

    public void Dispose() => ((IDisposable)app).Dispose();
}
