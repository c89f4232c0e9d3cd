using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>The setting or option that leaves an item out of a menu.</summary>
public enum MenuRule
{
    HiddenIn,
    Exclude,
    HideKinds,
    TrimNonCurrent,
    TrimNonAncestor,
    TrimNonAncestorDescendant,
}

/// <summary>Decides which items a menu may list. An item that it leaves out takes its branch along.</summary>
public sealed class MenuFilter(string? name, MenuOptions options, Place start, Place? current)
{
    private readonly Place _context = (options.TrimFrom == TrimFrom.Start ? start : current ?? start.Trail()[0]).Area;

    public bool Lists(Place place) => RuleAgainst(place) is null;

    /// <summary>The rules of areas concern what a start lists, not the start itself.</summary>
    public bool ListsAsStart(Place place) => !place.IsHiddenIn(name) && !Has(options.Exclude, place.Kind);

    public MenuRule? RuleAgainst(Place place) =>
        place.IsHiddenIn(name) ? MenuRule.HiddenIn : RuleAgainst(place.Kind, place.Parent);

    /// <summary>False if no child with these traits is listed. A mount's kind is known only once it is resolved.</summary>
    internal bool MayList(Traits traits, Place parent) =>
        !traits.IsHiddenIn(name) && (traits.Kind == ItemKind.Mount || RuleAgainst(traits.Kind, parent) is null);

    private static bool Has(IReadOnlyList<ItemKind>? kinds, ItemKind kind) =>
        kinds is { Count: > 0 } && kinds.Contains(kind);

    private MenuRule? RuleAgainst(ItemKind kind, Place? parent)
    {
        if (Has(options.Exclude, kind))
        {
            return MenuRule.Exclude;
        }

        return parent?.Area switch
        {
            null => null,
            var owner when Has(owner.Node?.HideKinds, kind) && !Has(options.Include, kind) => MenuRule.HideKinds,
            var owner when Has(options.TrimNonCurrent, kind) && !owner.IsSame(_context) => MenuRule.TrimNonCurrent,
            var owner when Has(options.TrimNonAncestor, kind) && !_context.IsAtOrBelow(owner) =>
                MenuRule.TrimNonAncestor,
            var owner
                when Has(options.TrimNonAncestorDescendant, kind)
                    && !_context.IsAtOrBelow(owner)
                    && !owner.IsAtOrBelow(_context) => MenuRule.TrimNonAncestorDescendant,
            _ => null,
        };
    }
}
