using System.Diagnostics;
using System.Net;
using MemoPipeline.Operations.Configuration;
using MemoPipeline.Review.Access;
using MemoPipeline.Store.Access;
using Microsoft.Playwright;

namespace MemoPipeline.Tests.Review.Access;

public class ProviderSignInTests : BrowserTest
{
    [Fact]
    public async Task Groups_give_the_role_and_local_accounts_work_beside_them()
    {
        var folder = Path.Combine(Paths.Repository, "tests", "provider");
        Assert.SkipUnless(Directory.Exists(Path.Combine(folder, "node_modules")), "Run: npm ci --prefix tests/provider");
        var start = new ProcessStartInfo(Paths.Program("node"), [Path.Combine(folder, "provider.js")]);
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        using var provider = Process.Start(start);
        using var keepsItRunning = provider.StandardInput;
        Scratch.Settings.Site.SignIn = new SignInSettings
        {
            Authority = await NextLineAsync(provider, "http"),
            ClientId = "memopipe",
            ClientSecret = "a secret",
            Roles = new() { ["memo-analysts"] = Role.Analyst },
        };
        await provider.StandardInput.WriteLineAsync(Site.Address);
        await NextLineAsync(provider, "ready");
        var id = Scratch.IngestText(SampleMemos.SpinOff.Swap("share held.", "share held. The board serenaded its holders."));

        var stranger = await SignInAsync("/memos", "visitor");
        await SaysAsync(stranger, "main", "None of your groups has a role");
        await stranger.GotoAsync("/memos");
        await SaysAsync(stranger, "h1", "Sign in");

        var page = await SignInAsync($"/memos/{id}", "operations");
        await ReadyAsync(page, "Memo 70001");
        Assert.Equal(403, (await page.APIRequest.GetAsync("/admin")).Status);

        // The session ends while the desk is open. The provider still knows the person, so one click leads back.
        await page.Context.ClearCookiesAsync(new() { Name = "memopipe" });
        await PressAsync(page, "Control+Enter");
        await page.GetByText("Sign in with your firm").ClickAsync();
        await ReadyAsync(page, "Memo 70001");
        await PressAsync(page, "Control+Enter");
        await SaysAsync(page, "#toast", "was approved");
        Assert.Equal(["operations"], Scratch.Sql("select actor from audit_log where action = 'terms_added'"));

        await page.GotoAsync("/account");
        await Button(page, "Sign out").ClickAsync();
        await Button(page, "Leave").ClickAsync();
        await page.GetByText("Sign in with your firm").ClickAsync();
        await page.GetByText("visitor").WaitForAsync();

        var credentials = new Credentials(Scratch.Db);
        credentials.Save("admin", Role.Admin, TestSite.Password, Actors.CommandLine);
        using var local = await Site.SignInAsync("admin");
        Assert.Contains("operations", await local.GetStringAsync("/log?action=terms_added"));
        using var program = Site.Client();
        Assert.Equal(HttpStatusCode.Unauthorized, (await program.GetAsync("/api/memos")).StatusCode);
        program.DefaultRequestHeaders.Authorization = new("Bearer", credentials.NewToken("admin", "admin"));
        Assert.Contains("70001", await program.GetStringAsync("/api/memos"));
    }

    [Fact]
    public void Two_people_with_one_name_stay_two_and_one_who_is_renamed_stays_one()
    {
        string NameOf(string subject, string name) => Scratch.Db.Write(s => new Accounts(s).NameFromProvider(subject, name));
        Assert.Equal(["desk", "desk-2", "desk"], [NameOf("1", "desk"), NameOf("2", "desk"), NameOf("1", "other")]);
    }

    private static async Task<string> NextLineAsync(Process provider, string start)
    {
        while (await provider.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.StartsWith(start, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new InvalidOperationException(await provider.StandardError.ReadToEndAsync());
    }

    private async Task<IPage> SignInAsync(string path, string person)
    {
        var page = await NewPageAsync(path);
        await page.GetByText("Sign in with your firm").ClickAsync();
        await page.GetByText(person).ClickAsync();
        return page;
    }
}
