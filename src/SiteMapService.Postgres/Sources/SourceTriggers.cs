using System.Security.Cryptography;
using System.Text;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>The triggers that one source has on the user's tables.</summary>
internal sealed class SourceTriggers(string site, string collection)
{
    /// <summary>
    /// The tables of the source <c>s</c> that have lost their triggers, as happens when a table is dropped and made
    /// anew.
    /// </summary>
    public const string Unwatched = $"""
        SELECT watched_table FROM unnest(s.watched) watched_table WHERE NOT EXISTS (
            SELECT FROM {Relation.Classes} JOIN pg_trigger ON tgrelid = class.oid
            WHERE relname = (parse_ident(watched_table))[2]::name AND {Relation.QuotedName} = watched_table
              AND tgenabled <> 'D'
              AND starts_with(
                  tgname, 'sitemap_' || s.collection || '_' || left(encode(sha256(s.site::bytea), 'hex'), 12)))
        """;

    /// <summary>A name has 63 bytes, and so may a site's.</summary>
    private readonly string _name =
        $"sitemap_{collection}_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(site)))[..12]}";

    public static Task<List<SourceProblem>> FindUnwatchedAsync(SiteWrite write, string collection) =>
        write.QueryAsync(
            $"""
            SELECT string_agg(watched_table, ', ') FROM sitemap.sources s, LATERAL ({Unwatched}) lost
            WHERE site = @site AND collection = @collection HAVING count(*) > 0
            """,
            row => new SourceProblem(
                "",
                SourceProblemCodes.Unwatched,
                $"The triggers on {row.GetString(0)} are gone or disabled, so changes show late. "
                    + "Run 'sitemap-service sources add' again."
            ),
            ("collection", collection)
        );

    /// <param name="table">Quoted.</param>
    /// <param name="idColumn">The column that names the source's rows; null if a change may concern any row.</param>
    public IEnumerable<string> CreateSql(string table, string? idColumn)
    {
        var signal = $"{Relation.Literal(site)}, {Relation.Literal(collection)}";
        if (idColumn is null)
        {
            return [Create("", $"INSERT OR UPDATE OR DELETE OR TRUNCATE ON {table}", signal)];
        }

        // A trigger with transition tables takes one event only.
        var withIds = $"{signal}, {Relation.Literal(idColumn)}";
        return
        [
            Create("_insert", $"INSERT ON {table} REFERENCING NEW TABLE AS new_rows", withIds),
            Create("_update", $"UPDATE ON {table} REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows", withIds),
            Create("_delete", $"DELETE ON {table} REFERENCING OLD TABLE AS old_rows", withIds),
            Create("_truncate", $"TRUNCATE ON {table}", signal),
        ];

        string Create(string suffix, string events, string arguments) =>
            $"CREATE TRIGGER {_name}{suffix} AFTER {events} FOR EACH STATEMENT\n"
            + $"    EXECUTE FUNCTION sitemap.signal_source({arguments})";
    }

    /// <summary>From the catalog, so that a table that was renamed is found too.</summary>
    public Task<List<string>> DropSqlAsync(SiteWrite write) =>
        write.QueryAsync(
            $"""
            SELECT format('DROP TRIGGER %I ON %s', tgname, {Relation.QuotedName})
            FROM {Relation.Classes} JOIN pg_trigger ON tgrelid = class.oid
            WHERE tgfoid = 'sitemap.signal_source'::regproc AND starts_with(tgname, @name) ORDER BY 1
            """,
            row => row.GetString(0),
            ("name", _name)
        );
}
