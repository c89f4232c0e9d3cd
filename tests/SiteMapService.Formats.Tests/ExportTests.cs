using System.Text.Json;
using Microsoft.VisualBasic.FileIO;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Json;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.WebSitemap;

namespace SiteMapService.Formats.Tests;

public class ExportTests
{
    private static readonly string[] Awkward =
    [
        "=1+1",
        "+1",
        "-1",
        "@x",
        "'=x",
        "'Tis",
        " padded ",
        "NULL",
        "a,b;c",
        "\"q\"",
        "two\r\nlines\t",
        "$resources:A,B",
        @"\$resources:A,B",
        "<&>\u0001",
        "[\"x\"]",
        "😀",
        "#1",
    ];

    private static readonly ExportedNode[] Nodes =
    [
        new(
            new()
            {
                Key = "root",
                Kind = ItemKind.Area,
                Title = "Start",
                Position = 0,
                Sort = ChildSort.Created,
                SortDescending = true,
                HideKinds = [ItemKind.Link],
                HideMenus = ["side"],
                GlobalNavigation = GlobalNavigation.Own,
                LocalNavigation = LocalNavigation.Siblings,
            },
            default
        ),
        new(
            new()
            {
                Key = "hr",
                ParentKey = "root",
                Kind = ItemKind.Mount,
                Position = -5,
                Mount = new() { Site = "hr", Depth = 0 },
            },
            new(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddTicks(10))
        ),
        new(
            new()
            {
                Key = "guide",
                ParentKey = "category:A/1",
                Kind = ItemKind.Link,
                Title = "Guide",
                Url = "#",
                Position = 1,
                Attributes = new Dictionary<string, string>
                {
                    ["icon"] = "",
                    ["provider"] = "x",
                    ["Title"] = "y",
                },
            },
            default
        ),
        .. Awkward.Select(
            (text, index) =>
                new ExportedNode(
                    new()
                    {
                        Key = $"={index}",
                        ParentKey = "root",
                        Kind = ItemKind.Page,
                        Title = text,
                        Description = text,
                        Target = text,
                        Position = index,
                        Roles = [text],
                        HiddenIn = ["top", text],
                        Attributes = new Dictionary<string, string> { [text] = text },
                    },
                    default
                )
        ),
    ];

    [Theory]
    [InlineData("json")]
    [InlineData("websitemap")]
    [InlineData("csv")]
    public void An_export_is_read_back_unchanged(string format)
    {
        var read = Imported.From(Export(format));

        Assert.Equal(format, read.Report.Format);
        Assert.Equal(
            Nodes.Select(each => (Json(each.Node), each.Times)),
            read.Rows.Select(row => (Json((NodeDocument)row.Document), row.Times))
        );
        Assert.Empty(read.Report.Warnings);
    }

    [Fact]
    public void No_cell_of_a_csv_export_starts_a_formula()
    {
        using var parser = new TextFieldParser(new MemoryStream(Export("csv"))) { Delimiters = [","] };
        var cells = new List<string>();
        while (parser.ReadFields() is { } row)
        {
            cells.AddRange(row);
        }

        Assert.Contains("'=1+1", cells);
        Assert.DoesNotContain(cells, cell => cell is ['=' or '+' or '-' or '@', ..]);
    }

    private static string Json(NodeDocument node) =>
        JsonSerializer.Serialize(
            node with
            {
                Attributes = node.Attributes?.OrderBy(each => each.Key).ToDictionary(),
            },
            DocumentJson.Default.NodeDocument
        );

    private static byte[] Export(string format)
    {
        var output = new MemoryStream();
        if (format == "json")
        {
            using var json = new SiteJsonWriter(output, new SiteDocument());
            json.StartCollection("nodes");
            Array.ForEach(Nodes, json.Write);
        }
        else if (format == "csv")
        {
            using var csv = new NodeCsvWriter(output);
            Array.ForEach(Nodes, csv.Write);
        }
        else
        {
            using var xml = new WebSitemapWriter(output);
            Array.ForEach(Nodes, each => xml.Write(each, each.Node.ParentKey is null ? 0 : 1));
        }

        return output.ToArray();
    }
}
