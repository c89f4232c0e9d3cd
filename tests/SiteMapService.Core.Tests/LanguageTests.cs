using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class LanguageTests
{
    private static readonly SiteDocument Settings = new()
    {
        Language = "en",
        BaseUrl = "https://shop.example",
        Slugs = SlugStyle.Transliterate,
        Catalog = new() { CategoryUrl = "~/{path}", ProductUrl = "~/{path}/{slug}" },
        Languages =
        [
            new()
            {
                Tag = "de",
                BaseUrl = "https://shop.example/de",
                UncategorizedTitle = "Sonstiges",
            },
            new()
            {
                Tag = "de-CH",
                BaseUrl = "https://shop.example.ch",
                Fallback = "de",
                Missing = MissingTranslation.Hide,
            },
            new() { Tag = "fr", Title = "FR" },
        ],
    };

    private static readonly SiteTree Shop = Build(
        Settings,
        Page("about", "~/about") with
        {
            MenuTitle = "Us",
            Translations = In(
                (
                    "DE",
                    new()
                    {
                        Title = "Über uns",
                        Url = "~/ueber-uns",
                        MenuTitle = "Wir",
                    }
                ),
                ("de-CH", new() { Title = "Öis" })
            ),
        },
        Link("to-tea", "category:tea"),
        Category("tea", name: "Tea") with
        {
            Slug = "teas",
            Translations = In(("de", new() { Name = "Grüntee" }), ("fr", new() { Name = "Thé" })),
        },
        Category("gifts", name: "Gifts") with
        {
            Translations = In(("de", new() { Name = "Zubehör" }), ("fr", new() { Hidden = true })),
        },
        Product("7", "tea", "Sencha"),
        new RedirectDocument
        {
            Id = "1",
            From = "~/old",
            ToKey = "category:tea",
        }
    );

    [Theory]
    [InlineData("/teas/sencha", null, "en: Home > Tea > Sencha")]
    [InlineData("/DE/gruentee/sencha", null, "de: Home > Grüntee > Sencha")]
    [InlineData("https://shop.example.ch/ueber-uns", null, "de-CH: Home > Öis")]
    [InlineData("https://shop.example.ch/gruentee/sencha", null, "de-CH: ")]
    [InlineData("/the", null, "fr: Home > Thé")]
    [InlineData("/about", null, "en: Home > about")]
    [InlineData("/de/about", null, "de: ")]
    [InlineData("/design", null, "en: ")]
    [InlineData("/about", "de-AT", "de: Home > Über uns")]
    [InlineData("/de/gruentee", "fi", "en: Home > Tea")]
    [InlineData("/gruentee", "de-ch", "de-CH: Home > Grüntee")]
    [InlineData("/teas", "de-CH", "de-CH: Home > Grüntee")]
    [InlineData("/gifts", "fr", "fr: ")]
    [InlineData("~/ueber-uns", "de", "de: Home > Über uns")]
    public void The_url_picks_the_language_unless_one_is_asked_for(string url, string? language, string expected)
    {
        var page = Shop.At(url, Speaking(language));
        Assert.Equal(expected, $"{page.View.Language.Tag}: {page.Trail()}");
    }

    [Theory]
    [InlineData(null, "about to-tea category:gifts category:tea(product:7)")]
    [InlineData("de", "about to-tea category:tea(product:7) category:gifts")]
    [InlineData("de-CH", "about to-tea category:tea category:gifts")]
    [InlineData("fr", "about to-tea category:tea(product:7)")]
    public void Each_language_has_its_own_order_and_its_own_absences(string? language, string expected) =>
        Assert.Equal(expected, Shop.At(null, Speaking(language)).Menu(new() { Depth = 2 }));

    [Theory]
    [InlineData("de", "Wir")]
    [InlineData("de-CH", null)]
    [InlineData("fr", "Us")]
    public void A_short_title_comes_from_no_further_than_the_title(string language, string? expected) =>
        Assert.Equal(expected, Shop.At("/about", Speaking(language)).Match!.Place.MenuTitle);

    [Fact]
    public void A_switcher_offers_the_nearest_page_and_alternates_only_translations_with_urls_of_their_own()
    {
        static string Describe(string url)
        {
            var head = PageHead.Of(Shop.At(url).Page);
            var languages = head.Languages.Select(language =>
                $"{language.Title}{(language.Current ? "!" : "")} {language.Url[20..]}"
            );
            return $"{string.Join(", ", languages)} | {string.Join(' ', head.Alternates.Select(alternate => alternate.Lang))}";
        }

        Assert.Equal(
            "English! /teas/sencha, Deutsch /de/gruentee/sencha, Deutsch (Schweiz) .ch/gruentee, FR /the/sencha | en x-default",
            Describe("/teas/sencha")
        );
        Assert.Equal(
            "English /gifts, Deutsch! /de/zubehoer, Deutsch (Schweiz) .ch/zubehoer, FR / | en de de-CH x-default",
            Describe("/de/zubehoer")
        );
    }

    [Theory]
    [InlineData("/old", null, "/teas")]
    [InlineData("/de/old", null, "/de/gruentee")]
    [InlineData("https://shop.example/old", "de-CH", "https://shop.example.ch/gruentee")]
    public void A_stored_redirect_serves_every_language(string url, string? language, string location) =>
        Assert.Equal(location, Shop.At(url, Speaking(language)).Location);

    [Fact]
    public void A_changed_translation_moves_the_item_in_its_language_alone()
    {
        var changed = Shop.With(
            Category("tea", name: "Tea") with
            {
                Translations = In(("de", new() { Name = "Zwei Tees" })),
            }
        );

        Assert.Equal(
            ("product:7", null),
            (changed.KeyAt("/de/zwei-tees/sencha"), changed.KeyAt("/de/gruentee/sencha"))
        );
        Assert.EndsWith("category:gifts category:tea", changed.At(null, Speaking("de")).Menu(new()));
        Assert.Equal(
            "category:tea",
            Outline(TitleSearch.Find(new View(changed, Speaking("de")), "zwei", 9).Hits.Select(hit => hit.Node))
        );
    }

    [Fact]
    public void A_mounted_site_answers_in_its_nearest_language_and_its_urls_pick_that_of_the_portal()
    {
        var portal = Build(
            new SiteDocument
            {
                Name = "portal",
                Language = "en",
                BaseUrl = "https://portal.example",
                Languages = [new() { Tag = "de-AT" }],
            },
            new NodeDocument
            {
                Key = "m",
                Kind = ItemKind.Mount,
                Mount = new() { Site = "site" },
            }
        );
        string Trail(string url, string? language) =>
            new Navigator(
                new View(portal, Speaking(language), new Dictionary<string, SiteTree> { ["site"] = Shop }),
                new PageQuery { Url = url }
            ).Trail();

        Assert.Equal("Home > Home > Grüntee", Trail("https://shop.example/teas", "de-AT"));
        Assert.Equal("Home > Home > Grüntee", Trail("https://shop.example/de/gruentee", null));
        Assert.Equal("Home > Home > Tea", Trail("https://shop.example/de/gruentee", "en"));
    }

    [Fact]
    public void The_outline_can_list_only_what_is_not_translated()
    {
        var outline = new Inventory(
            new View(Shop, Viewer.Editor() with { Language = "de" }),
            untranslated: true
        ).Describe("root", null, 0, 9)!;
        Assert.Equal([("category:tea", 1)], outline.Children.Select(item => (item.Key, item.ChildCount)));
    }

    [Theory]
    [InlineData(null, "de", "A10 A2 Äpfel Zimt")]
    [InlineData(Collation.Language, "de", "A2 A10 Äpfel Zimt")]
    [InlineData(Collation.Language, "sv", "A2 A10 Zimt Äpfel")]
    public void Titles_are_sorted_by_the_languages_rules_on_request(
        Collation? collation,
        string language,
        string expected
    )
    {
        var tree = Build(
            new SiteDocument { Language = language, Collation = collation },
            Category("Zimt"),
            Category("Äpfel"),
            Category("A10"),
            Category("A2")
        );
        Assert.Equal(expected, tree.At(null).Menu(new()).Replace("category:", ""));
    }

    private static Viewer Speaking(string? language) => Viewer.Anonymous with { Language = language };

    private static Dictionary<string, TranslationDocument> In(
        params (string Tag, TranslationDocument Translation)[] translations
    ) => translations.ToDictionary();
}
