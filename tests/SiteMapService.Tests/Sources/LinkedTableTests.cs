namespace SiteMapService.Tests.Sources;

public sealed class LinkedTableTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    private const string Start = "Drinks(Tea(Sencha)) Sauces(Chutney) Uncategorized(Voucher)";

    [Fact]
    public async Task Commits_to_a_linked_table_reach_the_breadcrumb_and_only_differences_are_written()
    {
        var shop = await Shop.LinkedAsync(fixture);
        await shop.ShowsAsync(Start);

        await shop.SqlAsync("""UPDATE "Products" SET "ProductName" = 'Gyokuro' WHERE "ProductID" = 1""");
        await Eventually.EqualAsync("Home > Drinks > Tea > Gyokuro", () => shop.Site.TrailAsync("/products/1"));

        var version = (await shop.Site.Anonymous.GetAsync("/root")).Version;
        await shop.SqlAsync("""UPDATE "Products" SET "UnitPrice" = 1; UPDATE "Categories" SET "Picture" = 'x'""");
        await Eventually.EqualAsync(0, () =>
            shop.CountAsync($"sitemap.source_signals WHERE site = '{shop.Site.Name}'")
        );
        Assert.Equal(
            1,
            await shop.CountAsync($"sitemap.site_versions WHERE site = '{shop.Site.Name}' AND version = {version}")
        );

        await shop.SqlAsync(
            """
            INSERT INTO "Categories" VALUES (4, 'Gifts');
            UPDATE "Products" SET "CategoryID" = 4, "ProductID" = 30 WHERE "ProductID" = 3;
            DELETE FROM "Products" WHERE "ProductID" = 2;
            DELETE FROM "Categories" WHERE "CategoryID" = 3
            """
        );
        await shop.ShowsAsync("Drinks(Tea(Gyokuro)) Gifts(Voucher)");
        Assert.Equal(version + 1, (await shop.Site.Anonymous.GetAsync("/root")).Version);

        await shop.SqlAsync("""TRUNCATE "Products", "Categories" """);
        await shop.ShowsAsync("");

        (await shop.Site.Admin.SendAsync("PUT", "/products/9", new { name = "Mate" })).IsProblem(
            409,
            "linked-to-source",
            $"{shop.Site.Name}.\"Products\""
        );
    }

    [Fact]
    public async Task Bad_rows_are_left_out_and_reported_until_they_are_mended()
    {
        var shop = await Shop.LinkedAsync(fixture);

        await shop.SqlAsync(
            """
            INSERT INTO "Categories" VALUES (5, 'Hen', 6), (6, 'Egg', 5), (7, 'Chick', 6), (8, 'Stray', 99), (9, ' ', NULL);
            INSERT INTO "Products" VALUES (4, 'Feather', 5), (2, 'Twin', 3), (NULL, 'Nameless', 3), (6, 'Pesto', 3);
            INSERT INTO "Products" ("ProductID", "ProductName", "Url") VALUES (5, 'Trap', 'javascript:alert(1)')
            """
        );
        await shop.ShowsAsync("Drinks(Tea(Sencha)) Sauces(Pesto) Uncategorized(Voucher)");
        await shop.ReportsAsync(
            "source-invalid, source-cycle category:5, source-cycle category:6, source-orphan category:7, source-orphan category:8, source-invalid category:9, "
                + "source-duplicate product:2, source-orphan product:4, source-invalid product:5"
        );

        await shop.SqlAsync("""DELETE FROM "Products" WHERE "ProductName" IN ('Twin', 'Nameless', 'Trap')""");
        await shop.ShowsAsync("Drinks(Tea(Sencha)) Sauces(Chutney Pesto) Uncategorized(Voucher)");
        await shop.SqlAsync(
            """UPDATE "Categories" SET "ParentID" = NULL WHERE "CategoryID" = 5; DELETE FROM "Categories" WHERE "CategoryID" IN (2, 8, 9)"""
        );
        await shop.ShowsAsync("Drinks Hen(Egg(Chick) Feather) Sauces(Chutney Pesto) Uncategorized(Voucher)");
        await shop.ReportsAsync("source-orphan product:1");

        await shop.SqlAsync("""INSERT INTO "Categories" VALUES (2, 'Tea', 1)""");
        await shop.ReportsAsync("");
        Assert.Equal("Home > Drinks > Tea > Sencha", await shop.Site.TrailAsync("/products/1"));
    }

    [Fact]
    public async Task A_broken_source_leaves_the_last_good_tree_and_recovers()
    {
        var shop = await Shop.LinkedAsync(fixture);

        await shop.SqlAsync(
            """ALTER TABLE "Products" RENAME "ProductID" TO nr; UPDATE "Products" SET "ProductName" = 'Salsa' WHERE nr = 2"""
        );
        await shop.ReportsAsync("source-broken");
        await shop.ShowsAsync(Start);
        Assert.Contains("has no column 'ProductID'", (await shop.RunAsync("list")).Printed);

        // A table that is made anew has lost its triggers too.
        await shop.SqlAsync(
            """ALTER TABLE "Products" RENAME nr TO "ProductID"; CREATE TABLE fresh AS TABLE "Products"; DROP TABLE "Products"; ALTER TABLE fresh RENAME TO "Products" """
        );
        await shop.ShowsAsync(Start.Replace("Chutney", "Salsa"));
        await shop.ReportsAsync("source-unwatched");
        await shop.LinkAsync("products", "Products");
        await shop.ReportsAsync("");
    }

    [Fact]
    public async Task The_owner_of_the_tables_neither_waits_for_us_nor_fails_by_us()
    {
        var shop = await Shop.LinkedAsync(fixture);
        await shop.SqlAsync(
            $"""CREATE ROLE {shop.Site.Name}; GRANT USAGE ON SCHEMA {shop.Site.Name} TO {shop.Site.Name}; GRANT ALL ON "Products" TO {shop.Site.Name}"""
        );
        await using var ours = await Sql.OpenAsync(fixture.ConnectionString);

        await ours.ExecuteAsync($"BEGIN; SELECT sitemap.lock_site('{shop.Site.Name}')");
        await shop.SqlAsync(
            $"""SET ROLE {shop.Site.Name}; UPDATE "Products" SET "ProductName" = 'Salsa' WHERE "ProductID" = 2"""
        );
        await ours.ExecuteAsync("LOCK sitemap.source_signals");
        await shop.SqlAsync("""UPDATE "Products" SET "ProductName" = 'Card' WHERE "ProductID" = 3""");
        await ours.ExecuteAsync("ROLLBACK");

        await shop.ShowsAsync(Start.Replace("Chutney", "Salsa"));
        Assert.Contains("products: 0 created, 1 updated, 0 deleted", (await shop.RunAsync("sync")).Printed);
    }

    [Fact]
    public async Task A_menu_table_with_odd_names_becomes_nodes_through_a_view()
    {
        var shop = await Shop.CreateAsync(fixture);
        await shop.SqlAsync(
            """
            CREATE TABLE menu (nr char(4), up char(4), label text, link text, rank numeric, groups text[], live boolean) PARTITION BY LIST (live);
            CREATE TABLE menu_live PARTITION OF menu DEFAULT;
            CREATE VIEW "menu""; DROP x; --" AS SELECT nr AS "n'r", up AS "@site;", label, link, rank, groups FROM menu WHERE live;
            INSERT INTO menu VALUES ('b', 'a', 'Jobs', '/jobs', 2, '{"cn=staff,o=x"}', true), ('c', 'a', 'Team', '/team', 1, NULL, true), ('a', '0', 'About', NULL, 1.0, NULL, true);
            """
        );

        await shop.LinkAsync(
            "nodes",
            "menu\"; DROP x; --",
            "--columns",
            "key=n'r,parent=@site;,roles=groups,position=rank,attributes.it's=rank"
        );
        await shop.ShowsAsync("About(Team Jobs)");
        Assert.Equal("a(c)", await shop.Site.MenuAsync(new { depth = 2 }));
        Assert.Equal(
            "2",
            (string?)
                (await shop.Site.As("cn%3Dstaff%2Co%3Dx").GetAsync("/current", new { url = "/jobs" })).Ok().Json[
                    "node"
                ]!["attributes"]!["it's"]
        );

        await shop.Site.WriteAsync("PATCH", "", new { catalog = new { parentKey = "c" } });
        await shop.SqlAsync("DELETE FROM menu_live WHERE nr IN ('b', 'c')");
        await shop.ShowsAsync("About(Team)");
        await shop.ReportsAsync("source-row-kept c");
    }

    [Fact]
    public async Task A_linked_partition_follows_what_is_written_through_its_parent()
    {
        var shop = await Shop.CreateAsync(fixture);
        await shop.SqlAsync(
            "CREATE TABLE goods (id int, name text, live boolean) PARTITION BY LIST (live); CREATE TABLE sold PARTITION OF goods FOR VALUES IN (true); CREATE TABLE rest PARTITION OF goods DEFAULT"
        );
        await shop.LinkAsync("products", "sold");
        await shop.SqlAsync("INSERT INTO goods VALUES (1, 'Sencha', true), (2, 'Matcha', false)");
        await shop.ShowsAsync("Uncategorized(Sencha)");
        await shop.SqlAsync("UPDATE goods SET live = NOT live");
        await shop.ShowsAsync("Uncategorized(Matcha)");
    }

    [Fact]
    public async Task The_printed_sql_links_a_source_and_removing_it_leaves_no_trace()
    {
        var shop = await Shop.CreateAsync(fixture);
        var triggers =
            $"pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE relnamespace = '{shop.Site.Name}'::regnamespace";
        await shop.SqlAsync(
            """CREATE VIEW on_sale AS SELECT "ProductID" AS id, "ProductName" AS name FROM "Products" WHERE NOT "Discontinued" """
        );
        await shop.Site.WriteAsync("PUT", "/products/77", new { name = "Own" });

        var refused = await shop.RunAsync("add", "products", "on_sale");
        Assert.Equal(
            (1, true, 0),
            (refused.Code, refused.Printed.Contains("--replace"), await shop.CountAsync(triggers))
        );
        Assert.Contains(
            "no column 'nope'",
            (await shop.RunAsync("add", "products", "on_sale", "--columns", "name=nope")).Printed
        );

        var script = await shop.LinkAsync(
            "products",
            "on_sale",
            "--replace",
            "--dry-run",
            "--watch",
            $"{shop.Site.Name}.products=ProductID"
        );
        Assert.Contains("create 3, update 0 and delete 1 products", script);
        Assert.Equal(0, await shop.CountAsync(triggers));
        await shop.SqlAsync(script);
        await shop.ShowsAsync("Uncategorized(Chutney Sencha Voucher)");
        await shop.SqlAsync("""UPDATE "Products" SET "Discontinued" = true WHERE "ProductID" = 2""");
        await shop.ShowsAsync("Uncategorized(Sencha Voucher)");

        Assert.Equal(0, (await shop.RunAsync("remove", "products")).Code);
        Assert.Equal(0, await shop.CountAsync(triggers));
        await shop.Site.WriteAsync("PATCH", "/products/1", new { name = "Bancha" });
        await shop.ShowsAsync("Uncategorized(Bancha Voucher)");
        Assert.Equal(1, (await shop.RunAsync("remove", "products")).Code);
    }

    [Fact]
    public async Task Changes_made_while_no_instance_ran_are_caught_up()
    {
        var database = await fixture.Postgres.CreateDatabaseAsync();
        var settings = Service.Settings(database);
        await Sql.ExecuteAsync(
            database,
            "CREATE TABLE products (product_id int, product_name text); INSERT INTO products VALUES (1, 'Sencha')"
        );
        await ChildProcess.RunAsync(
            [.. Service.Program, "sources", "add", "products", "products", "--site", "shop"],
            settings
        );
        await Sql.ExecuteAsync(database, "UPDATE products SET product_name = 'Bancha'");

        var services = await Task.WhenAll(Service.StartAsync(settings), Service.StartAsync(settings));
        await using var first = services[0];
        await using var second = services[1];

        foreach (var service in services)
        {
            await Eventually.EqualAsync("shop > Uncategorized > Bancha", () =>
                new Site(service, "shop").TrailAsync("/products/1")
            );
        }

        Assert.Equal(
            2,
            await Sql.ScalarAsync<long>(database, "SELECT count(*) FROM sitemap.changes WHERE collection = 'products'")
        );
    }
}
