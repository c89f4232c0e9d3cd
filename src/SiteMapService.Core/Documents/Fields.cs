namespace SiteMapService.Core.Documents;

/// <summary>
/// Every field of nodes, categories and products, declared once. Checks, columns, imports, exports and linked sources
/// all follow this table. A field belongs to the collections whose documents have its property. Add new ones at the
/// end, since the order is that of an export's columns.
/// </summary>
public static class Fields
{
    /// <summary>The <c>formatVersion</c> of today's exports.</summary>
    public const int Version = 2;

    private static readonly List<Field> Declared = [];

    public static readonly Field Key = Declare(
        "key",
        FieldTypes.Text,
        (NodeDocument item) => item.Key,
        (item, value) => item with { Key = value },
        FieldRules.Key,
        headers: new("key nodekey id nodeid menuid menuitemid pageid itemid sitemapid")
    );

    public static readonly Field Id = Declare(
        "id",
        FieldTypes.Text,
        (CatalogItemDocument item) => item.Id,
        (item, value) => item with { Id = value },
        FieldRules.OwnId,
        headers: new()
        {
            OfCategories =
                "id categoryid productcategoryid catid idcategory categorycode code termid key categorykey "
                + "productcategorykey entityid",
            OfProducts =
                "productid id idproduct itemid articleid sku productcode productnumber itemnumber code key "
                + "productkey entityid",
        }
    );

    public static readonly Field Name = Declare(
        "name",
        FieldTypes.Text,
        (CatalogItemDocument item) => item.Name,
        (item, value) => item with { Name = value },
        FieldRules.Required(Limits.TitleLength),
        headers: new()
        {
            OfCategories = "name categoryname catname title categorytitle label category productcategoryname",
            OfProducts = "productname name title producttitle itemname articlename label product",
        }
    );

    public static readonly Field ParentKey = Declare(
        "parentKey",
        FieldTypes.Id,
        (NodeDocument item) => item.ParentKey,
        (item, value) => item with { ParentKey = value },
        FieldRules.Text(Limits.IdLength + ItemKeys.CategoryPrefix.Length),
        headers: new(
            "parentkey parentid parent idparent pid parentnodeid parentmenuid parentpageid parentnode "
                + "menuparentid parentmenuitemid parentitemid parenturl"
        )
    );

    public static readonly Field ParentId = Declare(
        "parentId",
        FieldTypes.Text,
        (CategoryDocument item) => item.ParentId,
        (item, value) => item with { ParentId = value },
        FieldRules.OtherId,
        headers: new(
            "parentid parent parentkey idparent pid parentcategoryid parentproductcategoryid "
                + "categoryparentid parentcategory parentcode parentcatid parentcategorykey"
        )
    );

    public static readonly Field CategoryId = Declare(
        "categoryId",
        FieldTypes.Text,
        (ProductDocument item) => item.CategoryId,
        (item, value) => item with { CategoryId = value },
        FieldRules.OtherId,
        headers: new(
            "categoryid productcategoryid catid idcategory categorycode productsubcategoryid categorykey "
                + "productcategorykey"
        )
    );

    public static readonly Field AlsoIn = Declare(
        "alsoIn",
        FieldTypes.Ids,
        (ProductDocument item) => item.AlsoIn,
        (item, value) => item with { AlsoIn = value },
        FieldRules.List
    );

    public static readonly Field Slug = Declare(
        "slug",
        FieldTypes.Text,
        (CatalogItemDocument item) => item.Slug,
        (item, value) => item with { Slug = value },
        FieldRules.Slug,
        headers: new("slug urlkey handle")
    );

    public static readonly Field Title = Declare(
        "title",
        FieldTypes.Text,
        (NodeDocument item) => item.Title,
        (item, value) => item with { Title = value },
        FieldRules.Text(Limits.TitleLength),
        headers: new(
            "title name text label caption menuname menutext menutitle pagetitle pagename nodename "
                + "displayname menuitemname menuitemtext linktext"
        )
    );

