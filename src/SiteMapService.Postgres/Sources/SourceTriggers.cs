using System.Security.Cryptography;
using System.Text;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>The triggers that one source has on the user's tables.</summary>
internal sealed class SourceTriggers(string site, string collection)
{
    /// <summary>The tables of the source <c>s</c> that have lost their triggers, as happens when a table is dropped and made anew.</summary>
    public const string Unwatched = $"""
        SELECT watched_table FROM unnest(s.watched) watched_table WHERE NOT EXISTS (
            SELECT FROM {Relation.Classes} JOIN pg_trigger ON tgrelid = class.oid
            WHERE relname = (parse_ident(watched_table))[2]::name AND {Relation.QuotedName} = watched_table AND tgenabled <> 'D'
              AND starts_with(tgname, 'sitemap_' || s.collection || '_' || left(encode(sha256(s.site::bytea), 'hex'), 12)))
        """;

    /// <summary>A name has 63 bytes, and so may a site's.</summary>
    private readonly string _name =
        $"sitemap_{collection}_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(site)))[..12]}";

    public static Task<List<SourceProblem>> FindUnwatchedAsync(SiteWrite write, string collection) =>
        write.QueryAsync(
            $"SELECT string_agg(watched_table, ', ') FROM sitemap.sources s, LATERAL ({Unwatched}) lost WHERE site = @site AND collection = @collection HAVING count(*) > 0",
            row => new SourceProblem(
                "",
                SourceProblem.Unwatched,
                $"The triggers on {row.GetString(0)} are gone or disabled, so changes show late. Run 'sitemap-service sources add' again."
            ),
            ("collection", collection)
        );

    /// <param name="table">Quoted.</param>
    /// <param name="idColumn">The column that names the source's rows; null if a change may concern any row.</param>
    public IEnumerable<string> CreateSql(string table, string? idColumn)
    {
        string Create(string suffix, string events, string? rows) =>
            $"CREATE TRIGGER {_name}{suffix} AFTER {events} ON {table} {(rows is null ? "" : $"REFERENCING {rows} ")}FOR EACH STATEMENT\n    EXECUTE FUNCTION sitemap.signal_source("
            + $"{Relation.Literal(site)}, {Relation.Literal(collection)}{(rows is null ? "" : ", " + Relation.Literal(idColumn!))})";

        // A trigger with transition tables takes one event only.
        return idColumn is null
            ? [Create("", "INSERT OR UPDATE OR DELETE OR TRUNCATE", null)]
            :
            [
                Create("_insert", "INSERT", "NEW TABLE AS new_rows"),
                Create("_update", "UPDATE", "OLD TABLE AS old_rows NEW TABLE AS new_rows"),
                Create("_delete", "DELETE", "OLD TABLE AS old_rows"),
                Create("_truncate", "TRUNCATE", null),
            ];
    }

    /// <summary>From the catalog, so that a table that was renamed is found too.</summary>
    public Task<List<string>> DropSqlAsync(SiteWrite write) =>
        write.QueryAsync(
            $"""
            SELECT format('DROP TRIGGER %I ON %s', tgname, {Relation.QuotedName}) FROM {Relation.Classes} JOIN pg_trigger ON tgrelid = class.oid
            WHERE tgfoid = 'sitemap.signal_source'::regproc AND starts_with(tgname, @name) ORDER BY 1
            """,
            row => row.GetString(0),
            ("name", _name)
        );
}
