using NpgsqlTypes;

namespace SiteMapService.Postgres.Model;

/// <summary>The columns of a redirect that an import sets.</summary>
internal static class RedirectColumns
{
    public static readonly StoredColumn[] All =
    [
        Of("from_url", "from", NpgsqlDbType.Text, row => row.FromUrl),
        Of("status", "status", NpgsqlDbType.Integer, row => row.Status),
        Of("to_key", "toKey", NpgsqlDbType.Text, row => row.ToKey),
        Of("to_url", "toUrl", NpgsqlDbType.Text, row => row.ToUrl),
        Of("keep_query", "keepQuery", NpgsqlDbType.Boolean, row => row.KeepQuery),
        Of("disabled", "disabled", NpgsqlDbType.Boolean, row => row.Disabled),
        Of("former_until", "former", NpgsqlDbType.TimestampTz, row => row.FormerUntil),
        Of("former_name", "former", NpgsqlDbType.Text, row => row.FormerName),
        Of("former_slug", "former", NpgsqlDbType.Text, row => row.FormerSlug),
        Of("former_parent_id", "former", NpgsqlDbType.Text, row => row.FormerParentId),
        Of("former_base_url", "former", NpgsqlDbType.Text, row => row.FormerBaseUrl),
        Of("former_category_url", "former", NpgsqlDbType.Text, row => row.FormerCategoryUrl),
        Of("former_product_url", "former", NpgsqlDbType.Text, row => row.FormerProductUrl),
    ];

    private static StoredColumn Of(string name, string member, NpgsqlDbType type, Func<RedirectRow, object?> value) =>
        new(name, member, type, row => value((RedirectRow)row));
}
