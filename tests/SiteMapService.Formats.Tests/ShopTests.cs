using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tests;

public class ShopTests
{
    private static readonly ImportOptions WithUrls = new() { ShopUrls = true };

    [Fact]
    public void Magento_has_paths_states_and_store_views()
    {
        var read = Imported.From(MovingSamples.Magento);

        Assert.Equal(["Tea > Hot / cold > Sencha™", "Tea > Sample", "Old"], read.Trails);
        Assert.Equal(("sencha", "tea"), (read.Products[0].Slug, read.Products[0].AlsoIn!.Single()));
        Assert.Equal(("*", "disabled"), (read.Products[1].HiddenIn!.Single(), read.Products[2].Roles!.Single()));
    }

    [Fact]
    public void Magento_1_gives_each_further_category_a_row() =>
        Assert.Equal(
            ["Tea > Green > Sencha", "Cups > Mug"],
            Imported
                .From("sku,_category,_root_category,name\n1,Tea,Shop,Sencha\n,Tea/Green,Shop,\n2,Cups,Shop,Mug")
                .Trails
        );

    [Fact]
    public void PrestaShop_names_categories_by_id_name_or_path()
    {
        var read = Imported.From(
            Packed.Zip(("a.csv", MovingSamples.PrestaShopProducts), ("b.csv", MovingSamples.PrestaShopCategories)),
            WithUrls
        );

        Assert.Equal(["Tea > Green > Sencha", "Tea > Chai", "Tea > Boxes > Tin"], read.Trails);
        Assert.Equal(("12", "~/green-tea/1-sencha.html"), (read.Products[0].AlsoIn!.Single(), read.Products[0].Url));
        Assert.Equal(("inactive", null), (read.Products[1].Roles!.Single(), read.Products[1].Url));
        Assert.Equal(["*"], read.Products[2].HiddenIn!);
        Assert.Equal(["inactive"], read.Categories.Single(each => each.Id == "12").Roles!);
    }

    [Fact]
    public void The_sites_own_categories_are_found_too_and_each_unknown_one_is_said()
    {
        var options = new ImportOptions { SiteCategories = () => [new() { Id = "77", Name = "Green" }] };

        var read = Imported.From(MovingSamples.PrestaShopProducts, options);

        Assert.Equal("77", read.Products[0].CategoryId);
        Assert.Equal([2, 3, 4], read.WarningLines(WarningCodes.MissingCategory));
    }

    [Theory]
    [InlineData("id,parent_id/id,name\ngreen,cafe.tea,Green\ntea,product.product_category_all,Tea")]
    [InlineData("id,parent_id:id,name,active\ngreen,TEA,Green,1.00E+00\ntea,,Tea,True")]
    [InlineData("External ID,Name,Parent Category\ngreen,Green,All / Tea\ntea,Tea,All")]
    public void Odoos_categories_keep_their_parents(string file) =>
        Assert.Equal(
            [("green", "tea"), ("tea", null)],
            Imported.From(file).Categories.Select(each => (each.Id, each.ParentId))
        );

    [Fact]
    public void Odoo_writes_false_as_nothing_and_hides_its_number_in_the_id()
    {
        var read = Imported.From(MovingSamples.Odoo, WithUrls);

        Assert.Equal(["Drinks > Tea > Sencha", "Chai"], read.Trails);
        Assert.Equal(("~/shop/sencha-42", "unpublished"), (read.Products[0].Url, read.Products[1].Roles!.Single()));
    }

    [Theory]
    [InlineData(MovingSamples.Merchant)]
    [InlineData(
        "id\ttitle\tlink\tproduct_type\nT1\tSencha\thttps://cafe.example/p?gclid=x&id=1\tFood, drink > Tea,Gifts\n"
            + "T2\tCup\thttps://cafe.example/cup\t"
    )]
    public void A_merchant_feed_has_the_real_urls(string file)
    {
        var read = Imported.From(file);

        Assert.Equal(["Food, drink > Tea > Sencha", "Cup"], read.Trails);
        Assert.Equal([("T1", "/p?id=1"), ("T2", "/cup")], read.Products.Select(each => (each.Id, each.Url)));
        Assert.Equal(("gifts", "https://cafe.example"), (read.Products[0].AlsoIn!.Single(), read.Report.BaseUrl));
    }

