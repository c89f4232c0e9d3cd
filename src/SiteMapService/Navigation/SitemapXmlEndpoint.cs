using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;
using SiteMapService.Core;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Http;
using SiteMapService.Pipelines;

namespace SiteMapService.Navigation;

/// <summary>The site map for search engines, by the protocol of sitemaps.org.</summary>
internal sealed class SitemapXmlEndpoint(ReadPipeline pipeline, Throttles throttles)
{
    private const string Namespace = "http://www.sitemaps.org/schemas/sitemap/0.9";

    private static readonly XmlWriterSettings Streaming = new() { Async = true, Encoding = new UTF8Encoding(false) };

    // A crawler fetches the parts one after another. The plan refers to its tree, so it is held weakly to let both go.
    private readonly ConditionalWeakTable<SiteTree, Plan> _plans = [];

    public void Map(IEndpointRouteBuilder routes) =>
        pipeline.Map(
            routes,
            "sitemap.xml",
            ReadOptions.SitemapXml,
            SendAsync,
            new("getSitemapXml", ReadPipeline.Group, "The site map for search engines")
            {
                Description =
                    "What an anonymous visitor sees. Past 50,000 URLs or 50 MB it is an index of `{baseUrl}/sitemap.xml?part=N`, so proxy it with its query string.",
                Needs = null,
                TextReplies = ["application/xml"],
            }
        );

    private static async Task WriteAsync(
        HttpResponse response,
        string list,
        string entry,
        IEnumerable<PublicPage> pages
    )
    {
        response.ContentType = "application/xml; charset=utf-8";
        await using var xml = XmlWriter.Create(response.Body, Streaming);
        await xml.WriteStartDocumentAsync();
        await xml.WriteStartElementAsync(null, list, Namespace);
        foreach (var page in pages)
        {
            response.HttpContext.RequestAborted.ThrowIfCancellationRequested();
            await xml.WriteStartElementAsync(null, entry, Namespace);
            await xml.WriteElementStringAsync(null, "loc", Namespace, page.Url);
            if (page.Modified is { } modified)
            {
                await xml.WriteElementStringAsync(
                    null,
                    "lastmod",
                    Namespace,
                    modified.ToString("s", CultureInfo.InvariantCulture) + "Z"
                );
            }

            await xml.WriteEndElementAsync();
        }

        await xml.WriteEndDocumentAsync();
    }

    private async Task SendAsync(Read read)
    {
        var view = read.View;
        Navigator.RequireBaseUrl(view, "sitemap.xml");

        // The body is streamed, so its tag comes from the versions that it is made of.
        var versions = view
            .MountedTrees.OrderBy(tree => tree.Settings.Name, StringComparer.Ordinal)
            .Prepend(view.Tree)
            .Select(tree => tree.Version.Stamp);
        var tag = EntityTags.Of(Encoding.ASCII.GetBytes(string.Join(' ', versions)));
        if (EntityTags.IsNotModified(read.Context, tag))
        {
            return;
        }

        var pages = await PlanAsync(read, tag);
        if (read.Request.Part > pages.FileCount)
        {
            throw new ProblemException(
                404,
                ProblemCodes.NotFound,
                $"There is no part {read.Request.Part}; the site map has {pages.FileCount}. Fetch sitemap.xml for their list."
            );
        }

        var urls = view.Scope.Urls;
        await (
            read.Request.Part is null && pages.FileCount > 1
                ? WriteAsync(
                    read.Context.Response,
                    "sitemapindex",
                    "sitemap",
                    Enumerable
                        .Range(0, pages.FileCount)
                        .Select(index => new PublicPage(
                            $"{urls.Origin}{urls.BasePath}/sitemap.xml?part={index + 1}",
                            pages.LastModified(index)
                        ))
                )
                : WriteAsync(read.Context.Response, "urlset", "url", pages.File((read.Request.Part ?? 1) - 1))
        );
    }

    private async Task<PublicPages> PlanAsync(Read read, string tag)
    {
        using var turn = await throttles.SearchAsync(read.Context.RequestAborted);
        if (!_plans.TryGetValue(read.View.Tree, out var plan) || plan.Tag != tag)
        {
            _plans.AddOrUpdate(read.View.Tree, plan = new Plan(tag, new PublicPages(read.View)));
        }

        return plan.Pages;
    }

    private sealed record Plan(string Tag, PublicPages Pages);
}
