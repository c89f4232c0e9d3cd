using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace SiteMapService.Libraries.Tests;

public static partial class Web
{
    /// <summary>Where a project's build of the tests' own configuration is.</summary>
    public static string OutputOf(string project, string framework) =>
        Repository.PathOf($"{project}/bin/{Configuration}/{framework}");

    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static async Task<Api> WaitUntilListeningAsync(this ChildProcess server)
    {
        await Eventually.TrueAsync(() => server.HasExited || Listening().IsMatch(server.Output));
        Assert.False(server.HasExited, $"The server ended:\n{server.Output}{server.Errors}");
        return new Api(Listening().Match(server.Output).Groups[1].Value);
    }

    /// <summary>Gives a site German at <c>/de</c>, in which only its page <c>help</c> is translated.</summary>
    public static async Task AddGermanAsync(this Site site)
    {
        const string settings = """
            {"language": "en", "languages": [{"tag": "de", "baseUrl": "https://www.example/de"}]}
            """;
        await site.WriteAsync("PATCH", "", settings);
        await site.WriteAsync(
            "PATCH",
            "/nodes/help",
            """{"translations": {"de": {"title": "Hilfe", "url": "~/hilfe"}}}"""
        );
    }

    public static IDocument Html(this Reply reply) => new HtmlParser().ParseDocument(reply.Text);

    /// <summary>A page that must be there.</summary>
    public static async Task<IDocument> PageAsync(this Api site, string path) =>
        (await site.GetAsync(path)).Ok().Html();

    /// <summary>The texts of the elements that a selector finds, between bars.</summary>
    public static string Texts(this IDocument page, string selector) =>
        string.Join(
            '|',
            page.QuerySelectorAll(selector).Select(element => element.TextContent.Trim()).Where(text => text != "")
        );

    /// <summary>The titles inside the components that a selector finds.</summary>
    public static string Links(this IDocument page, string selector) => page.Texts($"{selector} .sitemap-link");

    [GeneratedRegex(@"Now listening on: (\S+)\n")]
    private static partial Regex Listening();
}
