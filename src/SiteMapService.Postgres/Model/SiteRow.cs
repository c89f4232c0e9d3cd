using System.Text.Json;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

public sealed class SiteRow
{
    public string Name { get; set; } = "";

    public string? Title { get; set; }

    public string? BaseUrl { get; set; }

    public string[] Aliases { get; set; } = [];

    public string? Language { get; set; }

    public string[] DefaultDocuments { get; set; } = [];

    public string[] IgnoreExtensions { get; set; } = [];

    public bool IgnoreQuery { get; set; }

    public int CacheSeconds { get; set; }

    /// <summary>A JSON object of menu options by name.</summary>
    public string Menus { get; set; } = Columns.EmptyObject;

    public string CatalogParentKey { get; set; } = "";

    public string CategoryUrl { get; set; } = "";

    public string ProductUrl { get; set; } = "";

    public string UncategorizedTitle { get; set; } = "";

    public string? UncategorizedUrl { get; set; }

    public bool HideEmptyCategories { get; set; }

    public DateTime CreatedAt { get; set; }

    /// <summary>An empty list of default documents or menus is kept, as leaving it out would mean the standard ones.</summary>
    public SiteDocument ToDocument() =>
        new()
        {
            Name = Name,
            Title = Title ?? Name,
            BaseUrl = Columns.OrNull(BaseUrl),
            Aliases = Columns.OrNull(Aliases),
            Language = Columns.OrNull(Language),
            DefaultDocuments = DefaultDocuments,
            IgnoreExtensions = Columns.OrNull(IgnoreExtensions),
            IgnoreQuery = IgnoreQuery,
            CacheSeconds = CacheSeconds,
            Menus = ReadMenus(),
            Catalog = new CatalogDocument
            {
                ParentKey = CatalogParentKey,
                CategoryUrl = CategoryUrl,
                ProductUrl = ProductUrl,
                UncategorizedTitle = UncategorizedTitle,
                UncategorizedUrl = Columns.OrNull(UncategorizedUrl),
                HideEmptyCategories = HideEmptyCategories,
            },
        };

    public void Set(SiteDocument site)
    {
        Title = string.IsNullOrWhiteSpace(site.Title) ? Name : site.Title;
        BaseUrl = Columns.OrNull(site.BaseUrl);
        Aliases = Columns.Names(site.Aliases);
        Language = Columns.OrNull(site.Language);
        DefaultDocuments = Columns.Names(site.DefaultDocuments ?? SiteDocument.StandardDefaultDocuments);
        IgnoreExtensions = Columns.Names(site.IgnoreExtensions);
        IgnoreQuery = site.IgnoreQuery;
        CacheSeconds = site.CacheSeconds;
        Menus = Columns.Json(
            Menus,
            JsonSerializer.Serialize(
                site.Menus ?? SiteDocument.StandardMenus,
                DocumentJson.Default.IReadOnlyDictionaryStringMenuOptions
            )
        );
        CatalogParentKey = site.Catalog?.ParentKey ?? ItemKeys.Root;
        CategoryUrl = site.Catalog?.CategoryUrl ?? CatalogDocument.StandardCategoryUrl;
        ProductUrl = site.Catalog?.ProductUrl ?? CatalogDocument.StandardProductUrl;
        UncategorizedTitle = Columns.OrNull(site.Catalog?.UncategorizedTitle)
            ?? CatalogDocument.StandardUncategorizedTitle;
        UncategorizedUrl = Columns.OrNull(site.Catalog?.UncategorizedUrl);
        HideEmptyCategories = site.Catalog?.HideEmptyCategories ?? false;
    }

    /// <summary>A menu spoilt by SQL is left out, so that it cannot take the whole site down.</summary>
    private SortedDictionary<string, MenuOptions> ReadMenus()
    {
        var menus = new Dictionary<string, MenuOptions>();
        foreach (var menu in JsonElement.Parse(Menus).EnumerateObject())
        {
            try
            {
                menus[menu.Name] = menu.Value.Deserialize(DocumentJson.Default.MenuOptions) ?? new MenuOptions();
            }
            catch (JsonException)
            {
                continue;
            }
        }

        return Columns.Sorted(menus);
    }
}
