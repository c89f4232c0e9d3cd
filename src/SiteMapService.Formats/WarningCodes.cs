namespace SiteMapService.Formats;

/// <summary>Every <c>code</c> that a warning can carry. Callers rely on them: add, never change.</summary>
public static class WarningCodes
{
    public const string EncodingGuessed = "encoding-guessed";
    public const string TableGuessed = "table-guessed";
    public const string IgnoredColumns = "ignored-columns";
    public const string IgnoredContent = "ignored-content";
    public const string IgnoredFile = "ignored-file";
    public const string ExtraCells = "extra-cells";
    public const string MissingCells = "missing-cells";
    public const string MissingInclude = "missing-include";
    public const string MissingResource = "missing-resource";
    public const string MissingTitle = "missing-title";
    public const string KeyChanged = "key-changed";
    public const string UrlDropped = "url-dropped";
    public const string UrlChanged = "url-changed";
    public const string DuplicateUrl = "duplicate-url";
    public const string KeptAsAttribute = "kept-as-attribute";
    public const string RolesRestrict = "roles-restrict";
    public const string BecameRole = "became-role";
    public const string Provider = "provider";
    public const string RouteWithoutUrl = "route-without-url";
    public const string RouteValues = "route-values";
    public const string SecondHome = "second-home";
    public const string Variations = "variations";
    public const string Shortened = "shortened";
    public const string BaseUrlSet = "base-url-set";
    public const string LinkedCollection = "linked-collection";
    public const string MissingSite = "missing-site";
    public const string ProductsReleased = "products-released";
    public const string UnmappedField = "unmapped-field";
    public const string MissingLanguage = "missing-language";
    public const string MissingItem = "missing-item";
    public const string DanglingLink = "dangling-link";
    public const string MissingCategory = "missing-category";
    public const string RuleLeftOut = "rule-left-out";
    public const string StatusChanged = "status-changed";
    public const string ShopUrls = "shop-urls";
    public const string MvcRoutes = "mvc-routes";
}
