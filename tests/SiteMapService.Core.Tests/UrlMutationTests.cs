using SiteMapService.Core.Urls;
using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class UrlMutationTests
{
    private static readonly string[] Urls =
    [
        "~/a/b.aspx?x=1&y=2#z",
        "https://shop.example/app/Default.aspx",
        "/orders/{id}/edit",
        "/old/{*rest}",
        "~/{path}-{slug}-{id}",
        "/p?id={id}",
        "mailto:a@b",
    ];

    /// <summary>Stored text may come by SQL, so it is not checked first.</summary>
    [Fact]
    public void Any_stored_url_pattern_or_template_and_any_request_give_an_answer_with_safe_links()
    {
        foreach (var seed in Fuzz.Seeds(1_500))
        {
            var random = new Random(seed);
            string Url() => random.Mutate(random.Pick(Urls));
            var tree = Build(
                new SiteDocument
                {
                    BaseUrl = random.OneIn(2) ? Url() : "https://shop.example/app",
                    IgnoreQuery = random.OneIn(2),
                    IgnoreExtensions = [random.Mutate(".aspx")],
                    Catalog = new() { CategoryUrl = Url(), ProductUrl = Url() },
                },
                Page("a", Url()),
                Page("b", Url(), "a"),
                Category("c", name: random.Mutate("Tea")),
                Product(random.Mutate("1234567"), "c", random.Mutate("Sencha")),
                new RedirectDocument
                {
                    Id = "1",
                    From = Url(),
                    ToUrl = Url(),
                    KeepQuery = true,
                }
            );
            var all = tree.At(null, Viewer.Editor());
            foreach (
                var url in Flatten(all.Subtree(9, 0)!)
                    .Select(item => all.Links.Href(item.Place))
                    .OfType<string>()
                    .SelectMany(href => (string[])[href, random.Mutate(href)])
            )
            {
                var page = tree.At(url, query: new PageQuery { FallBackToAncestor = true, Preserve = ["x"] });
                foreach (
                    var href in page.Breadcrumb()
                        .Select(item => page.Links.Href(item.Place))
                        .Append(page.Location)
                        .OfType<string>()
                )
                {
                    Assert.True(
                        href.All(character => character is > ' ' and < '\u007f' and not ('"' or '<' or '\\')),
                        $"seed {seed}: {href}"
                    );
                    Assert.Matches("^(/|https?://|mailto:|tel:)", href);
                }
            }
        }
    }

    [Fact]
    public void A_url_that_the_rules_accept_finds_its_node()
    {
        foreach (var random in Fuzz.Seeds(3_000).Select(seed => new Random(seed)))
        {
            var node = Page("a", random.Mutate(random.Pick(Urls[..2])));
            if (
                ItemRules.Check(node, UrlPolicy.Standard).Faults.Count == 0
                && UrlPattern.NamesIn(node.Url) is []
                && UrlParts.Split(node.Url!).IsWeb
            )
            {
                var tree = Build(node);
                Assert.True(tree.KeyAt(tree.Href("a")!) is not null, node.Url);
            }
        }
    }

    private static IEnumerable<ListedItem> Flatten(ListedItem item) =>
        [item, .. item.Children?.SelectMany(Flatten) ?? []];
}