    public static readonly Field Url = Declare(
        "url",
        FieldTypes.TrimmedText,
        (ItemDocument item) => item.Url,
        (item, value) => item with { Url = value },
        FieldRules.Url,
        headers: new("url link href navigateurl pageurl menuurl linkurl permalink uri") { OfNodes = "path address" }
    );

    public static readonly Field Kind = Declare(
        "kind",
        FieldTypes.Word<ItemKind>(),
        (NodeDocument item) => item.Kind,
        (item, value) => item with { Kind = value },
        FieldRules.Kind
    );

    public static readonly Field Description = Declare(
        "description",
        FieldTypes.Text,
        (ItemDocument item) => item.Description,
        (item, value) => item with { Description = value },
        FieldRules.Text(Limits.DescriptionLength),
        headers: new("description shortdescription desc tooltip summary productdescription categorydescription")
    );

    public static readonly Field Target = Declare(
        "target",
        FieldTypes.Text,
        (NodeDocument item) => item.Target,
        (item, value) => item with { Target = value },
        FieldRules.Text(Limits.NameLength)
    );

    public static readonly Field Roles = Declare(
        "roles",
        FieldTypes.Names,
        (ItemDocument item) => item.Roles,
        (item, value) => item with { Roles = value },
        FieldRules.List,
        headers: new("roles role allowedroles viewroles rolenames rolename")
    );

    public static readonly Field HiddenIn = Declare(
        "hiddenIn",
        FieldTypes.Names,
        (ItemDocument item) => item.HiddenIn,
        (item, value) => item with { HiddenIn = value },
        FieldRules.List
    );

    public static readonly Field Position = Declare(
        "position",
        FieldTypes.Number,
        (ItemDocument item) => item.Position,
        (item, value) => item with { Position = value },
        headers: new(
            "position sortorder displayorder menuorder order ordinal sortindex orderindex sequence seq "
                + "rank orderno ordernumber sortno displaysequence"
        )
    );

    public static readonly Field Sort = Declare(
        "sort",
        FieldTypes.Word<ChildSort>(),
        (NodeDocument item) => item.Sort,
        (item, value) => item with { Sort = value },
        isLinkable: false
    );

    public static readonly Field SortDescending = Declare(
        "sortDescending",
        FieldTypes.Flag,
        (NodeDocument item) => item.SortDescending,
        (item, value) => item with { SortDescending = value },
        isLinkable: false
    );

    public static readonly Field GlobalNavigation = Declare(
        "globalNavigation",
        FieldTypes.Word<GlobalNavigation>(),
        (NodeDocument item) => item.GlobalNavigation,
        (item, value) => item with { GlobalNavigation = value },
        isLinkable: false
    );

    public static readonly Field LocalNavigation = Declare(
        "localNavigation",
        FieldTypes.Word<LocalNavigation>(),
        (NodeDocument item) => item.LocalNavigation,
        (item, value) => item with { LocalNavigation = value },
        isLinkable: false
    );

    public static readonly Field HideKinds = Declare(
        "hideKinds",
        FieldTypes.WordList<ItemKind>(),
        (NodeDocument item) => item.HideKinds,
        (item, value) => item with { HideKinds = value },
        isLinkable: false
    );

    public static readonly Field HideMenus = Declare(
        "hideMenus",
        FieldTypes.Names,
        (NodeDocument item) => item.HideMenus,
        (item, value) => item with { HideMenus = value },
        FieldRules.List,
        isLinkable: false
    );

    public static readonly Field Mount = Declare(
        "mount",
        FieldTypes.Object(FieldTypes.Json.MountDocument),
        (NodeDocument item) => item.Mount,
        (item, value) => item with { Mount = value },
        FieldRules.Mount,
        isLinkable: false
    );

    public static readonly Field Attributes = Declare(
        "attributes",
        FieldTypes.Map(FieldTypes.Json.IReadOnlyDictionaryStringString),
        (ItemDocument item) => item.Attributes,
        (item, value) => item with { Attributes = value },
        FieldRules.Attributes,
        isLinkable: false
    );

