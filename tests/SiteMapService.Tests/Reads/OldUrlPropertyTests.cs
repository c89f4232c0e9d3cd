using Npgsql;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class OldUrlPropertyTests(ServiceFixture fixture)
{
    private const int Edits = 25;

    // Few names, so that items often take over each other's URLs.
    private static readonly string[] Names = ["Tea", "Cups", "Grün", "Red Tea", "Sale"];
    private static readonly string[] Segments =
    [
        "tea",
        "cups",
        "grun",
        "gruen",
        "red-tea",
        "sale",
        "own",
        "p",
        "shop",
        "de",
        "1",
    ];

    [Fact]
    public async Task Every_url_that_was_served_leads_to_whoever_had_it_last_and_no_other_leads_anywhere()
    {
        await using var database = new Database(fixture.ConnectionString);
        await using var connection = await Sql.OpenAsync(fixture.ConnectionString);
        var redirected = 0;
        foreach (var seed in Fuzz.Seeds(10))
        {
            var shop = new Shop(await NewShopAsync(), connection, new TreeLoader(database, UrlPolicy.Standard), seed);
            await shop.LookAsync();
            for (var edit = 0; edit < Edits; edit++)
            {
                await shop.EditAsync();
                redirected += shop.Check();
            }
        }

        Assert.True(redirected > 500, $"Only {redirected} URLs redirected, so the edits do too little.");
    }

    private async Task<Site> NewShopAsync()
    {
        var site = await fixture.NewSiteAsync(
            new
            {
                baseUrl = "https://a.example",
                language = "en",
                languages = new[] { new { tag = "de", baseUrl = "https://a.example/de" } },
                catalog = new { categoryUrl = "~/{path}", productUrl = "~/{path}/{slug}" },
            }
        );
        await fixture.SqlAsync(
            $"""
            INSERT INTO sitemap.categories (site, id, name, parent_id)
            VALUES ('{site.Name}', '1', 'Tea', NULL), ('{site.Name}', '2', 'Cups', NULL), ('{site.Name}', '3', 'Grün', '1');
            INSERT INTO sitemap.products (site, id, name, category_id)
            VALUES ('{site.Name}', '1', 'Sale', '3'), ('{site.Name}', '2', 'Red Tea', '1'), ('{site.Name}', '3', 'Tea', '2');
            INSERT INTO sitemap.nodes (site, key, title, url) VALUES ('{site.Name}', 'n1', 'One', '~/own')
            """
        );
        return site;
    }

    private sealed class Shop(Site site, NpgsqlConnection connection, TreeLoader loader, int seed)
    {
        private readonly Random _random = new(seed);
        private readonly UrlMemory _memory = new();
        private readonly List<string> _log = [];
        private SiteTree? _tree;

        private string Id => $"{_random.Next(1, 5)}";

        private string Name => _random.Pick(Names);

        private string Table => _random.Pick("categories", "products");

        public async Task LookAsync()
        {
            _tree = (await loader.LoadAsync(site.Name, _tree, default))!.Tree;
            var urls = new Dictionary<UrlMemory.Holder, string>();
            foreach (var edition in _tree.Editions)
            {
                foreach (
                    var key in Enumerable
                        .Range(1, 4)
                        .SelectMany(id => new[] { $"category:{id}", $"product:{id}", $"n{id}" })
                        .Append("root")
                )
                {
                    if (edition.Find(key) is { } entry && edition.HrefOf(entry) is { } href)
                    {
                        urls[new(key, edition.Language.Tag!)] = href;
                    }
                }
            }

            _memory.Remember(urls);
        }

        /// <returns>How many URLs redirect.</returns>
        public int Check()
        {
            var guesses = Enumerable
                .Range(0, 20)
                .Select(_ =>
                    string.Concat(Enumerable.Range(0, _random.Next(1, 4)).Select(_ => "/" + _random.Pick(Segments)))
                );
            var redirected = 0;
            foreach (
                var url in _memory.EverServed.Concat(
                    guesses.Where(guess => guess is not ("/de" or "/shop" or "/shop/de"))
                )
            )
            {
                var page = new Navigator(
                    new View(_tree!, Viewer.Anonymous),
                    new PageQuery { Url = url },
                    withRedirects: true
                );
                var answer = page.Location ?? $"{page.Status}";
                var expected = _memory.Answers(url);
                Assert.True(
                    expected.Contains(answer),
                    $"Seed {seed}: {url} gives {answer}, not {string.Join(" or ", expected)}, after\n{string.Join('\n', _log)}"
                );
                redirected += page.Status == 301 ? 1 : 0;
            }

            return redirected;
        }

        public async Task EditAsync()
        {
            await (
                _random.Next(16) switch
                {
                    0 or 1 => ApiAsync("PATCH", $"/{Table}/{Id}", new { name = Name }),
                    2 => SqlAsync(
                        $"UPDATE sitemap.{Table} SET slug = nullif('{_random.Pick("", "sale", "own")}', '') WHERE site = @site AND id >= '{Id}'"
                    ),
                    3 => ApiAsync("PATCH", $"/categories/{Id}", new { parentId = _random.Pick(Id, null) }),
                    4 => SqlAsync(
                        $"UPDATE sitemap.products SET category_id = nullif('{Id}', '4') WHERE site = @site AND id = '{Id}'"
                    ),
                    5 => ApiAsync("PATCH", $"/{Table}/{Id}", new { url = _random.Pick("~/own", "~/tea/sale", null) }),
                    6 => ApiAsync(
                        "PUT",
                        $"/nodes/n{Id}",
                        new { title = "Page", url = _random.Pick("~/own", "~/tea", "~/cups/tea", null) }
                    ),
                    7 => ApiAsync("PATCH", "", RandomSettings()),
                    8 => ApiAsync(
                        "DELETE",
                        $"/{_random.Pick("categories/", "products/", "nodes/n")}{Id}?cascade=true",
                        null
                    ),
                    9 => ImportAsync($"ProductID,ProductName,CategoryID\n{Id},{Name},{Id}\n"),
                    10 => ImportAsync($"CategoryID,CategoryName\n{Id},{Name}\n"),
                    11 or 12 => ReloadAsync(),
                    13 => ApiAsync(
                        "PATCH",
                        $"/{Table}/{Id}",
                        new { translations = new { de = new { name = _random.Pick(Name, null) } } }
                    ),
                    14 => ApiAsync("PATCH", $"/categories/{Id}", new { heading = _random.OneIn(2) }),
                    _ => SqlAsync($"UPDATE sitemap.products SET id = '{Id}' WHERE site = @site AND id = '{Id}'"),
                }
            );
            await LookAsync();
        }

        private object RandomSettings() =>
            _random.Next(5) switch
            {
                0 => new { baseUrl = _random.Pick("https://a.example", "https://a.example/shop") },
                1 => new
                {
                    catalog = new
                    {
                        productUrl = _random.Pick(
                            "~/{path}/{slug}",
                            "~/p/{slug}",
                            "~/p/{id}",
                            "~/{path}/{id}",
                            "~/item?id={id}"
                        ),
                    },
                },
                2 => new { catalog = new { categoryUrl = _random.Pick("~/{path}", "~/{slug}", "~/c/{id}") } },
                3 => new { slugs = _random.Pick("ascii", "transliterate") },
                _ => new
                {
                    languages = new[]
                    {
                        new { tag = "de", baseUrl = _random.Pick("https://a.example/de", "https://a.example/shop/de") },
                    }.Take(_random.Pick(1, 1, 0)),
                },
            };

        /// <summary>Empties the catalogue and fills it again, in one transaction or two, perhaps with a new name.</summary>
        private async Task ReloadAsync()
        {
            const string Empty = """
                CREATE TEMP TABLE kept_products AS SELECT * FROM sitemap.products WHERE site = @site;
                CREATE TEMP TABLE kept_categories AS SELECT * FROM sitemap.categories WHERE site = @site;
                DELETE FROM sitemap.products WHERE site = @site;
                DELETE FROM sitemap.categories WHERE site = @site;
                """;
            var fill = $"""
                UPDATE kept_{Table} SET name = '{Name}' WHERE id = '{_random.Next(8)}';
                INSERT INTO sitemap.categories (site, id, name, slug, url, parent_id, heading, translations)
                SELECT site, id, name, slug, url, parent_id, heading, translations FROM kept_categories;
                INSERT INTO sitemap.products (site, id, name, slug, url, category_id, translations)
                SELECT site, id, name, slug, url, category_id, translations FROM kept_products;
                DROP TABLE kept_products, kept_categories
                """;
            if (_random.OneIn(2))
            {
                await SqlAsync(Empty + fill);
                return;
            }

            await SqlAsync(Empty);
            await LookAsync();
            await SqlAsync(fill);
        }

        // Many edits are refused, as they name what is not there or would make a cycle.
        private async Task ApiAsync(string method, string path, object? body)
        {
            var json = System.Text.Json.JsonSerializer.Serialize(body);
            Log($"{method} {path} {json}", await site.Admin.SendAsync(method, path, body is null ? null : json));
        }

        private async Task ImportAsync(string file) => Log(file.Replace('\n', ' '), await site.ImportAsync(file));

        private void Log(string edit, Reply reply)
        {
            Assert.True(reply.Status < 500, reply.Text);
            _log.Add($"{reply.Status} {edit}");
        }

        private async Task SqlAsync(string sql)
        {
            var refusal = await Record.ExceptionAsync(() =>
                connection.ExecuteAsync(sql.Replace("@site", $"'{site.Name}'"))
            );
            Assert.True(refusal is null or PostgresException { SqlState: ['2', '3', ..] }, refusal?.ToString());
            _log.Add($"{(refusal is null ? "done" : "refused")} {sql.ReplaceLineEndings(" ")}");
        }
    }
}
