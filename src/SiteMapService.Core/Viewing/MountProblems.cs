using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Viewing;

/// <summary>Finds the mounts of a site that lead nowhere or in a circle. Replies leave such a mount out.</summary>
public static class MountProblems
{
    public static IEnumerable<SiteProblem> Of(View view)
    {
        var whole = view.As(Viewer.Editor());
        foreach (var mount in view.Tree.Mounts)
        {
            var (site, key) = (mount.Document.Mount!.Site!, mount.Document.Mount.Key ?? ItemKeys.Root);
            if (LeadsTo(view.Tree.Settings.Name, site, view, []))
            {
                yield return new SiteProblem(
                    "mount-cycle",
                    mount.Key,
                    $"The mount {Quote.Value(mount.Key)} leads by way of the site {Quote.Value(site)} back to this site, where the circle is cut. Delete one of its mounts."
                );
            }
            else if (whole.Scope.TargetOf(mount) is null)
            {
                var missing = view.MountedTree(site) is null
                    ? $"there is no site {Quote.Value(site)}"
                    : $"the site {Quote.Value(site)} has no item {Quote.Value(key)}";
                yield return new SiteProblem(
                    "mount-target-missing",
                    mount.Key,
                    $"The mount {Quote.Value(mount.Key)} is left out, as {missing}. Point it elsewhere, or delete it."
                );
            }
        }
    }

    private static bool LeadsTo(string goal, string site, View view, HashSet<string> visited) =>
        site == goal
        || (
            visited.Add(site)
            && view.MountedTree(site) is SiteTree tree
            && tree.Mounts.Any(mount => LeadsTo(goal, mount.Document.Mount!.Site!, view, visited))
        );
}
