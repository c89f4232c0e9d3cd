using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>The markup and the assets over plain HTTP.</summary>
[Collection(TestSites.Collection)]
public sealed partial class HtmlReplyTests(TestSites sites)
{
    private Api Shop => sites["shop"].Anonymous;

    [Theory]
    [InlineData("/breadcrumb?url=/products/1", "Home Tea Green tea [Sencha]")]
    [InlineData("/breadcrumb?url=/products/1&parents=1&reverse=true", "[Sencha] Green tea")]
    [InlineData("/breadcrumb?url=/about&currentLink=false", "Home")]
    [InlineData("/menu?url=/about/story&startKey=about", "[Our story] Growers")]
    [InlineData("/menu?url=/privacy&startKey=help&limit=1&offset=1", "Returns …")]
    [InlineData("/menu?url=/help/delivery&startKey=help&offset=1", "Returns Contact")]
    [InlineData("/subtree?key=help&offset=2", "Help Contact")]
    public async Task A_read_as_html_lists_its_links(string path, string expected)
    {
        var reply = (await Shop.GetAsync(path + "&format=html&label=A%26B")).Ok();

        var nav = XElement.Parse(reply.Text);
        Assert.Equal("text/html; charset=utf-8", reply.Header("Content-Type"));
        Assert.Equal("A&B", (string?)nav.Attribute("aria-label"));
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                nav.Descendants("a")
                    .Select(link => (string?)link.Attribute("aria-current") == "page" ? $"[{link.Value}]" : link.Value)
            )
        );
    }

    [Fact]
    public async Task Misses_and_bad_formats_are_the_usual_problems_and_an_empty_menu_is_empty()
    {
        (await Shop.GetAsync("/breadcrumb?url=/nowhere&format=html")).IsProblem(404, "no-match");
        (await Shop.GetAsync("/subtree?key=wholesale&format=html")).IsProblem(404, "no-match");
        (await Shop.GetAsync("/menu?format=parts")).IsProblem(400, "invalid-option", "parts", "html");
        Assert.Empty((await Shop.GetAsync("/menu?start=current&format=html")).Ok().Body);
    }

    [Fact]
    public async Task A_page_as_html_is_its_parts_one_after_another()
    {
        var parts = (await Shop.GetAsync("/page?url=/products/1&menus=top,side&format=parts")).Ok().Json;
        var whole = (await Shop.GetAsync("/page?url=/products/1&menus=top,side&format=html")).Ok();

        Assert.Equal(
            $"{parts["breadcrumb"]}{parts["menus"]!["top"]}{parts["menus"]!["side"]}{parts["jsonLd"]}",
            whole.Text
        );
        Assert.StartsWith(
            """<script type="application/ld+json">{"@context":""",
            (string?)parts["jsonLd"],
            StringComparison.Ordinal
        );
        Assert.Equal(
            (await Shop.GetAsync("/menu?url=/products/1&name=side&format=html")).Text,
            (string?)parts["menus"]!["side"]
        );
        Assert.Equal("200", whole.Header("SiteMap-Status"));
    }

    [Fact]
    public async Task A_redirect_shows_in_the_headers_and_in_the_tag()
    {
        var moved = (await Shop.GetAsync("/page?url=/AboutUs.aspx&format=html")).Ok();
        var missing = (await Shop.GetAsync("/page?url=/nowhere&format=html")).Ok();

        Assert.Equal(("301", "/about"), (moved.Header("SiteMap-Status"), moved.Header("SiteMap-Location")));
        Assert.Equal(("404", null), (missing.Header("SiteMap-Status"), missing.Header("SiteMap-Location")));
        Assert.NotEqual(moved.Header("ETag"), missing.Header("ETag"));
        Assert.Equal(
            304,
            (
                await Shop.With("If-None-Match", moved.Header("ETag")!).GetAsync("/page?url=/AboutUs.aspx&format=html")
            ).Status
        );
        var parts = (await Shop.GetAsync("/page?url=/AboutUs.aspx&format=parts")).Text;
        Assert.Matches(
            """^{"status":301,"location":"/about","languages":"<nav .*</nav>","lang":"en","dir":"ltr"}$""",
            parts
        );
    }

    [Fact]
    public async Task A_location_from_any_text_fits_a_header()
    {
        var site = await sites.NewSiteAsync();
        await site.WriteAsync(
            "PUT",
            "/redirects/old",
            new
            {
                from = "/old/{*rest}",
                toUrl = "https://bücher.example/né/{rest}",
                keepQuery = true,
            }
        );

        var reply = (
            await site.Anonymous.GetAsync(
                "/page",
                new
                {
                    url = "/old/é\r\nx?q=ü\u0001\r\ny",
                    preserve = "q",
                    format = "html",
                }
            )
        ).Ok();

        Assert.Matches(@"^https://xn--bcher-kva\.example/n%C3%A9/[!-~]+$", reply.Header("SiteMap-Location"));
    }

    [Theory]
    [InlineData("he", "rtl")]
    [InlineData("az-Arab-IR", "rtl")]
    [InlineData("ur-Latn", "ltr")]
    [InlineData("de-CH", "ltr")]
    [InlineData(null, null)]
    public async Task The_direction_comes_from_the_language(string? language, string? direction)
    {
        var site = await sites.NewSiteAsync(new { language });

        var nav = XElement.Parse((await site.Anonymous.GetAsync("/subtree?format=html")).Ok().Text);

        Assert.Equal((language, direction), ((string?)nav.Attribute("lang"), (string?)nav.Attribute("dir")));
    }

    [Fact]
    public async Task A_picture_is_absolute_with_the_links_and_keeps_no_parameters()
    {
        var markup = await sites.ReadAsync(
            TestSites.Garden,
            "breadcrumb?url=/plants/herbs%3Fa=1&preserve=a&links=absolute&format=html"
        );

        Assert.Equal("https://garden.example/leaf.svg", ImageSource().Match(markup).Groups[1].Value);
    }

    [Fact]
    public async Task The_script_and_the_stylesheet_fit_15_KB_gzipped_and_revalidate()
    {
        using var packed = new MemoryStream();
        foreach (var path in new[] { "/assets/sitemap.js", "/assets/sitemap.css" })
        {
            var reply = (await sites.Service.Anonymous.GetAsync(path)).Ok();
            Assert.Equal("*", reply.Header("Access-Control-Allow-Origin"));
            Assert.Equal(
                304,
                (await sites.Service.Anonymous.With("If-None-Match", reply.Header("ETag")!).GetAsync(path)).Status
            );
            await using var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            await gzip.WriteAsync(reply.Body);
        }

        Assert.InRange(packed.Length, 1_000, 15_000);
    }

    [GeneratedRegex("<img[^>]* src=\"([^\"]*)\"")]
    private static partial Regex ImageSource();
}
