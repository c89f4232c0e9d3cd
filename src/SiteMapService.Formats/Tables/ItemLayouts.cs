using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>Plain tables of nodes, categories and products: their columns, and how to tell them apart.</summary>
internal static class ItemLayouts
{
    private const string Parents = "parentid parent parentkey idparent pid";
    private const string Links = "url link href";

    private static readonly (Column, string)[] States =
    [
        (Column.Published, "published ispublished active isactive enabled isenabled"),
        (Column.Status, "status poststatus"),
        (Column.Visible, "visible isvisible showinmenu includeinmenu"),
        (Column.Hidden, "hidden ishidden"),
        (Column.Unpublished, ""),
    ];

    /// <summary>
    /// The columns of our export of categories and products in one table, after the one for the kind.
    /// </summary>
    public static readonly IReadOnlyList<Field> CatalogFields =
    [
        .. Fields.All.Where(field => field.IsOf(ItemTable.Categories.Empty) || field.IsOf(ItemTable.Products.Empty)),
    ];

    public static readonly Layout Catalog = new(
        FormatNames.Catalog,
        Fields.Id,
        Fields.Name,
        [(Fields.Kind, "kind"), .. CatalogFields.Select(field => ((Column)field, TableTop.PlainOf(field.Name)))]
    )
    {
        Items = ItemTable.Products,
        Needs = [Fields.Kind],
    };

    public static bool IsCatalog(TableTop top) =>
        top.HasAny("kind")
        && top.HasAny("id")
        && top.HasAny("parentid")
        && top.HasAny("categoryid")
        && top.Cells(top.IndexOf("kind")).All(kind => kind.ToLowerInvariant() is "category" or "product");

    public static Layout Of(ItemTable items, TableTop top)
    {
        // Tables were read before the later fields existed, so only in our own exports does a header alone fill one.
        var isOwnExport = top.HasAny(TableTop.PlainOf(Fields.ImportedState.Name));
        var columns = new List<(Column, string)>();
        foreach (var field in items.Fields)
        {
            var isReadByHeader = field.Since == 1 || isOwnExport;
            columns.Add((field, isReadByHeader ? string.Join(' ', field.Headers.In(items)) : ""));
        }

        if (items == ItemTable.Products)
        {
            columns.Add((Column.CategoryName, "categoryname productcategoryname"));
            columns.Add((Column.CategoryPath, "categorypath categories category productcategory"));
            columns.Add((Column.SubcategoryId, SubcategoryTable.Ids));
        }

        columns.AddRange(States);
        var layout = new Layout(items.Name, items.Id, items.Title, columns) { Items = items };
        if (items != ItemTable.Nodes)
        {
            return layout;
        }

        columns.AddRange((Column.Created, "created"), (Column.Modified, "modified"));
        return layout with { IdStandIns = [Fields.Url, Fields.ParentKey] };
    }

    /// <summary>The usual columns of a plain table, but for these.</summary>
    public static IEnumerable<(Column Column, string Headers)> OtherColumns(ItemTable items, params Column[] own) =>
        Of(items, TableTop.Of(new Record([], default), [])).Columns.Where(each => !own.Contains(each.Column));

    /// <summary>The fields that <c>columns</c> can add to a table whose own columns are fixed.</summary>
    public static IEnumerable<Field> LaterFields(ItemTable items) => items.Fields.Where(field => field.Since > 1);

    /// <summary>What a table with these headers holds, and whether it could as well be something else.</summary>
    public static (ItemTable Items, bool IsGuess) ItemsOf(TableTop top)
    {
        var hasParent = top.HasAny(Parents);
        if (top.HasAny("productid productname idproduct producttitle productcode productnumber sku alsoin"))
        {
            return (ItemTable.Products, false);
        }

        if (
            top.HasAny("key nodekey nodeid menuid menuitemid pageid sitemapid parentkey")
            && !top.HasAny("categoryid categoryname")
        )
        {
            return (ItemTable.Nodes, false);
        }

        var hasIdAndName =
            top.HasAny("id itemid articleid code") && top.HasAny("name title itemname articlename label product");
        var namesCategory =
            top.HasAny("categoryid productcategoryid catid idcategory categoryname category categories categorypath")
            || top.HasAny(SubcategoryTable.Ids);
        if (hasIdAndName && namesCategory && !hasParent)
        {
            return (ItemTable.Products, false);
        }

        if (
            top.HasAny(
                "categoryid productcategoryid catid idcategory categoryname categorycode "
                    + "parentcategoryid termid category"
            )
        )
        {
            return (ItemTable.Categories, false);
        }

        if (top.HasAny("price unitprice listprice stock articleid articlename product"))
        {
            return (ItemTable.Products, false);
        }

        var hasNodeColumn = top.HasAny("kind target menuname menutext pagetitle navigateurl");
        var hasOnlyTitle = !top.HasAny("name slug") && (hasParent || top.HasAny(Links + " path"));
        var hasUrlWithoutId = top.HasAny(Links) && !top.HasAny("id code itemid");
        if (hasNodeColumn || hasOnlyTitle || hasUrlWithoutId)
        {
            return (ItemTable.Nodes, false);
        }

        return (ItemTable.Categories, IsGuess: !hasParent || top.HasAny(Links));
    }
}
