namespace SiteMapService.Core.Documents;

/// <summary>How items are named in the tree.</summary>
public static class ItemKeys
{
    public const string Root = "root";
    public const string Uncategorized = "uncategorized";
    public const string CategoryPrefix = "category:";
    public const string ProductPrefix = "product:";

    public static string OfCategory(string id) => CategoryPrefix + id;

    public static string OfProduct(string id) => ProductPrefix + id;

    public static string? CategoryId(string? key) => After(CategoryPrefix, key);

    public static string? ProductId(string? key) => After(ProductPrefix, key);

    private static string? After(string prefix, string? key) =>
        key is not null && key.StartsWith(prefix, StringComparison.Ordinal) ? key[prefix.Length..] : null;
}
