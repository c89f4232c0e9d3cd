using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Http;
using static SiteMapService.Demo.DemoSite;

namespace SiteMapService.Demo;

internal static class DemoShop
{
    public static DemoSite Site =>
        new(
            new SiteDocument
            {
                Name = Examples.Site,
                Title = "Home",
                BaseUrl = "https://shop.example",
                Language = "en",
            },
            [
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
                    HiddenIn = ["top", "side"],
                },
            ]
        )
        {
            Categories =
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
            ],
            Products =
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
            ],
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
