using SiteMapService.Core.Documents;
using SiteMapService.Formats.Importing;
using static SiteMapService.Formats.Tests.Samples;

namespace SiteMapService.Formats.Tests;

public class WebSitemapTests
{
    [Fact]
    public void Reads_fields_in_any_case_and_fills_in_what_is_missing()
    {
        var read = Imported.From(Samples.WebSitemap);

        Assert.Equal("Café Staff(Duty rota Wages Coming soon)", read.Outline);
        Assert.Equal(
            ["root", "menu.cafe.aspx", "~staff", "staff.duty-rota.aspx", "~staff~wages", "~staff~coming-soon"],
            read.Nodes.Select(node => node.Key)
        );
        Assert.Equal(
            (@"Menu\Cafe.aspx", "_top", "cup"),
            (read.Node("Café").Url, read.Node("Café").Target, read.Node("Café").Attributes!["icon"])
        );
        Assert.Equal(["Cooks", "Waiters", "Owners"], read.Node("Staff").Roles!);
        Assert.Equal((ItemKind.Heading, null), (read.Node("Wages").Kind, read.Node("Wages").Url));
    }

    [Fact]
    public void Warns_with_the_line_of_all_that_cannot_come_along()
    {
        var read = Imported.From(Samples.WebSitemap);

        Assert.Equal([5], read.WarningLines(WarningCodes.RolesRestrict));
        Assert.Equal([7, 8], read.WarningLines(WarningCodes.UrlDropped));
        Assert.Equal([7], read.WarningLines(WarningCodes.MissingResource));
        Assert.Equal([10], read.WarningLines(WarningCodes.Provider));
    }

    [Fact]
    public void Several_top_nodes_become_children_of_the_root() =>
        Assert.Equal(
            "a(b) c",
            Imported
                .From(
                    "<siteMap><siteMapNode title='a'><siteMapNode title='b'/></siteMapNode><siteMapNode title='c'/></siteMap>"
                )
                .Outline
        );

    [Fact]
    public void A_root_without_title_or_url_states_neither() =>
        Assert.Equal(
            0,
            Imported.From(SiteMap("", "title='' url=''"), new() { Replace = true }).Rows[0].Stated.Bits
                & (Fields.Title | Fields.Url).Bits
        );

    [Theory]
    [InlineData("<siteMapNode title='New' url='/a-b'/>")]
    [InlineData("<siteMapNode title='New' url='/a.b'/>")]
    [InlineData("<siteMapNode title='New' url='/v?id=aB'/>")]
    [InlineData("<siteMapNode title='新闻'/>")]
    [InlineData("<siteMapNode title='C#'/>")]
    public void Adding_a_line_changes_no_other_key(string line)
    {
        const string Old =
            "<siteMapNode title='A' url='/a/b'/><siteMapNode title='V' url='/v?id=Ab'/><siteMapNode title='关于'/><siteMapNode title='C'/>";

        Assert.Equal(
            Imported.From(SiteMap(Old)).Nodes.Skip(1).Select(node => node.Key),
            Imported.From(SiteMap(line + Old)).Nodes.Skip(2).Select(node => node.Key)
        );
    }

    [Fact]
    public void Repeated_urls_and_titles_get_keys_of_their_own()
    {
        var read = Imported.From(
            SiteMap(
                string.Concat(Enumerable.Repeat("<siteMapNode title='T' url='/x'/>", 3))
                    + "<siteMapNode title='U' url='/root'/><siteMapNode title='K' key='x'/>"
            )
        );

        Assert.Equal(6, read.Nodes.DistinctBy(node => node.Key).Count());
        Assert.Equal("x", read.Node("K").Key);
    }

    [Fact]
    public void An_attribute_that_only_shares_a_fields_name_stays_an_attribute()
    {
        var read = Imported.From(SiteMap("<siteMapNode title='T' position='left'/>"));

        Assert.Equal("left", read.Node("T").Attributes!["position"]);
        Assert.Equal([1], read.WarningLines(WarningCodes.KeptAsAttribute));
    }

