using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace MemoPipeline.Tests.Cli;

/// <summary>Does what docs/walkthrough.md says, and holds each command's output against the one that is printed there.</summary>
public class ProgramWalkthroughTests : BrowserTest
{
    [Fact]
    public async Task The_walk_through_and_the_readme_print_what_they_say()
    {
        var parts = File.ReadAllText(Path.Combine(Paths.Repository, "docs/walkthrough.md")).Split("## 3. Correct a memo");
        Run(parts[0]);
        Run(File.ReadAllText(Path.Combine(Paths.Repository, "README.md")));

        var page = await OpenAsync("/");
        await SaysAsync(page, "main", "WKZP1 settle broker to broker");
        await PictureAsync(page, "today");
        await page.GetByRole(AriaRole.Link, new() { Name = "Queue", Exact = true }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "93011" }).ClickAsync();
        await ReadyAsync(page, "Memo 93011");
        await SaysAsync(page, "#doubts", "Use 22013T501");
        await PictureAsync(page, "desk");
        await PressAsync(page, "=");
        await SaysAsync(page, "#doubts", "Every check passes");
        await PressAsync(page, "Control+Enter");
        await ReadyAsync(page, "Memo 93012");

        await page.GotoAsync("/positions");
        await page.SetInputFilesAsync("[name=dropped]", Path.Combine(Paths.Repository, "corpus/books/broker-export.csv"));
        await SaysAsync(page, "#positions", "Long 10 WKZP1");
        await PictureAsync(page, "positions");
        await Button(page, "Save as a book").ClickAsync();
        await page.GetByLabel("Name").FillAsync("Main");
        await PressAsync(page, "Enter");
        await SaysAsync(page, "#toast", "Main is saved");
        await page.GotoAsync("/");
        await SaysAsync(page, ".work .which", "Held");
        Run(parts[1]);
    }

    /// <summary>Set TEST_PICTURES to docs/images in order to take the manual's pictures again.</summary>
    private static async Task PictureAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("TEST_PICTURES") is { } folder)
        {
            await page.WaitForTimeoutAsync(4000);
            var height = name == "today" ? 420 : 768;
            await page.ScreenshotAsync(
                new()
                {
                    Path = Path.Combine(folder, $"{name}.png"),
                    Clip = new() { Width = 1366, Height = height },
                }
            );
        }
    }

    private void Run(string markdown)
    {
        var commands = Regex.Matches(markdown, @"^\$ (?<command>.+)\n(?<output>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline);
        Assert.NotEmpty(commands);
        var program = $"dotnet '{Path.Combine(AppContext.BaseDirectory, "memopipe.dll")}' --data '{Scratch.Settings.Data}'";
        foreach (Match command in commands)
        {
            var line = command
                .Groups["command"]
                .Value.Replace("out/memopipe", program)
                .Replace("sqlite3 data/", $"'{Paths.Program("sqlite3")}' '{Scratch.Settings.Data}'/");
            var printed = MemopipeProcess
                .Other(Paths.Program("bash"), "-c", $"cd '{Paths.Repository}' && {{ {line}; }} 2>&1")
                .Out;
            Assert.Equal(
                command.Groups["output"].Value,
                Regex.Replace(printed.ReplaceLineEndings("\n"), @"Ingesting: \d+%\n", "")
            );
        }
    }
}
