using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Writes;

public sealed class NodeStore() : ItemStore<NodeDocument>(ItemTable.Nodes)
{
    public override async Task DeleteAsync(SiteWrite write, string id, bool cascade)
    {
        await write.RequireUnlinkedAsync(Name);
        await Branches.DeleteAsync(write, id, cascade);
    }

    /// <summary>Puts a node next to a sibling, or last below a parent.</summary>
    public async Task<NodeDocument> MoveAsync(
        SiteWrite write,
        NodeDocument node,
        string? parentKey,
        string? before,
        string? after
    )
    {
        var siblingKey = before ?? after;
        var field = before is null ? "after" : "before";
        CheckMove(node, parentKey, before, after, field);
        if (siblingKey is null)
        {
            var last = await NodePositions.LastAsync(write, parentKey!);
            return await SaveAsync(write, node with { ParentKey = parentKey, Position = last }, node);
        }

        var sibling = await FindAsync(write.Db, write.Site, siblingKey, write.Cancellation);
        var isBelowOtherParent = parentKey is not null && parentKey != sibling?.ParentKey;
        if (sibling?.ParentKey is null || sibling.Key == node.Key || isBelowOtherParent)
        {
            throw ProblemException.InvalidValue(
                field,
                $"{field} {Quote.Value(siblingKey)} is no other node below {Quote.Value(parentKey ?? "a parent")}. "
                    + "Name one of the new siblings."
            );
        }

        // Below a parent that sorts in descending order, "before" is a higher position.
        var parent = await FindAsync(write.Db, write.Site, sibling.ParentKey, write.Cancellation);
        var goesBehind = parent is { SortDescending: true } ? before is not null : after is not null;
        var position = await NodePositions.MakeRoomAsync(write, node.Key!, sibling, goesBehind);
        return await SaveAsync(write, node with { ParentKey = sibling.ParentKey, Position = position }, node);
    }

    protected override async Task<NodeDocument> PrepareAsync(
        SiteWrite write,
        NodeDocument document,
        NodeDocument? stored
    )
    {
        if (document.ToKey is { Length: > 0 } target && target != stored?.ToKey)
        {
            await RequireTargetAsync(write, document.Key!, target);
        }

        if (document.Key == ItemKeys.Root)
        {
            return document with { Position = document.Position ?? stored?.Position };
        }

        await write.RequireUnlinkedAsync(Name);
        if (document.Mount is { Site: { } other } && document.Mount != stored?.Mount)
        {
            await RequireSiteAsync(write, other);
        }

        if (document.Position is not null)
        {
            return document;
        }

        var parentKey = document.ParentKey ?? ItemKeys.Root;
        var position =
            parentKey == stored?.ParentKey ? stored.Position : await NodePositions.LastAsync(write, parentKey);
        return document with { Position = position };
    }

    private static void CheckMove(NodeDocument node, string? parentKey, string? before, string? after, string field)
    {
        var faults = new FaultList();
        faults.Text("parentKey", parentKey, Limits.UrlLength);
        faults.Text(field, before ?? after, Limits.IdLength);
        var namesBothSiblings = before is not null && after is not null;
        if (namesBothSiblings || (parentKey ?? before ?? after) is null)
        {
            faults.Add(field, "A move takes parentKey, and either before or after.");
        }

        faults.ThrowIfAny();
        if (node.Key == ItemKeys.Root)
        {
            throw new ProblemException(
                409,
                ProblemCodes.Cycle,
                "The root cannot be moved, as every other item is below it."
            );
        }
    }

    private static async Task RequireSiteAsync(SiteWrite write, string other)
    {
        await write.RequireMountableAsync(other);
        if (!await write.Db.Sites.AnyAsync(site => site.Name == other, write.Cancellation))
        {
            throw ProblemException.InvalidValue(
                "mount.site",
                $"mount.site {Quote.Value(other)} names no site. Create the site first."
            );
        }
    }

    private static async Task RequireTargetAsync(SiteWrite write, string key, string target)
    {
        if (target == key)
        {
            throw ProblemException.InvalidValue(
                "toKey",
                $"toKey {Quote.Value(target)} is the link itself. Name another item."
            );
        }

        var faults = await LinkTargets.FindFaultsAsync(write, [target]);
        if (faults.TryGetValue(target, out var fault))
        {
            throw ProblemException.InvalidValue("toKey", fault);
        }
    }
}
