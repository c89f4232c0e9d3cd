using SiteMapService.Core.Text;

namespace SiteMapService.Formats.Tables;

/// <summary>The usual headers of each kind of table, in their plain form and the likeliest first.</summary>
internal static class ColumnNames
{
    private const string Parents = "parentid parent parentkey idparent pid";

    private static readonly (Column, string)[] Shared =
    [
        (Column.Url, "url link href navigateurl pageurl menuurl linkurl permalink uri"),
        (
            Column.Description,
            "description shortdescription desc tooltip summary productdescription categorydescription"
        ),
        (Column.Roles, "roles role allowedroles viewroles rolenames rolename"),
        (Column.HiddenIn, "hiddenin"),
        (
            Column.Position,
            "position sortorder displayorder menuorder order ordinal sortindex orderindex sequence seq rank orderno ordernumber sortno displaysequence"
        ),
        (Column.Attributes, "attributes"),
        (Column.Published, "published ispublished active isactive enabled isenabled"),
        (Column.Status, "status poststatus"),
        (Column.Visible, "visible isvisible showinmenu includeinmenu"),
        (Column.Hidden, "hidden ishidden"),
    ];

    private static readonly Dictionary<string, (Column, string)[]> ByKind = new()
    {
        [FormatNames.Nodes] =
        [
            (Column.Key, "key nodekey id nodeid menuid menuitemid pageid itemid sitemapid"),
            (
                Column.ParentKey,
                $"parentkey {Parents} parentnodeid parentmenuid parentpageid parentnode menuparentid parentmenuitemid parentitemid parenturl"
            ),
            (
                Column.Title,
                "title name text label caption menuname menutext menutitle pagetitle pagename nodename displayname menuitemname menuitemtext linktext"
            ),
            .. Shared.Select(each => each.Item1 == Column.Url ? (each.Item1, each.Item2 + " path address") : each),
            (Column.Kind, "kind"),
            (Column.Target, "target"),
            (Column.Sort, "sort"),
            (Column.SortDescending, "sortdescending"),
            (Column.GlobalNavigation, "globalnavigation"),
            (Column.LocalNavigation, "localnavigation"),
            (Column.HideKinds, "hidekinds"),
            (Column.HideMenus, "hidemenus"),
            (Column.Mount, "mount"),
            (Column.Created, "created"),
            (Column.Modified, "modified"),
        ],
        [FormatNames.Categories] =
        [
            (
                Column.Id,
                "id categoryid productcategoryid catid idcategory categorycode code termid key categorykey productcategorykey entityid"
            ),
            (Column.Name, "name categoryname catname title categorytitle label category productcategoryname"),
            (
                Column.ParentId,
                $"{Parents} parentcategoryid parentproductcategoryid categoryparentid parentcategory parentcode parentcatid parentcategorykey"
            ),
            (Column.Slug, "slug urlkey handle"),
            .. Shared,
        ],
        [FormatNames.Products] =
        [
            (
                Column.Id,
                "productid id idproduct itemid articleid sku productcode productnumber itemnumber code key productkey entityid"
            ),
            (Column.Name, "productname name title producttitle itemname articlename label product"),
            (
                Column.CategoryId,
                "categoryid productcategoryid catid idcategory categorycode productsubcategoryid categorykey productcategorykey"
            ),
            (Column.CategoryName, "categoryname productcategoryname"),
            (Column.CategoryPath, "categorypath categories category productcategory"),
            (Column.AlsoIn, "alsoin"),
            (Column.Slug, "slug urlkey handle"),
            .. Shared,
        ],
        [FormatNames.WooCommerce] =
        [
            (Column.Id, "id"),
            (Column.Sku, "sku"),
            (Column.Name, "name"),
            (Column.Type, "type"),
            (Column.CategoryPath, "categories"),
            (Column.Description, "shortdescription"),
            (Column.Published, "published"),
            (Column.Visible, "visibilityincatalog visibilityincatalogue"),
            (Column.Position, "position"),
        ],
        [FormatNames.Shopify] =
        [
            (Column.Id, "handle urlhandle"),
            (Column.Name, "title"),
            (Column.CategoryPath, "productcategory standardproducttype standardizedproducttype"),
            (Column.Type, "type customproducttype"),
            (Column.Description, "seodescription"),
            (Column.Published, "published publishedononlinestore"),
            (Column.Status, "status"),
        ],
    };

    /// <summary>The same for <c>ParentID</c>, <c>parent_id</c> and <c>Parent Id</c>.</summary>
    public static string Plain(string header) =>
        header.Length > 200 ? "" : string.Concat(Folding.Accents(header).Where(char.IsLetterOrDigit));

    public static IEnumerable<(Column Column, string[] Headers)> Of(string kind) =>
        ByKind[kind].Select(each => (each.Item1, each.Item2.Split(' ')));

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
