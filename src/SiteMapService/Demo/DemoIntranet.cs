using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using static SiteMapService.Demo.DemoSite;

namespace SiteMapService.Demo;

/// <summary>A portal with two mounted sites, and areas that inherit their navigation or have their own.</summary>
internal static class DemoIntranet
{
    public static DemoSite Portal =>
        new(
            new SiteDocument
            {
                Name = "portal",
                Title = "Intranet",
                BaseUrl = "https://portal.example",
                Language = "en",
            },
            [
                Node("news", "News", "~/news", kind: ItemKind.Area),
                Node("announcements", "Announcements", "~/news/announcements", "news"),
                Node("events", "Events", "~/news/events", "news"),
                Node("news-lists", "Lists", null, "news", ItemKind.Heading),
                Node("calendar", "Calendar", "~/news/calendar", "news-lists"),
                Node("archive", "Archive", "~/news/archive", "news", ItemKind.Area) with
                {
                    LocalNavigation = LocalNavigation.Inherit,
                },
                Node("last-year", "Last year", "~/news/archive/last-year", "archive"),
                Mount("hr"),
                Mount("it"),
                Node("board", "Board", "~/board", kind: ItemKind.Area) with
                {
                    Roles = ["Board"],
                    GlobalNavigation = GlobalNavigation.Own,
                },
                Node("minutes", "Minutes", "~/board/minutes", "board"),
                Node("quick-links", "Quick links", null, kind: ItemKind.Heading),
                Node("book-leave", "Book leave", "https://hr.example/leave", "quick-links", ItemKind.Link),
                Node("our-shop", "Our shop", "https://shop.example/", "quick-links", ItemKind.Link) with
                {
                    Target = "_blank",
                },
            ]
        );

    public static DemoSite People =>
        new(
            new SiteDocument
            {
                Name = "hr",
                Title = "People",
                BaseUrl = "https://hr.example",
                Language = "en",
            },
            [
                Node("leave", "Leave", "~/leave"),
                Node("benefits", "Benefits", "~/benefits", kind: ItemKind.Area) with
                {
                    LocalNavigation = LocalNavigation.Siblings,
                },
                Node("pension", "Pension", "~/benefits/pension", "benefits"),
                Node("cycling", "Cycle to work", "~/benefits/cycling", "benefits"),
                Node("payroll", "Payroll", "~/payroll") with
                {
                    Roles = ["Staff"],
                },
            ]
        );

    public static DemoSite Computing =>
        new(
            new SiteDocument
            {
                Name = "it",
                Title = "IT",
                BaseUrl = "https://it.example",
                Language = "en",
            },
            [
                Node("helpdesk", "Help desk", "~/helpdesk"),
                Node("ticket", "Ticket {number}", "~/helpdesk/{number}", "helpdesk"),
                Node("guides", "Guides", "~/guides", kind: ItemKind.Area) with
                {
                    LocalNavigation = LocalNavigation.Inherit,
                    Sort = ChildSort.Title,
                },
                Node("wifi", "Wi-Fi", "~/guides/wifi", "guides"),
                Node("printing", "Printing", "~/guides/printing", "guides"),
            ]
        );

    private static NodeDocument Mount(string site) =>
        new()
        {
            Key = site,
            Kind = ItemKind.Mount,
            Mount = new MountDocument { Site = site },
        };
}
