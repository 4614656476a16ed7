using System.Text.RegularExpressions;
using MemoPipeline.Review.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace MemoPipeline.Tests.Support;

/// <summary>The real site on a free loopback port, in this process.</summary>
internal sealed class TestSite : IDisposable
{
    public const string Password = "correct horse";

    private readonly WebApplication app;

    public TestSite(Scratch scratch, bool runJobs = false)
    {
        scratch.Settings.Site.Urls = "http://127.0.0.1:0";
        app = SiteBuilder.Build(scratch.Settings, scratch.Db, runJobs);
        Task.Run(() => app.Start()).Wait();
    }

    public string Address => app.Urls.Single();

    public static async Task<string> TokenAsync(HttpClient browser, string page) =>
        Regex.Match(await browser.GetStringAsync(page), "name=\"antiforgery\" content=\"([^\"]+)").Groups[1].Value;

    public static async Task<HttpResponseMessage> PostSignInAsync(HttpClient browser, string name, string password) =>
        await browser.PostAsync(
            "/login?returnUrl=//example.invalid",
            new FormUrlEncodedContent(
                new Dictionary<string, string>
                {
                    ["name"] = name,
                    ["password"] = password,
                    ["__RequestVerificationToken"] = await TokenAsync(browser, "/login"),
                }
            )
        );

    /// <summary>A client that keeps cookies and follows no redirect.</summary>
    public HttpClient Client() => new(new HttpClientHandler { AllowAutoRedirect = false }) { BaseAddress = new Uri(Address) };

    public async Task<HttpClient> SignInAsync(string name)
    {
        var browser = Client();
        Assert.Equal("/", (await PostSignInAsync(browser, name, Password)).Headers.Location?.ToString());
        return browser;
    }

    public void Dispose()
    {
        Task.Run(() => app.StopAsync()).Wait();
        ((IDisposable)app).Dispose();
    }
}
