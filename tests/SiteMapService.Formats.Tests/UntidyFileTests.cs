using static SiteMapService.Formats.Tests.Samples;

namespace SiteMapService.Formats.Tests;

/// <summary>Files as other tools and older versions write them.</summary>
public class UntidyFileTests
{
    private const string Tree =
        """ "Value": {"Text": "Start"}, "Children": [{"Value": {"Text": "Tea", "Url": "/tea"}}]}""";

    [Theory]
    [InlineData("/* the\nmenu */ {" + Tree)]
    [InlineData("{ // the menu\n" + Tree)]
    [InlineData("{\"$id\": \"1\"," + Tree)]
    public void Cloudscribe_json_is_found_behind_comments_and_other_members(string file) =>
        Assert.Equal("Tea", Imported.From(file).Outline);

    [Fact]
    public void Only_the_whole_role_All_Users_lifts_a_restriction()
    {
        var read = Imported.From(
            "<NavNode text='Start'><NavNode text='a' viewRoles='Admins;All Users;'/><NavNode text='b' viewRoles='Install Users'/></NavNode>"
        );

        Assert.Empty(read.Node("a").Roles ?? []);
        Assert.Equal(["Install Users"], read.Node("b").Roles);
    }

    [Theory]
    [InlineData("siteMap")]
    [InlineData("mvcSiteMap")]
    public void Mvc_nodes_may_be_mixed_with_plain_ones(string top)
    {
        var read = Imported.From(
            $"<{top}><mvcSiteMapNode title='Start' controller='Home'><mvcSiteMapNode title='a' action='About'/><siteMapNode title='b' url='/b'/></mvcSiteMapNode></{top}>"
        );

        Assert.Equal(["~/", "~/Home/About", "/b"], read.Nodes.Select(node => node.Url));
    }

    [Fact]
    public void What_steers_routes_and_order_in_code_gets_a_warning()
    {
        var plain = Imported.From(SiteMap("\n<siteMapNode title='a' controller='Shop' action='List'/>"));
        var mvc = Imported.From(
            """
            <mvcSiteMap><mvcSiteMapNode title='Start' controller='Home' imageUrl='/a.png'>
            <mvcSiteMapNode title='a' action='Browse' genre='jazz'/>
            <mvcSiteMapNode title='b' action='Browse' genre='folk' order='1'/>
            </mvcSiteMapNode></mvcSiteMap>
            """
        );

        Assert.Equal([2], plain.WarningLines(WarningCodes.RouteWithoutUrl));
        Assert.Equal([2], mvc.WarningLines(WarningCodes.RouteValues));
        Assert.Equal([3], mvc.WarningLines(WarningCodes.KeptAsAttribute));
    }

    [Fact]
    public void A_builds_copy_of_the_site_map_is_left_out()
    {
        var read = Imported.From(
            Packed.Zip(
                ("app/obj/Release/Web.sitemap", SiteMap("<siteMapNode title='old'/>")),
                ("app/Web.sitemap", SiteMap("<siteMapNode title='new'/>"))
            )
        );

        Assert.Equal("new", read.Outline);
        Assert.Single(read.WarningLines(WarningCodes.IgnoredFile));
    }

    [Fact]
    public void A_host_without_a_scheme_is_no_folder() =>
        Assert.Equal(
            "/tea",
            Imported.From("<urlset><url><loc>www.example.org/tea</loc></url></urlset>").Nodes.Single().Url
        );

    [Theory]
    [InlineData("CategoryID,Name\n007,Tea\n\n(1 row affected)\n")]
    [InlineData("CategoryID | Name\n-----------+-----\n 007 | Tea\n(1 row)\n")]
    [InlineData("| CategoryID | Name |\n|---|:---|\n| 007 | Tea |\n")]
    [InlineData("CategoryID,Name\r\n007,Tea\r\n\u001a")]
    [InlineData("CategoryID,Name\n=\"007\",Tea")]
    [InlineData("CategoryID,Name\n\"=\"\"007\"\"\",Tea")]
    [InlineData("product_category_id,product_category_name\n007,Tea")]
    [InlineData("entity_id,parent_id,name\n007,,Tea")]
    public void Tables_from_other_tools_give_the_same_row(string file) =>
        Assert.Equal([("007", "Tea")], Imported.From(file).Categories.Select(category => (category.Id, category.Name)));

    [Fact]
    public void A_rounded_id_gets_a_warning() =>
        Assert.Equal(
            [3],
            Imported.From("ProductID;Name\n1E5;Tea\n4,00638E+12;Mate").WarningLines(WarningCodes.KeyChanged)
        );

    [Theory]
    [InlineData("WAHR", "FALSCH")]
    [InlineData("VRAI", "FAUX")]
    public void Flags_are_read_in_the_spreadsheets_language(string yes, string no) =>
        Assert.Equal(
            [null, "unpublished"],
            Imported
                .From($"ProductID;Name;Active\n1;Tea;{yes}\n2;Mate;{no}")
                .Products.Select(product => product.Roles?.SingleOrDefault())
        );

    [Fact]
    public void Without_keys_a_parent_is_named_by_its_url() =>
        Assert.Equal("About(Team)", Imported.From("title,url,parent\nTeam,/team,/about/us\nAbout,/about/us,/").Outline);

    [Theory]
    [InlineData("<siteMap><siteMapNode url='/a?b=1&c=2'/></siteMap>", "Write each & as &amp;")]
    [InlineData("<siteMap><siteMapNode title='Tea & cake'/></siteMap>", "Write each & as &amp;")]
    [InlineData("<siteMap><siteMapNode title='a&nbsp;b'/></siteMap>", "&nbsp; as itself")]
    [InlineData("<root><data name='a'><value>b</value></data></root>", "This is a .resx file")]
    [InlineData("```csv\nid,name\n1,Tea\n```", "Markdown fence")]
    [InlineData("CategoryID,Remark\n1,Tea", "no column for the name")]
    [InlineData("Nr,Name\n1,Tea", "no column for the id")]
    public void A_refusal_names_the_cause(string file, string cause) =>
        Assert.Contains(cause, Imported.Refusal(file).Message);

    [Fact]
    public void A_picture_is_no_text() =>
        Assert.Contains("no text file", Imported.Refusal([0x89, .. "PNG\r\n\u001a\n\0\0\0\rIHDR"u8]).Message);
}
