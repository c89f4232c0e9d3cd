using Npgsql;
using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Cache;

/// <summary>
/// Reads when an item was made, where old URLs depend on it: a product that came after its category was renamed never
/// had a URL with the old name. Most items have no such time, and then it costs no memory.
/// </summary>
internal static class Ages
{
    /// <summary>An expression over an item's row, which is NULL where its age does not matter.</summary>
    /// <param name="site">The parameter that names the site.</param>
    public static string BornSql(string site) =>
        $"""
            CASE WHEN coalesce(first_created_at, created_at) > (SELECT sitemap.ages_matter_after({site}))
                      AND coalesce(first_created_at, created_at) <= (SELECT clock_timestamp())
                 THEN coalesce(first_created_at, created_at) END
            """;

    public static Period? PeriodIn(NpgsqlDataReader row, int ordinal) =>
        row.IsDBNull(ordinal) ? null : new Period(row.GetFieldValue<DateTimeOffset>(ordinal), Period.Present);
}