    [Theory]
    [InlineData("ID,Typ,Artikelnummer,Name,Veröffentlicht,Hervorgehoben,Sichtbarkeit,Kurz,Lang,Kategorien")]
    [InlineData("Nr,a,b,c,d,e,f,g,h,i")]
    public void WooCommerce_is_known_by_its_cells_in_any_language(string header)
    {
        var read = Imported.From(
            $"{header}\n1,simple,,Sencha,1,0,visible,,,Tee > Grün\n2,variation,,50 g,1,0,visible,,,\n"
                + "3,\"simple, virtual\",,Kurs,-1,0,hidden,,,"
        );

        Assert.Equal(["Tee > Grün > Sencha", "Kurs"], read.Trails);
        Assert.Equal(
            ("3", "draft", "*"),
            (read.Products[1].Id, read.Products[1].Roles![0], read.Products[1].HiddenIn![0])
        );
    }

    [Fact]
    public void The_shops_urls_are_offered_and_taken_only_when_asked()
    {
        const string File = "ID,Type,SKU,Name,Categories\n1,simple,,\"Pot 1,5 l\",\n2,simple,,Чай,\n3,simple,,Чай,";
        var usual = Imported.From(File, WithUrls).Report.AddTo(new SiteDocument()).Catalog!;
        var plain = Imported.From(File);

        Assert.Equal(("~/product/{slug}/", "~/product-category/{path}/"), (usual.ProductUrl, usual.CategoryUrl));
        Assert.Equal(["pot-15-l", "чай", "чай-2"], Imported.From(File, WithUrls).Products.Select(each => each.Slug));
        Assert.Equal((null, null), (plain.Report.AddTo(new SiteDocument()).Catalog, plain.Products[0].Slug));
        Assert.Contains("shopUrls", plain.Warning(WarningCodes.ShopUrls));
        Assert.Empty(Imported.From(File, new() { SiteCatalog = usual }).WarningLines(WarningCodes.ShopUrls));
        Assert.Null(Imported.From(Samples.Products, WithUrls).Report.AddTo(new SiteDocument()).Catalog);
    }

    [Fact]
    public void An_unlisted_product_is_in_no_menu_but_keeps_its_page()
    {
        var product = Imported.From("Handle,Title,Published,Status\nmug,Mug,true,unlisted").Products.Single();

        Assert.Equal(("*", null), (product.HiddenIn!.Single(), product.Roles));
    }

    [Fact]
    public void Subcategories_get_ids_of_their_own_which_products_follow()
    {
        var read = Imported.From(
            Packed.Zip(
                ("categories.csv", "CategoryID,Name\n1,Cups\n2,Tea"),
                ("products.csv", "ProductID,Name,CategoryID,SubcategoryID\n7,Sencha,2,1.0\n8,Mug,1,"),
                ("subcategories.csv", MovingSamples.Subcategories)
            )
        );

        Assert.Equal(["Tea > Green > Sencha", "Cups > Mug"], read.Trails);
        Assert.Equal("sub-1", read.Products[0].CategoryId);
    }

    [Theory]
    [InlineData("CategoryID,Name,Oberkategorie", "columns=parentId=Oberkategorie")]
    [InlineData("ProductID,Name,Warengruppe Group", "columns=categoryPath=Warengruppe Group")]
    [InlineData("ProductID,Name,IsDeleted", "columns=unpublished=IsDeleted")]
    [InlineData("ProductID,Name,ImageUrl,Product page URL", "columns=url=Product page URL")]
    public void A_column_that_looks_like_a_parent_a_state_or_a_url_is_named(string header, string remedy) =>
        Assert.Contains(remedy, Imported.From(header).Warning(WarningCodes.UnmappedField));

    [Fact]
    public void A_column_that_says_off_can_be_mapped() =>
        Assert.Equal(
            ["unpublished", null],
            Imported
                .From("ProductID,Name,Gone\n1,Tea,1\n2,Cup,0", new() { Columns = "unpublished=Gone" })
                .Products.Select(each => each.Roles?.Single())
        );

    [Theory]
    [InlineData("<c r='A2'><v>1.0</v></c>", "1")]
    [InlineData("<c r='A2' t='n'><v>1.0</v></c>", "1")]
    [InlineData("<c r='A2' t='inlineStr'><is><t>1.0</t></is></c>", "1.0")]
    public void A_workbooks_number_is_whole_and_its_hidden_sheets_stay_out(string cell, string id)
    {
        var parts = Packed.WorkbookParts("CategoryID,Name\n1,Tea", "CategoryID,Name\n2,Old");
        parts[0].Text = parts[0].Text.Replace("sheetId='2'", "sheetId='2' state='veryHidden'");
        parts[3].Text = parts[3].Text.Replace("<c r='A2' s='0'><v>1</v></c>", cell);

        var read = Imported.From(Packed.Zip(parts));

        Assert.Equal(id, read.Categories.Single().Id);
        Assert.Contains("hidden", read.Warning(WarningCodes.IgnoredFile));
    }
}
