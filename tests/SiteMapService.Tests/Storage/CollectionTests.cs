namespace SiteMapService.Tests.Storage;

[Collection(nameof(SharedService))]
public class CollectionTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_new_site_has_a_root_that_follows_its_title_and_the_standard_menus()
    {
        var site = await fixture.NewSiteAsync(new { menus = new { own = new { depth = 3 } } });
        await site.WriteAsync("PATCH", "", new { title = "Start" });
        Assert.Equal(
            """{"key":"root","kind":"area","title":"Start","url":"/","hasChildren":false}""",
            (await site.ReadAsync("/root")).ToJsonString()
        );
        var patched = await site.WriteAsync("PATCH", "", """{"menus": {"footer": null}}""");
        Assert.Equal(["own", "side", "top"], patched.Json["menus"]!.AsObject().Select(menu => menu.Key));
    }

    [Fact]
    public async Task A_deleted_site_is_gone_at_once_and_its_version_does_not_fall_when_it_is_made_anew()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/c", new { name = "C" });
        await site.WriteAsync("PUT", "/products/p", new { name = "P", alsoIn = new[] { "c" } });
        var before = (await site.AddAsync("a", "/a", "category:c")).Version;
        await site.ReadAsync("/root");
        await site.WriteAsync("DELETE", "");
        (await site.Anonymous.GetAsync("/root")).IsProblem(404, "site-not-found", site.Name);
        Assert.True(
            (await fixture.Service.Admin.SendAsync("POST", "/api/v1/sites", new { name = site.Name })).Ok().Version
                > before
        );
        Assert.Equal("", await site.OutlineAsync());
    }

    [Theory]
    [InlineData("AB/12 x")]
    [InlineData("AB%2F12")]
    [InlineData("Ü?#&+'")]
    public async Task An_id_is_any_text(string id)
    {
        var site = await fixture.NewSiteAsync();
        var created = await site.WriteAsync("POST", "/products", new { id, name = "P" });
        Assert.Equal(201, created.Status);
        Assert.Equal(id, (string?)(await fixture.Service.Admin.GetAsync(created.Header("Location")!)).Ok().Json["id"]);
        Assert.Equal("Home > Uncategorized > P", await site.TrailAsync("/products/" + Uri.EscapeDataString(id)));
        (await site.Admin.SendAsync("POST", "/products", new { id, name = "Q" })).IsProblem(409, "already-exists");
    }

    [Fact]
    public async Task Lists_are_paged()
    {
        var site = await fixture.NewSiteAsync();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.categories (site, id, name) SELECT $1, id, id FROM unnest('{b,B,a,10,9}'::text[]) id",
            site.Name
        );
        var first = (await site.Admin.GetAsync("/categories", new { limit = 3 })).Json;
        var second = (await site.Admin.GetAsync("/categories", new { limit = 3, after = (string?)first["next"] })).Json;
        Assert.Equal(
            ("10 9 B", "a b", null),
            (Site.Outline(first["items"], "id"), Site.Outline(second["items"], "id"), second["next"])
        );
        var sites = (await fixture.Service.Admin.GetAsync("/api/v1/sites", new { limit = 1, after = site.Name[..^1] }))
            .Ok()
            .Json;
        Assert.Equal(site.Name, Site.Outline(sites["items"], "name"));
    }

    [Fact]
    public async Task A_patch_merges_and_a_put_replaces()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync(
            "a",
            "/a",
            fields: new
            {
                description = "D",
                roles = new[] { "R" },
                attributes = new { keep = "1", drop = "2" },
            }
        );
        var patched = (
            await site.WriteAsync(
                "PATCH",
                "/nodes/a",
                """{"description": null, "attributes": {"drop": null, "add": "3"}}"""
            )
        ).Json;
        Assert.Equal(
            (null, "[\"R\"]", """{"add":"3","keep":"1"}"""),
            (patched["description"], patched["roles"]!.ToJsonString(), patched["attributes"]!.ToJsonString())
        );
        var replaced = await site.WriteAsync("PUT", "/nodes/a", new { title = "A" });
        Assert.Equal((null, null, 10), (replaced.Json["roles"], replaced.Json["url"], (int)replaced.Json["position"]!));
        Assert.Equal(replaced.Version, (await site.WriteAsync("PUT", "/nodes/a", replaced.Text)).Version);
    }

    [Fact]
    public async Task IfMatch_guards_against_a_lost_update_also_one_by_sql()
    {
        var site = await fixture.NewSiteAsync();
        var tag = (await site.AddAsync("a", fields: new { attributes = new { z = "1", a = "2" } })).Header("ETag")!;
        Assert.Equal(tag, (await site.Admin.GetAsync("/nodes/a")).Header("ETag"));
        tag = (await site.Admin.With("If-Match", tag).SendAsync("PATCH", "/nodes/a", new { title = "Mine" }))
            .Ok()
            .Header("ETag")!;
        (await site.Admin.With("If-Match", tag[..^1] + "0\"").SendAsync("DELETE", "/nodes/a")).IsProblem(
            412,
            "precondition-failed"
        );
        await fixture.SqlAsync("UPDATE sitemap.nodes SET title = 'Theirs' WHERE site = $1 AND key = 'a'", site.Name);
        foreach (var method in new[] { "PUT", "PATCH", "DELETE" })
        {
            (await site.Admin.With("If-Match", tag).SendAsync(method, "/nodes/a", new { title = "Lost" })).IsProblem(
                412,
                "precondition-failed"
            );
        }

        (await site.Admin.With("If-None-Match", "*").SendAsync("PUT", "/nodes/a", new { title = "Lost" })).IsProblem(
            412,
            "precondition-failed"
        );
        Assert.Equal("Theirs", (string?)(await site.Admin.GetAsync("/nodes/a")).Json["title"]);
    }

    [Fact]
    public async Task Moves_put_a_node_where_they_say_even_among_equal_positions()
    {
        var site = await fixture.NewSiteAsync();
        var order = "abcdef".Select(key => key.ToString()).ToList();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.nodes (site, key, title, position) SELECT $1, key, key, 2147483647 FROM unnest($2) key",
            site.Name,
            order
        );
        var random = new Random(1);
        for (var step = 0; step < 40; step++)
        {
            var key = random.Pick(order);
            order.Remove(key);
            var (sibling, behind) = (random.Pick(order), random.OneIn(2));
            order.Insert(order.IndexOf(sibling) + (behind ? 1 : 0), key);
            await site.WriteAsync(
                "POST",
                $"/nodes/{key}/move",
                behind ? new { after = sibling } : new { parentKey = "root", before = sibling }
            );
            Assert.Equal(string.Join(' ', order), await site.OutlineAsync());
        }
    }

    [Fact]
    public async Task A_cycle_is_refused_also_through_the_catalogue()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/c", new { name = "C" });
        await site.AddAsync("a", parentKey: "category:c");
        await site.AddAsync("b", parentKey: "a");
        (await site.Admin.SendAsync("POST", "/nodes/a/move", new { parentKey = "b" })).IsProblem(409, "cycle");
        (await site.Admin.SendAsync("PATCH", "/categories/c", new { parentId = "c" })).IsProblem(409, "cycle");
        (await site.Admin.SendAsync("PATCH", "", new { catalog = new { parentKey = "b" } })).IsProblem(409, "cycle");
        Assert.Equal("category:c(a(b))", await site.OutlineAsync());
    }

    [Fact]
    public async Task Deleting_a_category_needs_cascade_and_keeps_its_products()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/top", new { name = "Top" });
        await site.WriteAsync("PUT", "/categories/sub", new { name = "Sub", parentId = "top" });
        await site.WriteAsync("PUT", "/categories/other", new { name = "Other" });
        await site.AddAsync("guide", parentKey: "category:sub");
        await site.WriteAsync("PUT", "/products/1", new { name = "1", categoryId = "sub" });
        await site.WriteAsync(
            "PUT",
            "/products/2",
            new
            {
                name = "2",
                categoryId = "other",
                alsoIn = new[] { "top" },
            }
        );
        (await site.Admin.SendAsync("DELETE", "/categories/top")).IsProblem(
            409,
            "has-children",
            "1 nodes, 1 categories and 2 products"
        );
        await site.WriteAsync("DELETE", "/categories/top", query: new { cascade = true });
        Assert.Equal("category:other(product:2) uncategorized(product:1)", await site.OutlineAsync());
    }

    [Fact]
    public async Task Deleting_a_category_never_lifts_a_restriction()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/trade", new { name = "Trade", roles = new[] { "Trade", "Staff" } });
        await site.WriteAsync("PUT", "/categories/sub", new { name = "Sub", parentId = "trade" });
        await site.WriteAsync("PUT", "/products/1", new { name = "1", categoryId = "sub" });
        (await site.Admin.SendAsync("DELETE", "/categories/sub?cascade=true")).IsProblem(
            409,
            "would-lift-restriction",
            "'1'",
            "'trade'"
        );
        await site.WriteAsync("PATCH", "/products/1", new { roles = new[] { "staff" } });
        await site.WriteAsync("DELETE", "/categories/sub?cascade=true");
        Assert.Null(await site.TrailAsync("/products/1"));
    }

    [Fact]
    public async Task The_root_and_the_node_that_holds_the_catalogue_stay()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("shop");
        await site.WriteAsync("PATCH", "", new { catalog = new { parentKey = "shop" } });
        await site.WriteAsync("PUT", "/categories/c", new { name = "C" });
        (await site.Admin.SendAsync("DELETE", "/nodes/shop?cascade=true")).IsProblem(
            409,
            "conflict",
            "catalog.parentKey"
        );
        (await site.Admin.SendAsync("DELETE", "/nodes/root?cascade=true")).IsProblem(409, "conflict");
        Assert.Equal("shop(category:c)", await site.OutlineAsync());
    }

    [Fact]
    public async Task A_batch_is_one_version_or_nothing()
    {
        var site = await fixture.NewSiteAsync();
        var start = await site.AddAsync("old");
        object[] operations =
        [
            new
            {
                method = "POST",
                path = "/nodes",
                body = new { title = "New page" },
            },
            new
            {
                method = "PUT",
                path = "/categories/a%2Fb",
                body = new { name = "C" },
            },
            new
            {
                method = "POST",
                path = "/nodes/new-page/move",
                body = new { parentKey = "category:a/b" },
            },
            new
            {
                method = "DELETE",
                path = "/nodes/old?cascade=true",
                ifMatch = start.Header("ETag"),
            },
        ];
        var faulty = new
        {
            method = "PUT",
            path = "/nodes/x",
            body = new { title = "X", parentKey = "nowhere" },
        };
        (await site.Admin.SendAsync("POST", "/batch", new { operations = operations.Append(faulty) })).IsProblem(
            400,
            "invalid-value",
            "operations[4]",
            "nowhere"
        );
        Assert.Equal("old", await site.OutlineAsync());
        var done = await site.WriteAsync("POST", "/batch", new { operations });
        Assert.Equal(
            ("201 201 200 204", start.Version + 1),
            (Site.Outline(done.Json["items"], "status"), done.Version)
        );
        Assert.Equal("category:a/b(new-page)", await site.OutlineAsync());
    }
}
