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
        var (field, siblingKey) = before is null ? ("after", after) : ("before", before);
        var faults = new FaultList();
        faults.Text("parentKey", parentKey, Limits.UrlLength);
        faults.Text(field, siblingKey, Limits.IdLength);
        if ((before is not null && after is not null) || (parentKey ?? siblingKey) is null)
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

        if (siblingKey is null)
        {
            return await SaveAsync(
                write,
                node with
                {
                    ParentKey = parentKey,
                    Position = await NodePositions.LastAsync(write, parentKey!),
                },
                node
            );
        }

        var sibling = await FindAsync(write.Db, write.Site, siblingKey, write.Cancellation);
        if (
            sibling?.ParentKey is null
            || sibling.Key == node.Key
            || (parentKey ?? sibling.ParentKey) != sibling.ParentKey
        )
        {
            throw ProblemException.InvalidValue(
                field,
                $"{field} {Quote.Value(siblingKey)} is no other node below {Quote.Value(parentKey ?? "a parent")}. Name one of the new siblings."
            );
        }

        // Below a parent that sorts in descending order, "before" is a higher position.
        var parent = await FindAsync(write.Db, write.Site, sibling.ParentKey, write.Cancellation);
        var reversed = parent?.SortDescending ?? false;
        var position = await NodePositions.MakeRoomAsync(
            write,
            node.Key!,
            sibling,
            behind: (after is not null) != reversed
        );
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
        if (document.Mount is { Site: { } other } mount && mount != stored?.Mount)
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

        var parentKey = document.ParentKey ?? ItemKeys.Root;
        return document with
        {
            Position = document.Position
                ?? (parentKey == stored?.ParentKey ? stored.Position : await NodePositions.LastAsync(write, parentKey)),
        };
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
