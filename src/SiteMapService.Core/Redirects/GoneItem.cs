using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Redirects;

/// <summary>
/// An item that has no URL any more, as it was deleted or only groups now, and that the viewer would see.
/// </summary>
/// <param name="Scope">Its site.</param>
/// <param name="Ancestors">The entries above it, nearest first. Some may be deleted too.</param>
internal sealed record GoneItem(Scope Scope, List<Entry> Ancestors)
{
    /// <returns>Null if the item has a URL, or if the viewer may not know of it.</returns>
    public static GoneItem? Find(Scope scope, string key)
    {
        if (scope.Edition.Find(key) is { } present)
        {
            var hasUrl =
                present.Traits.Kind != ItemKind.Link && scope.Edition.HrefOf(present) is not (null or SiteUrls.Nowhere);
            return hasUrl || scope.Find(key) is null ? null : Below(scope, present);
        }

        return Seen(scope, key) is { } deleted ? Below(scope, deleted) : null;
    }

    /// <summary>What the site's <c>onDelete</c> answers; null for a plain 404.</summary>
    public Redirection? Answer()
    {
        switch (Scope.Tree.Settings.Document.OnDelete)
        {
            case OnDelete.Gone:
                return new Redirection(RedirectCause.Deleted, Redirection.Gone, Scope, null);
            case OnDelete.Parent:
                var remaining = Ancestors
                    .Select(ancestor => Scope.Find(ancestor.Key))
                    .Where(place => place?.Kind != ItemKind.Link);
                return remaining
                    .Select(place => Destinations.To(place, RedirectCause.Deleted))
                    .OfType<Redirection>()
                    .FirstOrDefault();
            default:
                return null;
        }
    }

    private static GoneItem? Below(Scope scope, Entry entry)
    {
        var ways = ParentKeysOf(entry, scope).Select(parentKey => AncestorsFrom(parentKey, scope));
        return ways.OfType<List<Entry>>().Select(ancestors => new GoneItem(scope, ancestors)).FirstOrDefault();
    }

    /// <summary>
    /// It goes by the entries alone, since a category that is hidden as empty now did hold this item.
    /// </summary>
    /// <returns>Null if the viewer would not see one of them, or they do not lead to the scope's top.</returns>
    private static List<Entry>? AncestorsFrom(string? key, Scope scope)
    {
        var ancestors = new List<Entry>();
        while (key is not null && ancestors.Count <= Limits.Depth && Seen(scope, key) is { } ancestor)
        {
            ancestors.Add(ancestor);
            if (ancestor == scope.Top?.Entry)
            {
                var isWithinDepth = scope.Top.Level + ancestors.Count <= scope.DeepestLevel;
                return isWithinDepth ? ancestors : null;
            }

            key = ParentKeysOf(ancestor, scope).FirstOrDefault();
        }

        return null;
    }

    /// <summary>The item as it is, or was when it was deleted, if it lets the viewer in.</summary>
    private static Entry? Seen(Scope scope, string key)
    {
        var entry = scope.Edition.Find(key);
        if (entry is null && RedirectIndex.Of(scope.Tree).Past.LastStateOfDeleted(key) is { } last)
        {
            // What was deleted before its start was never there to see.
            entry = last.Entry.Traits.Schedule?.From > last.Until ? null : last.Entry.In(scope.Language.Wording);
        }

        return entry is not null && scope.Sees(entry.Traits) ? entry : null;
    }

    private static IEnumerable<string> ParentKeysOf(Entry entry, Scope scope) =>
        entry switch
        {
            Product product => product.CategoryIds.Select(id =>
                id is null ? ItemKeys.Uncategorized : ItemKeys.OfCategory(id)
            ),
            Category { ParentId: { } id } => [ItemKeys.OfCategory(id)],
            Node { Key: ItemKeys.Root } => [],
            Node node => [node.Document.ParentKey ?? ItemKeys.Root],
            _ => [scope.Edition.CatalogParentKey],
        };
}
