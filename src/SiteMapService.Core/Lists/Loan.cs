using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>Marks an item that is listed below a link, which borrows it from the link's target.</summary>
/// <param name="Link">That link.</param>
/// <param name="Levels">How many more levels may be listed below the item.</param>
/// <param name="Outer">The link's own loan, if it is borrowed too.</param>
internal sealed record Loan(Entry Link, int Levels, Loan? Outer)
{
    /// <summary>The loan of the children that a place borrows; null if it borrows none.</summary>
    /// <param name="place">Perhaps a link with a <c>childDepth</c>.</param>
    /// <param name="ofOwnChildren">The loan that its own children have.</param>
    public static Loan? By(Place place, Loan? ofOwnChildren)
    {
        if (place.Target is null || place.Node!.ChildDepth is not (> 0 and var depth))
        {
            return null;
        }

        return new Loan(place.Entry, Math.Min(depth - 1, ofOwnChildren?.Levels ?? int.MaxValue), ofOwnChildren);
    }

    public Loan OfChildren => this with { Levels = Levels - 1 };

    /// <summary>
    /// Whether nothing is listed below a place with this loan. A link is not opened again below itself.
    /// </summary>
    public bool Ends(Place place) => Levels == 0 || IsBy(place.Entry);

    private bool IsBy(Entry link) => Link == link || Outer?.IsBy(link) == true;
}