    public static readonly Field ToKey = Declare(
        "toKey",
        FieldTypes.Text,
        (NodeDocument item) => item.ToKey,
        (item, value) => item with { ToKey = value },
        FieldRules.Text(Limits.UrlLength),
        since: 2
    );

    public static readonly Field ChildDepth = Declare(
        "childDepth",
        FieldTypes.Number,
        (NodeDocument item) => item.ChildDepth,
        (item, value) => item with { ChildDepth = value },
        FieldRules.Range(0, Limits.Depth),
        since: 2
    );

    public static readonly Field Heading = Declare(
        "heading",
        FieldTypes.Flag,
        (CategoryDocument item) => item.Heading,
        (item, value) => item with { Heading = value },
        headers: new("heading isheading"),
        since: 2
    );

    public static readonly Field SkipIn = Declare(
        "skipIn",
        FieldTypes.Names,
        (ItemDocument item) => item.SkipIn,
        (item, value) => item with { SkipIn = value },
        FieldRules.List,
        since: 2
    );

    public static readonly Field MenuTitle = Declare(
        "menuTitle",
        FieldTypes.Text,
        (ItemDocument item) => item.MenuTitle,
        (item, value) => item with { MenuTitle = value },
        FieldRules.Text(Limits.TitleLength),
        headers: new("menutitle shorttitle navtitle navigationtitle shortname"),
        since: 2
    );

    public static readonly Field Noindex = Declare(
        "noindex",
        FieldTypes.Flag,
        (ItemDocument item) => item.Noindex,
        (item, value) => item with { Noindex = value },
        since: 2
    );

    public static readonly Field LastModified = Declare(
        "lastModified",
        FieldTypes.Time,
        (ItemDocument item) => item.LastModified,
        (item, value) => item with { LastModified = value },
        headers: new("lastmodified lastmod"),
        since: 2
    );

    public static readonly Field Draft = Declare(
        "draft",
        FieldTypes.Flag,
        (ItemDocument item) => item.Draft,
        (item, value) => item with { Draft = value },
        headers: new("draft isdraft"),
        since: 2
    );

    public static readonly Field VisibleFrom = Declare(
        "visibleFrom",
        FieldTypes.Time,
        (ItemDocument item) => item.VisibleFrom,
        (item, value) => item with { VisibleFrom = value },
        headers: new("visiblefrom publishat publishfrom validfrom"),
        since: 2
    );

    public static readonly Field VisibleUntil = Declare(
        "visibleUntil",
        FieldTypes.Time,
        (ItemDocument item) => item.VisibleUntil,
        (item, value) => item with { VisibleUntil = value },
        headers: new("visibleuntil visibleto unpublishat validuntil validto expiresat"),
        since: 2
    );

    public static readonly Field ImportedState = Declare(
        "importedState",
        FieldTypes.TrimmedText,
        (ItemDocument item) => item.ImportedState,
        (item, value) => item with { ImportedState = value },
        FieldRules.Text(Limits.NameLength),
        since: 2
    );

    public static readonly Field Translations = Declare(
        "translations",
        FieldTypes.Translations,
        (ItemDocument item) => item.Translations,
        (item, value) => item with { Translations = value },
        TranslationRules.Check,
        since: 2
    );

    public static IReadOnlyList<Field> All => Declared;

    /// <summary>The fields that an export of this <c>formatVersion</c> has.</summary>
    public static FieldSet OfVersion(int version) => FieldSet.Of(All.Where(field => field.Since <= version));

    private static Field<TItem, T> Declare<TItem, T>(
        string name,
        FieldType<T> type,
        Func<TItem, T> get,
        Func<TItem, T, ItemDocument> set,
        Rule<T>? rule = null,
        Headers? headers = null,
        int since = 1,
        bool isLinkable = true
    )
        where TItem : ItemDocument
    {
        var field = new Field<TItem, T>(Declared.Count, name, type, get, set, rule)
        {
            Headers = headers ?? new Headers(name.ToLowerInvariant()),
            Since = since,
            IsLinkable = isLinkable,
        };
        Declared.Add(field);
        return field;
    }
}
