using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class VisibilityTests
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);

    private static readonly SiteTree Campaign = Build(
        Page("draft", "/draft") with
        {
            Draft = true,
        },
        Page("sale", "/sale") with
        {
            VisibleFrom = Noon,
            VisibleUntil = Noon.AddHours(1),
        },
        Page("below", "/below", "sale"),
        Link("to-below", "below"),
        new RedirectDocument
        {
            Id = "1",
            From = "/old",
            ToKey = "below",
        }
    );

    [Fact]
    public void An_item_is_there_from_its_start_until_just_before_its_end_even_in_a_kept_menu()
    {
        string At(DateTimeOffset now)
        {
            var viewer = Viewer.Anonymous with { Now = now };
            var page = Campaign.At("/old", viewer);
            var hits = TitleSearch.Find(page.View, "below", 9).Hits.Count;
            return $"{Outline(page.Menus([page.StoredMenu("top")])[0].Items)}|{page.Status}|{hits}|{page.Root()!.HasChildren}";
        }

        Assert.Equal(
            ["|404|0|False", "sale(below) to-below|301|1|True", "sale(below) to-below|301|1|True", "|404|0|False"],
            new[] { Noon.AddTicks(-1), Noon, Noon.AddHours(1).AddTicks(-1), Noon.AddHours(1) }.Select(At)
        );
    }

    [Fact]
    public void A_preview_is_not_kept_for_others_and_counts_only_in_the_sites_of_its_key()
    {
        string Top(Viewer viewer)
        {
            var page = Campaign.At(null, viewer with { Now = Noon.AddDays(-1) });
            return Outline(page.Menus([page.StoredMenu("top")])[0].Items);
        }

        var preview = Viewer.Anonymous.Previewing(drafts: true, Noon, ["site"]);

        Assert.Equal(
            ("draft sale(below) to-below", "", ""),
            (Top(preview), Top(Viewer.Anonymous), Top(preview.In("other")))
        );
    }

    [Fact]
    public void The_next_moment_follows_the_items()
    {
        var both = Campaign.With(Page("other") with { VisibleUntil = Noon });
        var one = both.With(Page("sale"));

        Assert.Equal((Noon, Noon.AddHours(1)), (both.NextMoment(Noon.AddTicks(-1)), both.NextMoment(Noon)));
        Assert.Equal((Noon, null), (one.NextMoment(Noon.AddTicks(-1)), one.NextMoment(Noon)));
        Assert.False(one.With(Page("other")).HasMoments);
    }

    [Theory]
    [InlineData("Staff", null)]
    [InlineData("draft", null)]
    [InlineData("Staff,draft", "plan")]
    public void An_imported_state_is_needed_besides_the_roles(string roles, string? key) =>
        Assert.Equal(
            key,
            Build(Page("plan", "/plan") with { Roles = ["Staff"], ImportedState = "draft" })
                .At("/plan", Viewer.SignedIn(roles.Split(',')))
                .Match?.Place.Key
        );

    [Theory]
    [InlineData("draft", "is a draft")]
    [InlineData("below", "'sale' above it is visible from 2030-01-01 12:00:00Z")]
    [InlineData("to-below", "links to 'below'")]
    public void The_explanation_names_what_hides_an_item(string key, string cause)
    {
        var view = new View(Campaign, Viewer.Anonymous with { Now = Noon.AddDays(-1) });
        Assert.Contains(
            cause,
            new Explainer(view, Viewer.Editor(), new PageQuery { Key = key }).Explain([], null).Summary
        );
    }

    [Fact]
    public void Menus_kept_for_many_sets_of_roles_stay_within_their_room_and_count_toward_the_trees_size()
    {
        var tree = Build(Enumerable.Range(0, 90).Select(number => Page($"{number}")));
        var bare = tree.EstimatedBytes;
        for (var number = 0; number < 500; number++)
        {
            var page = tree.At(null, Viewer.SignedIn([$"role {number}"]));
            Assert.Equal(90, page.Menus([page.StoredMenu("top")])[0].Items.Count);
        }

        var anonymous = tree.At(null);
        Assert.InRange(tree.EstimatedBytes - bare, tree.RoomForCache * 9 / 10, tree.RoomForCache);
        Assert.IsType<Menus.SharedItem>(anonymous.Menus([anonymous.StoredMenu("top")])[0].Items[0]);
    }

    [Fact]
    public void Mounts_nested_too_deeply_are_reported()
    {
        SiteTree Site(int number) =>
            Build(
                new SiteDocument { Name = $"s{number}" },
                number == 17
                    ? []
                    :
                    [
                        new NodeDocument
                        {
                            Key = "m",
                            Kind = ItemKind.Mount,
                            Mount = new() { Site = $"s{number + 1}" },
                        },
                    ]
            );
        var sites = Enumerable.Range(0, 18).ToDictionary(number => $"s{number}", Site);

        Assert.Equal(
            "mount-too-deep",
            Assert.Single(MountProblems.Of(new View(sites["s0"], Viewer.Anonymous, sites))).Code
        );
        Assert.Empty(MountProblems.Of(new View(sites["s1"], Viewer.Anonymous, sites)));
    }
}
