using SiteMapService.Formats.Input;
using SiteMapService.Formats.Tables;

namespace SiteMapService.Formats.Shops;

/// <summary>Google Merchant's RSS and Atom feeds, as the rows of its feed in a table.</summary>
internal static class MerchantFeed
{
    public const string Namespace = "base.google.com/ns/1.0";

    private static readonly string[] Names =
    [
        "id",
        "title",
        "link",
        "description",
        "product_type",
        "google_product_category",
    ];

    public static IEnumerable<Record> Records(InputFile file)
    {
        using var xml = new XmlInput(file);
        xml.MoveToRoot("rss", "feed", "RDF");
        yield return new Record(Names, xml.FileLine);
        while (xml.Read())
        {
            if (xml.Is("item") || xml.Is("entry"))
            {
                yield return RecordOf(xml);
            }
        }
    }

    private static Record RecordOf(XmlInput item)
    {
        var record = new Record(Array.ConvertAll(Names, _ => ""), item.FileLine);
        foreach (var part in item.Children())
        {
            var index = Array.FindIndex(Names, part.Is);
            if (index < 0 || record.Cells[index].Length > ImportLimits.CategoriesLength)
            {
                continue;
            }

            // Atom has its own id and link beside Google's, and keeps a link in an attribute.
            var isGoogles = part.Prefix.Length > 0;
            var text = (part.Attribute("href") ?? part.Text()).Trim();
            if (Names[index] == "product_type" && record.Cells[index].Length > 0)
            {
                record.Cells[index] += "," + text;
            }
            else if (isGoogles || record.Cells[index].Length == 0)
            {
                record.Cells[index] = text;
            }
        }

        return record;
    }
}
