using SiteMapService.Configuration;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Http;
using static SiteMapService.Demo.DemoSite;

namespace SiteMapService.Demo;

/// <summary>A tea shop in three languages, whose top bar and footer are picked by hand.</summary>
internal static class DemoShop
{
    private const string TopBar = "top-bar";
    private const string Footer = "footer";

    public static DemoSite Site =>
        new(Settings, [.. Pages.Concat(TopBarItems).Concat(FooterItems).Select(DemoTranslations.Translate)])
        {
            Categories = [.. Categories.Select(DemoTranslations.Translate)],
            Products = [.. Products.Select(DemoTranslations.Translate)],
            Redirects =
            [
                new()
                {
                    Id = "old-about",
                    From = "/AboutUs.aspx",
                    ToKey = "about",
                },
                new()
                {
                    Id = "old-forum",
                    From = "/forum/{*rest}",
                    Status = 410,
                },
            ],
        };

    private static SiteDocument Settings =>
        new()
        {
            Name = Examples.Site,
            Title = "Home",
            BaseUrl = "https://shop.example",
            Language = "en",
            Languages =
            [
                new()
                {
                    Tag = "de",
                    Title = "Deutsch",
                    BaseUrl = "https://shop.example/de",
                },
                new()
                {
                    Tag = "ar",
                    Title = "العربية",
                    BaseUrl = "https://shop.example/ar",
                },
            ],
            Menus = new Dictionary<string, MenuOptions>(SiteDocument.StandardMenus)
            {
                ["top"] = new() { StartKey = TopBar, Depth = 2 },
                ["footer"] = new()
                {
                    StartKey = Footer,
                    Depth = 2,
                    HideEmpty = true,
                },
            },
        };

    private static NodeDocument[] Pages =>
        [
            new()
            {
                Key = ItemKeys.Root,
                Title = "Home",
                Url = "~/",
            },
            Node("about", "About us", "~/about") with
            {
                Description = "Who we are and where our tea comes from",
            },
            Node("story", "Our story", "~/about/story", "about"),
            Node("growers", "Growers", "~/about/growers", "about"),
            Node("help", "Help", "~/help"),
            Node("delivery", "Delivery", "~/help/delivery", "help"),
            Node("returns", "Returns", "~/help/returns", "help"),
            Node("contact", "Contact", "~/help/contact", "help"),
            Node("brewing", "How to brew", "~/guides/brewing", "category:tea"),
            Node("account", "My account", "~/account") with
            {
                Roles = ["@"],
            },
            Node("orders", "Orders", "~/orders", "account"),
            Node("order", "Order {id}", "~/orders/{id}", "orders"),
            Node("edit-order", "Edit", "~/orders/{id}/edit", "order"),
            Node("wholesale", "Wholesale", "~/wholesale") with
            {
                Roles = ["Trade", "Staff"],
            },
            Node("sign-in", "Sign in", "~/sign-in") with
            {
                Roles = ["?"],
                HiddenIn = ["side"],
            },
            Node("privacy", "Privacy", "~/privacy") with
            {
                HiddenIn = ["side"],
            },
        ];

    private static NodeDocument[] TopBarItems =>
        [
            Heading(TopBar, "Top bar") with
            {
                HiddenIn = ["*"],
            },
            Link(TopBar, "category:tea") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "category:teaware") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "category:gifts") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "about") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "help") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "account") with
            {
                ChildDepth = 1,
            },
            Link(TopBar, "wholesale"),
            Link(TopBar, "sign-in"),
        ];

    private static NodeDocument[] FooterItems =>
        [
            Heading(Footer, "Footer") with
            {
                HiddenIn = ["*"],
            },
            Heading("footer-shop", "Shop", Footer),
            Link("footer-shop", "category:tea"),
            Link("footer-shop", "category:teaware"),
            Link("footer-shop", "product:12") with
            {
                Title = "On sale",
            },
            Heading("footer-service", "Service", Footer),
            Link("footer-service", "delivery"),
            Link("footer-service", "returns"),
            Link("footer-service", "contact"),
            Heading("footer-company", "Company", Footer),
            Link("footer-company", "about"),
            Link("footer-company", "privacy"),
        ];

    private static CategoryDocument[] Categories =>
        [
            Category("tea", "Tea") with
            {
                Position = 1,
                Description = "Loose leaf, by the harvest",
            },
            Category("green", "Green tea", "tea"),
            Category("black", "Black tea", "tea"),
            Category("herbal", "Herbal tea", "tea"),
            Category("teaware", "Teaware") with
            {
                Position = 2,
            },
            Category("pots", "Teapots", "teaware"),
            Category("cups", "Cups", "teaware"),
            Category("gifts", "Gifts") with
            {
                Position = 3,
            },
        ];

    private static ProductDocument[] Products =>
        [
            Product("1", "Sencha", "green") with
            {
                Description = "Fresh and grassy",
            },
            Product("2", "Gyokuro", "green") with
            {
                AlsoIn = ["gifts"],
            },
            Product("3", "Dragon Well", "green"),
            Product("4", "Assam", "black"),
            Product("5", "Darjeeling", "black"),
            Product("6", "Earl Grey", "black"),
            Product("7", "Camomile", "herbal"),
            Product("8", "Maté", "herbal"),
            Product("9", "Cast iron teapot", "pots") with
            {
                AlsoIn = ["gifts"],
            },
            Product("10", "Glass teapot", "pots"),
            Product("11", "Porcelain cup", "cups"),
            Product("12", "Tasting set", "gifts"),
        ];

    private static NodeDocument Heading(string key, string title, string parent = ItemKeys.Root) =>
        Node(key, title, null, parent, ItemKind.Heading);

    private static NodeDocument Link(string parent, string toKey) =>
        new()
        {
            Key = $"{parent}-{toKey.Split(':')[^1]}",
            Kind = ItemKind.Link,
            ParentKey = parent,
            ToKey = toKey,
        };

    private static CategoryDocument Category(string id, string name, string? parentId = null) =>
        new()
        {
            Id = id,
            Name = name,
            ParentId = parentId,
        };

    private static ProductDocument Product(string id, string name, string categoryId) =>
        new()
        {
            Id = id,
            Name = name,
            CategoryId = categoryId,
        };
}
