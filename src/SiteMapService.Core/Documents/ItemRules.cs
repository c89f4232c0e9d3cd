using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What a node, category or product must satisfy by itself. The database checks how rows relate.</summary>
public static class ItemRules
{
    public static FaultList Check(ItemDocument item, UrlPolicy urls)
    {
        var faults = Check(item, ItemTable.Of(item).Fields.AsSpan(), urls);
        if (item is NodeDocument node)
        {
            CheckRoot(node, faults);
            CheckMount(node, faults);
            CheckLink(node, faults);
            CheckTitle(node, faults);
        }

        return faults;
    }

    /// <summary>Checks some fields, each by itself.</summary>
    public static FaultList Check(ItemDocument item, ReadOnlySpan<Field> fields, UrlPolicy urls)
    {
        var faults = new FaultList();
        foreach (var field in fields)
        {
            field.Check(item, urls, faults);
        }

        if (item.Translations is not null)
        {
            TranslationRules.CheckMembersFit(item, faults);
        }

        return faults;
    }

    private static void CheckRoot(NodeDocument node, FaultList faults)
    {
        if (node.Key != ItemKeys.Root)
        {
            return;
        }

        if (node.ParentKey is not null)
        {
            faults.Add(
                "parentKey",
                $"The root cannot have the parent {Quote.Value(node.ParentKey)}. Leave parentKey out."
            );
        }

        if (node.Kind == ItemKind.Mount)
        {
            faults.Add("kind", "The root cannot be a mount. Add the mount below it.");
        }
    }

    private static void CheckMount(NodeDocument node, FaultList faults)
    {
        if (node.Kind == ItemKind.Mount)
        {
            faults.Required("mount.site", node.Mount?.Site, Limits.SiteNameLength);
        }
        else if (node.Mount is not null)
        {
            faults.Add("mount", "Only a node of kind 'mount' has a mount. Set that kind, or leave mount out.");
        }
    }

    private static void CheckLink(NodeDocument node, FaultList faults)
    {
        var hasTarget = !string.IsNullOrEmpty(node.ToKey);
        if (node.Kind != ItemKind.Link && (hasTarget || node.ChildDepth is not null))
        {
            var field = hasTarget ? "toKey" : "childDepth";
            faults.Add(field, $"Only a node of kind 'link' has {field}. Set that kind, or leave {field} out.");
        }

        if (hasTarget && !string.IsNullOrWhiteSpace(node.Url))
        {
            faults.Add("toKey", "A link has either toKey or url. Leave one out.");
        }
    }

    private static void CheckTitle(NodeDocument node, FaultList faults)
    {
        var borrowsTitle = node.Kind == ItemKind.Mount || !string.IsNullOrEmpty(node.ToKey);
        if (!borrowsTitle && string.IsNullOrWhiteSpace(node.Title))
        {
            faults.Add("title", "title is missing or blank. Give it a value.");
        }
    }
}
