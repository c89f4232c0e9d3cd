using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Sources;

/// <summary>
/// Sorts the nodes or categories of a source into those that form a tree and those that are left out.
/// </summary>
internal sealed class SourceHierarchy
{
    private readonly ItemTable _items;

    /// <summary>The rows that are not yet known to be reached from the top.</summary>
    private readonly Dictionary<string, ItemDocument> _waiting = [];

    /// <param name="items">What the rows are.</param>
    /// <param name="rows">All rows of the source.</param>
    /// <param name="isOutsideParent">Whether something that is no row of the source can hold one.</param>
    public SourceHierarchy(ItemTable items, List<SourceItem> rows, Func<string, bool> isOutsideParent)
    {
        _items = items;
        var ids = rows.Select(row => row.Id).ToHashSet();
        foreach (var row in rows)
        {
            if (row.Problem is not null)
            {
                Problems.Add(row.Problem);
            }
            else if (row.Document is not null)
            {
                _waiting[row.Id] = WithoutFalseParent(row.Document, ids);
            }
        }

        Descend(isOutsideParent);
        foreach (var id in _waiting.Keys.ToArray())
        {
            ReportUnreached(id);
        }
    }

    public Dictionary<string, ItemDocument> Sound { get; } = [];

    public List<SourceProblem> Problems { get; } = [];

    /// <summary>Tables often write "no parent" so.</summary>
    public static bool MeansNone(string? parent) => parent is "0" or "-1";

    private ItemDocument WithoutFalseParent(ItemDocument item, HashSet<string> ids)
    {
        var parent = _items.ParentOf(item);
        var namesNoRow = MeansNone(parent) && !ids.Contains(parent!);
        return namesNoRow ? _items.Parent.Set(item, null) : item;
    }

    /// <summary>Takes the rows level by level, from the top down to the limit of depth.</summary>
    private void Descend(Func<string, bool> isOutsideParent)
    {
        var children = _waiting.ToLookup(row => _items.ParentOf(row.Value), row => row.Key);
        var topFamilies = children.Where(family => family.Key is null || isOutsideParent(family.Key));
        var level = topFamilies.SelectMany(family => family).ToList();
        for (var depth = 1; level.Count > 0 && depth <= Limits.Depth; depth++)
        {
            foreach (var id in level)
            {
                Sound[id] = _waiting[id];
                _waiting.Remove(id);
            }

            level = [.. level.SelectMany(id => children[id]).Where(_waiting.ContainsKey)];
        }

        foreach (var id in level)
        {
            _waiting.Remove(id);
            var cause = $"It is deeper than the limit of {Limits.Depth} levels. Move it nearer to the top.";
            Problems.Add(SourceProblem.LeftOut(id, SourceProblemCodes.Invalid, cause));
        }
    }

    /// <summary>
    /// Climbs from a row until the parent is missing or was met before. In the second case there is a cycle.
    /// </summary>
    private void ReportUnreached(string start)
    {
        var climbed = new List<(string Id, string Parent)>();
        var end = start;
        while (_waiting.Remove(end, out var item))
        {
            var parent = _items.ParentOf(item)!;
            climbed.Add((end, parent));
            end = parent;
        }

        var isInCycle = false;
        foreach (var (id, parent) in climbed)
        {
            isInCycle |= id == end;
            Problems.Add(isInCycle ? SourceProblem.InCycle(id, parent) : SourceProblem.NoParent(id, parent));
        }
    }
}
