using System.Text;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What one field's value must satisfy.</summary>
internal static class FieldRules
{
    public static readonly Rule<string?> OwnId = (field, id, _, faults) => faults.Id(field, id ?? "");

    public static readonly Rule<string?> OtherId = (field, id, _, faults) => faults.Id(field, id);

    public static readonly Rule<string?> Url = (field, url, urls, faults) => urls.Check(field, url, faults);

    public static readonly Rule<IReadOnlyList<string>?> List = (field, names, _, faults) => faults.List(field, names);

    public static Rule<string?> Text(int longest) => (field, text, _, faults) => faults.Text(field, text, longest);

    public static Rule<string?> Required(int longest) =>
        (field, text, _, faults) => faults.Required(field, text, longest);

    public static Rule<int?> Range(int least, int most) =>
        (field, number, _, faults) => faults.Range(field, number, least, most);

    public static void Key(string field, string? key, UrlPolicy urls, FaultList faults)
    {
        faults.Id(field, key ?? "");
        if (key == ItemKeys.Uncategorized || key.AsSpan().ContainsAny(':', '/'))
        {
            faults.Add(
                field,
                $"key {Quote.Value(key)} is not allowed. Choose one without ':' or '/', other than 'uncategorized'."
            );
        }
    }

    public static void Kind(string field, ItemKind? kind, UrlPolicy urls, FaultList faults)
    {
        if (kind is ItemKind.Category or ItemKind.Product)
        {
            faults.Add(
                field,
                $"A node cannot have the kind '{Words.Of(kind.Value)}'. Use one of: page, area, heading, link, mount."
            );
        }
    }

    public static void Slug(string field, string? slug, UrlPolicy urls, FaultList faults)
    {
        faults.Text(field, slug, Limits.TitleLength);
        if (slug is "." or "..")
        {
            faults.Add(field, $"{field} {Quote.Value(slug)} cannot be a segment of a URL. Choose another.");
        }
    }

    public static void Mount(string field, MountDocument? mount, UrlPolicy urls, FaultList faults)
    {
        faults.Text("mount.key", mount?.Key, Limits.UrlLength);
        faults.Range("mount.depth", mount?.Depth, 0, int.MaxValue);
    }

    public static void Attributes(
        string field,
        IReadOnlyDictionary<string, string>? attributes,
        UrlPolicy urls,
        FaultList faults
    )
    {
        if (attributes is null)
        {
            return;
        }

        if (attributes.Count > Limits.AttributeCount)
        {
            faults.Add(
                field,
                $"There are {attributes.Count} attributes; the limit is {Limits.AttributeCount}. Remove some."
            );
            return;
        }

        var bytes = 0;
        foreach (var (name, value) in attributes)
        {
            if (name.Length == 0 || value is null || !FaultList.IsStorable(name) || !FaultList.IsStorable(value))
            {
                faults.Add(
                    field,
                    $"The attribute {Quote.Value(name)} needs a name and a text value, without NUL characters."
                );
                continue;
            }

            bytes += Encoding.UTF8.GetByteCount(name) + Encoding.UTF8.GetByteCount(value);
        }

        if (bytes > Limits.AttributeBytes)
        {
            faults.Add(
                field,
                $"The attributes take {bytes} bytes together; the limit is 8 KB ({Limits.AttributeBytes} bytes). "
                    + "Shorten them."
            );
        }
    }
}
