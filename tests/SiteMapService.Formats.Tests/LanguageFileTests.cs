using System.Text;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tests;

public class LanguageFileTests
{
    private const string Links = """
        <x:link rel="alternate" hreflang="en" href="https://cafe.example/about" />
        <x:link rel="alternate" hreflang="de-DE" href="https://cafe.example/de/ueber-uns" />
        <x:link rel="alternate" hreflang="fr" href="https://cafe.example/apropos" />
        """;

    private const string Sitemap = $"""
        <urlset xmlns:x="http://www.w3.org/1999/xhtml">
          <url><loc>https://cafe.example/de/ueber-uns</loc>{Links}</url>
          <url><loc>https://cafe.example/about</loc><lastmod>2020-01-31T12:00+01:00</lastmod>{Links}</url>
          <url><loc>https://cafe.example/apropos</loc><lastmod>01/02/2020</lastmod>{Links}</url>
        </urlset>
        """;

    private static readonly ImportOptions German = new() { SiteLanguage = "en", SiteLanguages = ["de"] };

    [Theory]
    [InlineData(',', "utf-8")]
    [InlineData(';', "utf-16")]
    [InlineData('\t', "latin1")]
    public void A_translators_table_states_only_translations(char separator, string encoding)
    {
        var read = Imported.From(
            Encoding.GetEncoding(encoding).GetBytes(MovingSamples.Translations.Replace(',', separator)),
            German
        );

        Assert.Equal(new() { Title = "Über uns", Url = "~/ueber-uns" }, read.Nodes.Single().Translations!["de"]);
        Assert.Equal(new() { Name = "Grüntee", Slug = "tee" }, read.Products.Single().Translations!["de"]);
        Assert.All(read.Rows, row => Assert.Equal((FieldSet.None, Hints.OnlyExisting), (row.Stated, row.Hints)));
        Assert.Contains("into fr were left out", read.Warning(WarningCodes.MissingLanguage));
    }

    [Fact]
    public void A_resx_file_in_a_language_of_the_site_gives_translations()
    {
        static string Texts(string tea) =>
            $"<root><data name='Tea'><value>{tea}</value></data>"
            + $"<data name='Cup.title'><value>{tea}!</value></data></root>";
        var read = Imported.From(
            Packed.Zip(
                (
                    "Web.sitemap",
                    Samples.SiteMap("<siteMapNode title='$resources:Texts,Tea' /><siteMapNode resourceKey='Cup' />")
                ),
                ("Texts.resx", Texts("Tea")),
                ("Texts.de-DE.resx", Texts("Tee")),
                ("Texts.fr.resx", Texts("Thé")),
                ("Web.sitemap.resx", Texts("Cup")),
                ("Web.sitemap.de.resx", Texts("Tasse"))
            ),
            German
        );

        Assert.Equal(["Tee", "Tasse!"], read.Nodes.Skip(1).Select(node => node.Translations!["de"].Title));
        Assert.Equal("Tea Cup!", read.Outline);
        Assert.Contains("into fr were left out", read.Warning(WarningCodes.MissingLanguage));
    }

    [Fact]
    public void An_hreflang_link_in_a_language_of_the_site_is_a_translation_and_no_page()
    {
        var read = Imported.From(Sitemap, German);

        Assert.Equal("About Apropos", read.Outline);
        Assert.Equal(new() { Title = "Ueber uns", Url = "/de/ueber-uns" }, read.Node("About").Translations!["de"]);
        Assert.Null(read.Node("Apropos").Translations);
        Assert.Contains("into fr were left out", read.Warning(WarningCodes.MissingLanguage));
    }

    [Fact]
    public void A_site_in_one_language_gets_every_page_and_its_lastmod()
    {
        var read = Imported.From(Sitemap);

        Assert.Equal("De(Ueber uns) About Apropos", read.Outline);
        Assert.Equal(new DateTimeOffset(2020, 1, 31, 11, 0, 0, TimeSpan.Zero), read.Node("About").LastModified);
        Assert.Null(read.Node("Apropos").LastModified);
        Assert.Contains("'01/02/2020'", read.Warning(WarningCodes.IgnoredContent));
    }
}
