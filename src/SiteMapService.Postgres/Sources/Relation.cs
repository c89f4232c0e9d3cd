using SiteMapService.Core;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>A table or view as the catalog has it now. Only names from here are put into SQL.</summary>
/// <param name="Id">Its <c>oid</c>. Looking up its name would take a right on its schema.</param>
/// <param name="Name">With its schema, quoted.</param>
/// <param name="Kind">Its <c>relkind</c>.</param>
/// <param name="IsReadable">Whether our role may select from it.</param>
/// <param name="Types">The type of each column, in their order.</param>
internal sealed record Relation(
    uint Id,
    string Name,
    char Kind,
    bool IsReadable,
    OrderedDictionary<string, string> Types
)
{
    public const string QuotedName = "format('%I.%I', nspname, relname)";
    public const string Classes = "pg_class class JOIN pg_namespace space ON space.oid = relnamespace";

    /// <summary>Materialized views and foreign tables take neither our triggers nor a lock.</summary>
    public bool IsTable => Kind is 'r' or 'p';

    public bool IsView => Kind == 'v';

    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>It means the same whatever <c>standard_conforming_strings</c> is.</summary>
    public static string Literal(string text)
    {
        var escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "''", StringComparison.Ordinal);
        return text.Contains('\\') ? $"E'{escaped}'" : $"'{escaped}'";
    }

    /// <param name="write">The transaction to ask in.</param>
    /// <param name="name">
    /// With or without its schema, quoted or plain, and in any letter case where that leaves no doubt.
    /// </param>
    public static async Task<Relation> FindAsync(SiteWrite write, string name)
    {
        var candidates = await FindCandidatesAsync(write, name);
        if (candidates.Count == 0)
        {
            throw ProblemException.InvalidOption(
                $"There is no table or view {Quote.Value(name)} in this database, outside the schema sitemap. "
                    + "Check its name and schema."
            );
        }

        var best = candidates.FindAll(each => each.Rank == candidates[0].Rank).ConvertAll(each => each.Relation);
        if (best is not [var found])
        {
            var names = string.Join(" or ", best.Select(each => each.Name));
            throw ProblemException.InvalidOption($"{Quote.Value(name)} could be {names}. Name one of them so.");
        }

        var columns = await write.QueryAsync(
            $"""
            SELECT attname::text, format_type(atttypid, -1) FROM pg_attribute
            WHERE attrelid = {found.Id} AND attnum > 0 AND NOT attisdropped ORDER BY attnum
            """,
            row => KeyValuePair.Create(row.GetString(0), row.GetString(1))
        );
        return found with { Types = new(columns) };
    }

    /// <summary>
    /// The tables through which its rows can be written: itself, those that a view reads, their partitions and their
    /// parents.
    /// A statement fires the statement triggers of the table that it names, and of no other.
    /// </summary>
    public Task<List<string>> TablesAsync(SiteWrite write) =>
        write.QueryAsync(
            $"""
            WITH RECURSIVE used (id) AS (
                SELECT {Id}::oid
                UNION
                SELECT below FROM used, LATERAL (
                    SELECT inhrelid FROM pg_inherits WHERE inhparent = id
                    UNION ALL
                    SELECT refobjid
                    FROM pg_class viewed
                    JOIN pg_rewrite rule ON ev_class = viewed.oid JOIN pg_depend ON objid = rule.oid
                    WHERE viewed.oid = id AND relkind = 'v'
                      AND classid = 'pg_rewrite'::regclass AND refclassid = 'pg_class'::regclass) next (below)),
            written (id) AS (
                SELECT id FROM used UNION SELECT inhparent FROM written JOIN pg_inherits ON inhrelid = id)
            SELECT {QuotedName} FROM written, {Classes}
            WHERE class.oid = id AND relkind IN ('r', 'p') AND nspname <> 'sitemap' AND NOT starts_with(nspname, 'pg_')
            ORDER BY 1
            """,
            row => row.GetString(0)
        );

    public string TypeOf(string column) =>
        Types.TryGetValue(column, out var type)
            ? type
            : throw ProblemException.InvalidOption(
                $"{Name} has no column {Quote.Value(column)}. These are: {string.Join(", ", Types.Keys)}."
            );

    /// <summary>
    /// Without their columns, the best first: an exact spelling, then one that the search path finds.
    /// </summary>
    private static Task<List<(Relation Relation, int Rank)>> FindCandidatesAsync(SiteWrite write, string name) =>
        write.QueryAsync(
            $"""
            SELECT class.oid, {QuotedName}, relkind,
                   has_schema_privilege(space.oid, 'USAGE') AND has_any_column_privilege(class.oid, 'SELECT'),
                   min(CASE WHEN spelling = @name THEN 0 ELSE 2 END
                       + CASE WHEN has_schema OR pg_table_is_visible(class.oid) THEN 0 ELSE 1 END) AS rank
            FROM {Classes}, LATERAL (VALUES
                (relname::text, false),
                ('"' || relname || '"', false),
                (nspname || '.' || relname, true),
                ({QuotedName}, true),
                (nspname || '."' || relname || '"', true),
                ('"' || nspname || '"."' || relname || '"', true)) spellings (spelling, has_schema)
            WHERE relkind IN ('r', 'p', 'v', 'm', 'f')
              AND nspname NOT IN ('sitemap', 'information_schema') AND NOT starts_with(nspname, 'pg_')
              AND (spelling = @name OR (lower(spelling) = lower(@name) AND strpos(@name, '"') = 0))
            GROUP BY 1, 2, 3, 4 ORDER BY rank, 2
            """,
            row =>
                (
                    new Relation(row.GetFieldValue<uint>(0), row.GetString(1), row.GetChar(2), row.GetBoolean(3), []),
                    row.GetInt32(4)
                ),
            ("name", name)
        );
}
