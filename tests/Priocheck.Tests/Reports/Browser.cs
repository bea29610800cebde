using Microsoft.Playwright;

namespace Priocheck.Tests.Reports;

/// <summary>The machine's chromium, started once for a class of tests. It opens only local files.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Flags =
    [
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright? playwright;
    private IBrowser? chromium;

    /// <summary>Every address that the page opened last has asked for, and every error that it has logged.</summary>
    internal List<string> Traffic { get; } = [];

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    /// <summary>
    /// The labels that overlap another, leave their picture, or do not stand out from what is behind them.
    /// </summary>
    internal static Task<string[]> IllegibleLabels(IPage page) =>
        page.EvaluateAsync<string[]>(File.ReadAllText(Repository.Data("pictures/illegible-labels.js")));

    internal async Task<IPage> Open(string file, ColorScheme scheme = ColorScheme.Light)
    {
        string program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args = Flags,
                ChromiumSandbox = false,
            }
        );
        await Task.WhenAll(chromium.Contexts.ToList().Select(context => context.CloseAsync()));
        var page = await chromium.NewPageAsync(new() { ColorScheme = scheme });
        Traffic.Clear();
        page.Request += (_, request) => Traffic.Add(request.Url);
        page.Console += (_, message) => Traffic.AddRange(message.Type == "error" ? [message.Text] : []);
        await page.GotoAsync(new Uri(file).AbsoluteUri);
        return page;
    }
}