    [Fact]
    public void Malformed_xml_names_its_line() =>
        Assert.StartsWith(
            "Line 5: The XML is malformed.",
            Imported.Refusal("\n\n<?xml version='1.0'?>\n<siteMap><siteMapNode>\n</siteMap>").Message
        );

    [Fact]
    public void A_zip_brings_includes_and_resources()
    {
        var zip = Packed.Zip(
            (
                "app/Admin/Admin.sitemap",
                SiteMap("<siteMapNode siteMapFile='../more.SITEMAP'/>", "title='$resources:Texts,Admin,Default'")
            ),
            ("app/More.sitemap", SiteMap("", "title='More'")),
            (
                "app/Web.sitemap",
                SiteMap(
                    "<siteMapNode siteMapFile='~/Admin/Admin.sitemap' roles='Owners'/>\n<siteMapNode siteMapFile='gone.sitemap'/><siteMapNode resourceKey='Faq' title='?'/>"
                )
            ),
            ("app/App_GlobalResources/Texts.resx", "<root><data name='Admin'><value>Office</value></data></root>"),
            ("app/App_GlobalResources/Texts.de.resx", "<root><data name='Admin'><value>Büro</value></data></root>"),
            (
                "app/App_GlobalResources/Web.sitemap.resx",
                "<root><data name='Faq.Title'><value>Questions</value></data></root>"
            ),
            ("__MACOSX/app/._Web.sitemap", "junk")
        );
        var read = Imported.From(zip);

        Assert.Equal("Office(More) Questions", read.Outline);
        Assert.Equal(["Owners"], read.Node("Office").Roles!);
        Assert.Equal([2], read.WarningLines(WarningCodes.MissingInclude));
        Assert.Equal("Büro(More) Questions", Imported.From(zip, new() { SiteLanguage = "de-AT" }).Outline);
    }

    [Theory]
    [InlineData("b.sitemap", "a.sitemap", "in a cycle")]
    [InlineData("b.sitemap", "b.sitemap", "in a cycle")]
    [InlineData("b.sitemap", "../../c.sitemap", "leaves the zip")]
    [InlineData("c.sitemap", "c.sitemap", "Several files could be the main one")]
    public void Bad_includes_are_refused(string inA, string inB, string cause) =>
        Assert.Contains(
            cause,
            Imported
                .Refusal(
                    Packed.Zip(
                        ("a.sitemap", SiteMap($"<siteMapNode siteMapFile='{inA}'/>")),
                        ("b.sitemap", SiteMap($"<siteMapNode siteMapFile='{inB}'/>"))
                    )
                )
                .Message
        );

    [Fact]
    public void Packing_a_file_brings_only_what_it_refers_to_within_its_folder()
    {
        var outer = Directory.CreateTempSubdirectory();
        try
        {
            var app = outer.CreateSubdirectory("app/Sub").Parent!.FullName;
            File.WriteAllText($"{outer.FullName}/outside.sitemap", SiteMap(""));
            File.WriteAllText(
                $"{app}/Web.sitemap",
                SiteMap(
                    "<siteMapNode siteMapFile='~/sub/part.sitemap'/><siteMapNode siteMapFile='../outside.sitemap'/>"
                )
            );
            File.WriteAllText($"{app}/Sub/Part.sitemap", SiteMap("", "title='$resources:Texts,Part'"));
            foreach (var name in new[] { "Old.sitemap", "Sub/Texts.resx", "Sub/Other.resx" })
            {
                File.WriteAllText($"{app}/{name}", "<root/>");
            }

            Assert.Equal(
                ["Part.sitemap", "Texts.resx", "Web.sitemap"],
                FolderPack.Gather($"{app}/Web.sitemap", new()).Values.Select(Path.GetFileName).Order()
            );
            Assert.Equal(3, FolderPack.Gather(app, new()).Count);
        }
        finally
        {
            outer.Delete(recursive: true);
        }
    }
}
