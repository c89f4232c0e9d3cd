using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Viewing;

/// <summary>The part of a view that one tree supplies: the site itself, or a mounted branch. Every place is made here, if the viewer sees it.</summary>
public sealed class Scope
{
    private const int MostNestedMounts = 16;

    private readonly Scope? _outer;
    private readonly int _nesting;

    private Scope(View view, SiteTree tree, Viewer viewer, Scope? outer)
    {
        (View, Tree, Viewer, _outer) = (view, tree, viewer, outer);
        _nesting = outer is null ? 0 : outer._nesting + 1;
    }

    public View View { get; }

    public SiteTree Tree { get; }

    public Viewer Viewer { get; }

    public SiteUrls Urls => Tree.Settings.Urls;

    public bool IsMounted => _outer is not null;

    /// <summary>What stands before the keys of this scope's entries.</summary>
    public string KeyPrefix { get; private init; } = "";

    /// <summary>The root, or the place of the mount.</summary>
    internal Place? Top { get; private set; }

    internal int DeepestLevel { get; private init; } = int.MaxValue;

    /// <summary>The item with a key as this scope's site writes it; for a product, its first place that the viewer sees.</summary>
    public Place? Find(string key, Place? via = null)
    {
        // A node's key has neither mark, while the id in a catalogue key may have both.
        var slash = key.IndexOf('/');
        if (slash > 0 && !key.AsSpan(0, slash).Contains(':'))
        {
            var inner = Tree.Find(key[..slash]) is Node { Traits.Kind: ItemKind.Mount } mount
                ? Locate(mount)?.Scope
                : null;
            var whole = KeyPrefix + key;
            var found =
                inner is not null && whole.StartsWith(inner.KeyPrefix, StringComparison.Ordinal)
                    ? inner.Find(whole[inner.KeyPrefix.Length..], via)
                    : null;
            return found == inner?.Top ? null : found;
        }

        var places = Tree.Find(key) is { } entry ? PlacesOf(entry) : [];
        return Array.Find(places, place => via is not null && place.IsAtOrBelow(via)) ?? places.FirstOrDefault();
    }

    internal static Scope OfWholeSite(View view, SiteTree tree, Viewer viewer, Scope? outer)
    {
        var scope = new Scope(view, tree, viewer, outer);
        scope.Top = tree.Root is { } root && viewer.Sees(root.Traits) ? new Place(root, scope, null) : null;
        return scope;
    }

    /// <summary>Every place of the entry that the viewer sees, a product's own category first.</summary>
    internal Place[] PlacesOf(Entry entry) =>
        entry is Product { Details.AlsoIn.Length: > 0 } product && entry != Top?.Entry
            ?
            [
                .. product
                    .CategoryIds.Select(id => Locate(Tree.HolderOf(id)) is { } holder ? Child(holder, product) : null)
                    .OfType<Place>(),
            ]
        : Locate(entry) is { } place ? [place]
        : [];

    // The count ends the climb should rows ever get past the database's check for cycles.
    internal Place? Locate(Entry? entry, int climbed = 0) =>
        entry is null || Top is null || climbed > Limits.Depth + 1 ? null
        : entry == Top.Entry ? Top
        : Locate(Tree.ParentOf(entry), climbed + 1) is { } parent && parent.Scope == this ? Child(parent, entry)
        : null;

    /// <summary>The place of one of the parent's children; null if the viewer does not see it.</summary>
    internal Place? Child(Place parent, Entry child)
    {
        if (parent.Level >= DeepestLevel || !Viewer.Sees(child.Traits) || IsEmptyAndHidden(child))
        {
            return null;
        }

        return child.Traits.Kind == ItemKind.Mount ? Mount(parent, (Node)child) : new Place(child, this, parent);
    }

    /// <summary>Whether <see cref="Child"/> may hide an entry with these traits although the viewer has its roles.</summary>
    internal bool MayHideMore(Traits traits, Place parent) =>
        traits.Kind == ItemKind.Mount
        || (traits.Kind == ItemKind.Category && (Tree.Settings.Catalog.HideEmptyCategories || parent.Entry is Node));

    internal bool IsEmptyAndHidden(Entry entry) => DependsOnContent(entry) && !HasContent(entry);

    /// <summary>The item that a mount stands for, in its own site.</summary>
    internal Place? TargetOf(Node mount) =>
        mount.Document.Mount is { Site: { } site } target
        && !IsWithin(site)
        && _nesting < MostNestedMounts
        && View.MountedTree(site) is { } tree
            ? OfWholeSite(View, tree, Viewer.In(site), this).Find(target.Key ?? ItemKeys.Root)
            : null;

    private bool IsWithin(string site) => Tree.Settings.Name == site || _outer?.IsWithin(site) == true;

    private Place? Mount(Place parent, Node mount)
    {
        if (TargetOf(mount) is not { } target)
        {
            return null;
        }

        var levels = Math.Min(mount.Document.Mount!.Depth ?? int.MaxValue, target.Scope.DeepestLevel - target.Level);
        var inner = new Scope(View, target.Scope.Tree, target.Scope.Viewer, target.Scope._outer)
        {
            KeyPrefix = $"{KeyPrefix}{mount.Key}/{target.Scope.KeyPrefix}",
            DeepestLevel = (int)Math.Min(DeepestLevel, parent.Level + 1L + levels),
        };
        return inner.Top = new Place(
            target.Entry,
            inner,
            parent,
            new Mounting(mount, KeyPrefix + mount.Key, mount.Title == "" ? target.Title : mount.Title)
        );
    }

    private bool DependsOnContent(Entry entry) =>
        entry is Uncategorized || (Tree.Settings.Catalog.HideEmptyCategories && entry is Category && !Viewer.SeesAll);

    /// <summary>Whether the viewer sees a product or a node anywhere below.</summary>
    private bool HasContent(Entry branch)
    {
        foreach (var run in Tree.ChildrenOf(branch)?.Runs ?? [])
        {
            var mustLookCloser = false;
            foreach (var traits in run.Traits)
            {
                if (Viewer.Sees(traits))
                {
                    if (traits.Kind is not (ItemKind.Mount or ItemKind.Category))
                    {
                        return true;
                    }

                    mustLookCloser = true;
                }
            }

            if (
                mustLookCloser
                && run.Entries.Any(child =>
                    Viewer.Sees(child.Traits) && (child is Node mount ? TargetOf(mount) is not null : HasContent(child))
                )
            )
            {
                return true;
            }
        }

        return false;
    }
}
