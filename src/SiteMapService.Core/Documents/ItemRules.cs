using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What a node, category or product must satisfy by itself. The database checks how rows relate.</summary>
public static class ItemRules
{
    public static FaultList Check(ItemDocument item, UrlPolicy urls)
    {
        var faults = new FaultList();
        foreach (var field in ItemTable.Of(item).Fields)
        {
            field.Check(item, urls, faults);
        }

        if (item is NodeDocument node)
        {
            CheckRoot(node, faults);
            CheckMount(node, faults);
            CheckTitle(node, faults);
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

    private static void CheckTitle(NodeDocument node, FaultList faults)
    {
        var borrowsTitle = node.Kind == ItemKind.Mount;
        if (!borrowsTitle && string.IsNullOrWhiteSpace(node.Title))
        {
            faults.Add("title", "title is missing or blank. Give it a value.");
        }
    }
}
