using System.Collections.Immutable;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Formats.Tables;

/// <summary>The usual headers of each kind of table, in their plain form and the likeliest first.</summary>
internal static class ColumnNames
{
    /// <summary>The fields that <c>columns</c> can add to a shop's export.</summary>
    public static readonly ImmutableArray<Field> ShopFields =
    [
        .. ItemTable.Products.Fields.Where(field => field.Since > 1),
    ];

    private const string Parents = "parentid parent parentkey idparent pid";

    private static readonly (Column, string)[] States =
    [
        (Column.Published, "published ispublished active isactive enabled isenabled"),
        (Column.Status, "status poststatus"),
        (Column.Visible, "visible isvisible showinmenu includeinmenu"),
        (Column.Hidden, "hidden ishidden"),
    ];

    /// <summary>What each kind of table has besides the fields of its collection.</summary>
    private static readonly Dictionary<string, (Column, string)[]> ByKind = new()
    {
        [FormatNames.Nodes] = [.. States, (Column.Created, "created"), (Column.Modified, "modified")],
        [FormatNames.Categories] = States,
        [FormatNames.Products] =
        [
            (Column.CategoryName, "categoryname productcategoryname"),
            (Column.CategoryPath, "categorypath categories category productcategory"),
            .. States,
        ],
        [FormatNames.WooCommerce] =
        [
            (Fields.Id, "id"),
            (Column.Sku, "sku"),
            (Fields.Name, "name"),
            (Column.Type, "type"),
            (Column.CategoryPath, "categories"),
            (Fields.Description, "shortdescription"),
            (Column.Published, "published"),
            (Column.Visible, "visibilityincatalog visibilityincatalogue"),
            (Fields.Position, "position"),
        ],
        [FormatNames.Shopify] =
        [
            (Fields.Id, "handle urlhandle"),
            (Fields.Name, "title"),
            (Column.CategoryPath, "productcategory standardproducttype standardizedproducttype"),
            (Column.Type, "type customproducttype"),
            (Fields.Description, "seodescription"),
            (Column.Published, "published publishedononlinestore"),
            (Column.Status, "status"),
        ],
    };

    /// <summary>The same for <c>ParentID</c>, <c>parent_id</c> and <c>Parent Id</c>.</summary>
    public static string Plain(string header) =>
        header.Length > 200 ? "" : string.Concat(Folding.Accents(header).Where(char.IsLetterOrDigit));

    /// <summary>What a kind of table can have. A column without usual headers is read only where it is mapped.</summary>
    /// <param name="kind">One of <see cref="FormatNames.TableKinds"/>.</param>
    /// <param name="isOwnExport">Whether the fields that the first release lacked have usual headers too.</param>
    public static IEnumerable<(Column Column, string[] Headers)> Of(string kind, bool isOwnExport)
    {
        var items = ItemTable.Find(kind);
        foreach (var field in items?.Fields ?? ShopFields)
        {
            var hasHeaders = items is not null && (field.Since == 1 || isOwnExport);
            yield return (field, hasHeaders ? field.Headers.In(items!) : []);
        }

        foreach (var (column, headers) in ByKind[kind])
        {
            yield return (column, headers.Split(' '));
        }
    }

    /// <summary>What a table with these headers holds, and whether it could as well be something else.</summary>
    public static (string Kind, bool IsGuess) KindOf(IReadOnlySet<string> headers)
    {
        bool Any(string names) => headers.Overlaps(names.Split(' '));
        var hasParent = Any(Parents);
        return true switch
        {
            _ when Any("handle urlhandle")
                    && Any("title")
                    && (!Any("id productid categoryid key") || Any("bodyhtml variantsku")) => (
                FormatNames.Shopify,
                false
            ),
            _ when Any("visibilityincatalog visibilityincatalogue")
                    || (
                        Any("type")
                        && Any("name")
                        && Any("categories regularprice")
                        && Any("sku published regularprice")
                    ) => (FormatNames.WooCommerce, false),
            _ when Any("productid productname idproduct producttitle productcode productnumber sku alsoin") => (
                FormatNames.Products,
                false
            ),
            _ when Any("key nodekey nodeid menuid menuitemid pageid sitemapid parentkey")
                    && !Any("categoryid categoryname") => (FormatNames.Nodes, false),
            _ when Any("id itemid articleid code")
                    && Any("name title itemname articlename label product")
                    && !hasParent
                    && Any(
                        "categoryid productcategoryid catid idcategory categoryname category categories categorypath"
                    ) => (FormatNames.Products, false),
            _ when Any(
                    "categoryid productcategoryid catid idcategory categoryname categorycode parentcategoryid termid category"
                ) => (FormatNames.Categories, false),
            _ when Any("price unitprice listprice stock articleid articlename product") => (
                FormatNames.Products,
                false
            ),
            _ when Any("kind target menuname menutext pagetitle navigateurl")
                    || (!Any("name slug") && (hasParent || Any("url link href path"))) => (FormatNames.Nodes, false),
            _ when !Any("id code itemid") && Any("url link href") => (FormatNames.Nodes, false),
            _ => (FormatNames.Categories, !hasParent || Any("url link href")),
        };
    }
}
