using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>The categories that products name, as in <c>Drinks &gt; Tea</c>. Each gives a row when it is first met.</summary>
internal sealed class CategoryPaths
{
    private readonly HashSet<string> _ids = [];

    /// <summary>The id at the end of each path. One that is only the way to another comes last, so that the first is the fullest trail.</summary>
    /// <param name="topIdIsName">The cell may as well hold the id of a category that exists, which then stays as it is.</param>
    public List<string> Add(IReadOnlyList<string> paths, FileLine place, List<ImportRow> rows, bool topIdIsName = false)
    {
        ImportLimits.CheckCount(paths.Count, Core.Limits.ListLength, "categories for one product", place);
        var ends = new List<string>();
        var ancestors = new HashSet<string?>();
        foreach (var path in paths)
        {
            string? id = null;
            var names = path.Split('>', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            ImportLimits.CheckDepth(names.Length, place);
            foreach (var name in names)
            {
                var category = new CategoryDocument
                {
                    Id = id is null && topIdIsName ? name : DerivedNames.CategoryId(id, name),
                    Name = name,
                    ParentId = id,
                };
                AddOnce(category, topIdIsName ? FieldSet.None : Fields.Name | Fields.ParentId, place, rows);
                ancestors.Add(id);
                id = category.Id;
            }

            if (id is not null && !ends.Contains(id))
            {
                ends.Add(id);
            }
        }

        return [.. ends.OrderBy(ancestors.Contains)];
    }

    public void AddOnce(CategoryDocument category, FieldSet stated, FileLine place, List<ImportRow> rows)
    {
        if (_ids.Add(category.Id!))
        {
            ImportLimits.CheckCount(_ids.Count, ImportLimits.CategoryPaths, "categories named by products", place);
            rows.Add(new ImportRow(category, place, stated, Hints.Implied));
        }
    }
}
