using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Sources;

/// <summary>Sorts the nodes or categories of a source into those that form a tree and those that are left out.</summary>
internal sealed class SourceHierarchy
{
    private readonly HashSet<string> _ids;

    /// <param name="items">All rows of the source.</param>
    /// <param name="isOutsideParent">Whether something that is no row of the source can hold one.</param>
    public SourceHierarchy(List<SourceItem> items, Func<string, bool> isOutsideParent)
    {
        _ids = [.. items.Select(item => item.Id)];
        Problems = [.. items.Select(item => item.Problem).OfType<SourceProblem>()];
        var waiting = items
            .Where(item => item.Document is not null)
            .ToDictionary(item => item.Id, item => WithoutFalseParent(item.Document!));
        var children = waiting.ToLookup(pair => ParentOf(pair.Value), pair => pair.Key);
        var level = children
            .Where(family => family.Key is null || isOutsideParent(family.Key))
            .SelectMany(family => family)
            .ToList();
        for (var depth = 1; level.Count > 0 && depth <= Limits.Depth; depth++)
        {
            level.RemoveAll(id => !waiting.Remove(id, out var document) || !Sound.TryAdd(id, document));
            level = [.. level.SelectMany(id => children[id])];
        }

        foreach (var id in level.Where(waiting.Remove))
        {
            Problems.Add(
                SourceProblem.LeftOut(
                    id,
                    SourceProblem.Invalid,
                    $"It is deeper than the limit of {Limits.Depth} levels. Move it nearer to the top."
                )
            );
        }

        ReportUnreached(waiting);
    }

    public Dictionary<string, ItemDocument> Sound { get; } = [];

    public List<SourceProblem> Problems { get; }

    /// <summary>Tables often write "no parent" so.</summary>
    public static bool MeansNone(string? parent) => parent is "0" or "-1";

    private static string? ParentOf(ItemDocument document) =>
        document is NodeDocument node ? node.ParentKey : ((CategoryDocument)document).ParentId;

    private ItemDocument WithoutFalseParent(ItemDocument document) =>
        ParentOf(document) is { } parent && MeansNone(parent) && !_ids.Contains(parent)
            ? document is NodeDocument node
                ? node with
                {
                    ParentKey = null,
                }
                : (CategoryDocument)document with
                {
                    ParentId = null,
                }
            : document;

    private void ReportUnreached(Dictionary<string, ItemDocument> unreached)
    {
        foreach (var start in unreached.Keys.ToArray())
        {
            var climbed = new List<(string Id, string Parent)>();
            var id = start;
            while (unreached.Remove(id, out var document))
            {
                climbed.Add((id, id = ParentOf(document)!));
            }

            var cycleStart = climbed.FindIndex(row => row.Id == id);
            Problems.AddRange(
                climbed.Select(
                    (row, index) =>
                        cycleStart >= 0 && index >= cycleStart
                            ? SourceProblem.LeftOut(
                                row.Id,
                                SourceProblem.Cycle,
                                $"By way of its parent {Quote.Value(row.Parent)} it is its own ancestor. Choose another parent."
                            )
                            : SourceProblem.NoParent(row.Id, row.Parent)
                )
            );
        }
    }
}
