using System.Text;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What a node, category or product must satisfy by itself. The database checks how rows relate.</summary>
public static class ItemRules
{
    public static FaultList Check(NodeDocument node, UrlPolicy urls)
    {
        var faults = CheckShared(node, urls);
        faults.Id("key", node.Key ?? "");
        if (node.Key is { } key && (key == ItemKeys.Uncategorized || key.AsSpan().ContainsAny(':', '/')))
        {
            faults.Add(
                "key",
                $"key {Quote.Value(key)} is not allowed. Choose one without ':' or '/', other than 'uncategorized'."
            );
        }

        if (node.Kind is ItemKind.Category or ItemKind.Product)
        {
            faults.Add(
                "kind",
                $"A node cannot have the kind '{Words.Of(node.Kind.Value)}'. Use one of: page, area, heading, link, mount."
            );
        }

        if (node.Key == ItemKeys.Root && node.ParentKey is not null)
        {
            faults.Add(
                "parentKey",
                $"The root cannot have the parent {Quote.Value(node.ParentKey)}. Leave parentKey out."
            );
        }

        faults.Text("parentKey", node.ParentKey, Limits.IdLength + ItemKeys.CategoryPrefix.Length);
        faults.Text("target", node.Target, Limits.NameLength);
        faults.List("hideMenus", node.HideMenus);
        if (node.Kind == ItemKind.Mount)
        {
            CheckMount(node, faults);
            return faults;
        }

        faults.Required("title", node.Title, Limits.TitleLength);
        if (node.Mount is not null)
        {
            faults.Add("mount", "Only a node of kind 'mount' has a mount. Set that kind, or leave mount out.");
        }

        return faults;
    }

    public static FaultList Check(CategoryDocument category, UrlPolicy urls)
    {
        var faults = CheckCatalogItem(category, urls);
        faults.Id("parentId", category.ParentId);
        return faults;
    }

    public static FaultList Check(ProductDocument product, UrlPolicy urls)
    {
        var faults = CheckCatalogItem(product, urls);
        faults.Id("categoryId", product.CategoryId);
        faults.List("alsoIn", product.AlsoIn);
        return faults;
    }

    private static void CheckMount(NodeDocument node, FaultList faults)
    {
        faults.Text("title", node.Title, Limits.TitleLength);
        faults.Required("mount.site", node.Mount?.Site, Limits.SiteNameLength);
        faults.Text("mount.key", node.Mount?.Key, Limits.UrlLength);
        faults.Range("mount.depth", node.Mount?.Depth, 0, int.MaxValue);
        if (node.Key == ItemKeys.Root)
        {
            faults.Add("kind", "The root cannot be a mount. Add the mount below it.");
        }
    }

    private static FaultList CheckCatalogItem(CatalogItemDocument item, UrlPolicy urls)
    {
        var faults = CheckShared(item, urls);
        faults.Id("id", item.Id ?? "");
        faults.Required("name", item.Name, Limits.TitleLength);
        faults.Text("slug", item.Slug, Limits.TitleLength);
        if (item.Slug is "." or "..")
        {
            faults.Add("slug", $"slug {Quote.Value(item.Slug)} cannot be a segment of a URL. Choose another.");
        }

        return faults;
    }

    private static FaultList CheckShared(ItemDocument item, UrlPolicy urls)
    {
        var faults = new FaultList();
        urls.Check("url", item.Url, faults);
        faults.Text("description", item.Description, Limits.DescriptionLength);
        faults.List("roles", item.Roles);
        faults.List("hiddenIn", item.HiddenIn);
        if (item.Attributes is { } attributes)
        {
            CheckAttributes(attributes, faults);
        }

        return faults;
    }

    private static void CheckAttributes(IReadOnlyDictionary<string, string> attributes, FaultList faults)
    {
        if (attributes.Count > Limits.AttributeCount)
        {
            faults.Add(
                "attributes",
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
                    "attributes",
                    $"The attribute {Quote.Value(name)} needs a name and a text value, without NUL characters."
                );
                continue;
            }

            bytes += Encoding.UTF8.GetByteCount(name) + Encoding.UTF8.GetByteCount(value);
        }

        if (bytes > Limits.AttributeBytes)
        {
            faults.Add(
                "attributes",
                $"The attributes take {bytes} bytes together; the limit is 8 KB ({Limits.AttributeBytes} bytes). Shorten them."
            );
        }
    }
}
