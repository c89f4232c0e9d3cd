using System.Globalization;
using System.Text;
using System.Xml;
using SiteMapService.Core;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;
using SiteMapService.Http;
using SiteMapService.Pipelines;

namespace SiteMapService.Navigation;

/// <summary>The site map for search engines, by the protocol of sitemaps.org.</summary>
internal sealed class SitemapXmlEndpoint(ReadPipeline pipeline, Throttles throttles)
{
    private const string Namespace = "http://www.sitemaps.org/schemas/sitemap/0.9";
    private const string XhtmlNamespace = "http://www.w3.org/1999/xhtml";

    private static readonly XmlWriterSettings Streaming = new() { Async = true, Encoding = new UTF8Encoding(false) };

    public void Map(IEndpointRouteBuilder routes)
    {
        var doc = new RouteDoc("getSitemapXml", ReadPipeline.Group, "The site map for search engines")
        {
            Description =
                "What an anonymous visitor sees. Past 50,000 URLs or 50 MB it is an index of "
                + "`{baseUrl}/sitemap.xml?part=N`, so proxy it with its query string.",
            Needs = null,
            TextReplies = ["application/xml"],
        };
        pipeline.Map(routes, "sitemap.xml", ReadOptions.SitemapXml, SendAsync, doc);
    }

    private static IEnumerable<PublicPage> PartsOf(PublicPages pages, View view)
    {
        var urls = view.Scope.Urls;
        var language = view.Viewer.Language is null ? "" : $"&lang={Percent.EncodeValue(view.Language.Tag ?? "")}";
        for (var index = 0; index < pages.FileCount; index++)
        {
            yield return new PublicPage(
                $"{urls.Origin}{urls.BasePath}/sitemap.xml?part={index + 1}{language}",
                pages.LastModified(index),
                []
            );
        }
    }

    private static async Task WriteAsync(
        HttpResponse response,
        string list,
        string entry,
        IEnumerable<PublicPage> pages,
        bool hasAlternates
    )
    {
        response.ContentType = "application/xml; charset=utf-8";
        await using var xml = XmlWriter.Create(response.Body, Streaming);
        await xml.WriteStartDocumentAsync();
        await xml.WriteStartElementAsync(null, list, Namespace);
        if (hasAlternates)
        {
            await xml.WriteAttributeStringAsync("xmlns", "xhtml", null, XhtmlNamespace);
        }

        foreach (var page in pages)
        {
            response.HttpContext.RequestAborted.ThrowIfCancellationRequested();
            await WriteAsync(xml, entry, page);
        }

        await xml.WriteEndDocumentAsync();
    }

    private static async Task WriteAsync(XmlWriter xml, string entry, PublicPage page)
    {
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

        foreach (var alternate in page.Alternates)
        {
            await xml.WriteStartElementAsync("xhtml", "link", XhtmlNamespace);
            await xml.WriteAttributeStringAsync(null, "rel", null, "alternate");
            await xml.WriteAttributeStringAsync(null, "hreflang", null, alternate.Lang);
            await xml.WriteAttributeStringAsync(null, "href", null, alternate.Url);
            await xml.WriteEndElementAsync();
        }

        await xml.WriteEndElementAsync();
    }

    private async Task SendAsync(Read read)
    {
        var view = read.View;
        Navigator.RequireBaseUrl(view, "sitemap.xml");

        // The body is streamed, so its tag comes from the versions that it is made of.
        if (EntityTags.IsNotModified(read.Context, EntityTags.Of(Encoding.ASCII.GetBytes(view.State))))
        {
            return;
        }

        var pages = await PlanAsync(read);
        var part = read.Request.Part;
        if (part > pages.FileCount)
        {
            throw new ProblemException(
                404,
                ProblemCodes.NotFound,
                $"There is no part {part}; the site map has {pages.FileCount}. Fetch sitemap.xml for their list."
            );
        }

        if (part is null && pages.FileCount > 1)
        {
            await WriteAsync(
                read.Context.Response,
                "sitemapindex",
                "sitemap",
                PartsOf(pages, view),
                hasAlternates: false
            );
            return;
        }

        await WriteAsync(read.Context.Response, "urlset", "url", pages.File((part ?? 1) - 1), pages.HasAlternates);
    }

    /// <summary>A crawler fetches the parts one after another, so the plan is kept.</summary>
    private async Task<PublicPages> PlanAsync(Read read)
    {
        var language = read.View.Viewer.Language is null ? null : read.View.Language.Tag ?? "";
        var view = read.View.In(language);
        var kept = view.Tree.Derive(static _ => new LatestOnly<PublicPages>(pages => pages.EstimatedBytes));
        using var turn = await throttles.SearchAsync(read.Context.RequestAborted);
        return kept.Get(language ?? "*", view.State, () => new PublicPages(view));
    }
}
