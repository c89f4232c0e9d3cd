using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Tables;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>What the operator asks to link.</summary>
/// <param name="Site">It is created if it is missing.</param>
/// <param name="Collection"><c>nodes</c>, <c>categories</c> or <c>products</c>.</param>
/// <param name="Table">A table or view.</param>
/// <param name="Columns">Such as <c>id=nr,name=label</c>.</param>
/// <param name="Watch">Each a table, or <c>table=column</c> with the column that holds product ids. Default: all that the source reads.</param>
/// <param name="Replace">Whether stored rows that the source lacks may be deleted.</param>
public sealed record SourceRequest(
    string Site,
    string Collection,
    string Table,
    string? Columns,
    IReadOnlyList<string> Watch,
    bool Replace
);

/// <summary>The SQL that links a source. The command runs the same statements that it prints for a DBA.</summary>
public sealed class SourcePlan
{
    private SourcePlan() { }

    public required SourceRequest Request { get; init; }

    /// <summary>The collection has a source already, which this one replaces.</summary>
    public required bool IsLinked { get; init; }

    /// <summary>About columns that look like fields and are left out.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Empty if our role can read the source.</summary>
    public required IReadOnlyList<string> GrantSql { get; init; }

    public required IReadOnlyList<string> TriggerSql { get; init; }

    public required IReadOnlyList<string> LinkSql { get; init; }

    /// <summary>All of it, and a signal that has a running service make the first copy.</summary>
    public IEnumerable<string> Script =>
        [
            .. GrantSql,
            .. TriggerSql,
            .. LinkSql,
            $"INSERT INTO sitemap.source_signals (site, collection) VALUES ({Relation.Literal(Request.Site)}, {Relation.Literal(Request.Collection)})",
        ];

    internal static async Task<SourcePlan> MakeAsync(SiteWrite write, SourceRequest request)
    {
        SiteRules.Check(new SiteDocument { Name = request.Site }, write.Urls).ThrowIfAny();
        var collection = Collection.Named(request.Collection);
        var relation = await Relation.FindAsync(write, request.Table);
        var languages = (await write.FindSiteAsync())?.LanguageTags() ?? [];
        var (mapping, warnings) = TableColumns.Map(
            collection.Items,
            [.. relation.Types.Keys],
            request.Columns,
            languages
        );
        var source = new SourceRow
        {
            Site = request.Site,
            Collection = collection.Name,
            Relation = relation.Name,
            Mapping = JsonSerializer.Serialize(mapping),
        };
        _ = new SourceReader(source, relation, write.Urls);

        var watched = await WatchedAsync(write, request, relation, mapping.GetValueOrDefault("id"));
        var triggers = new SourceTriggers(request.Site, collection.Name);
        var (site, role) = (
            Relation.Literal(request.Site),
            Relation.Identifier((await write.ScalarAsync<string>("SELECT current_user::text"))!)
        );
        var schema = await write.ScalarAsync<string>(
            "SELECT quote_ident((parse_ident(@name))[1])",
            ("name", relation.Name)
        );
        return new SourcePlan
        {
            Request = request,
            Warnings = warnings,
            IsLinked = await write.ScalarAsync<bool>(
                "SELECT true FROM sitemap.sources WHERE site = @site AND collection = @collection",
                ("collection", collection.Name)
            ),
            GrantSql = relation.IsReadable
                ? []
                : [$"GRANT USAGE ON SCHEMA {schema} TO {role}", $"GRANT SELECT ON {relation.Name} TO {role}"],

            // Only products are many enough to be worth comparing by id.
            TriggerSql =
            [
                .. await triggers.DropSqlAsync(write),
                .. watched.SelectMany(table =>
                    triggers.CreateSql(table.Key, collection == Collection.Products ? table.Value : null)
                ),
            ],
            LinkSql =
            [
                $"INSERT INTO sitemap.sites (name) VALUES ({site}) ON CONFLICT DO NOTHING",
                $"""
                    INSERT INTO sitemap.sources (site, collection, relation, mapping, watched)
                        VALUES ({site}, '{collection.Name}', {Relation.Literal(relation.Name)}, {Relation.Literal(
                        source.Mapping
                    )}, ARRAY[{string.Join(", ", watched.Keys.Select(Relation.Literal))}]::text[])
                        ON CONFLICT (site, collection) DO UPDATE SET relation = excluded.relation, mapping = excluded.mapping, watched = excluded.watched
                    """,
            ],
        };
    }

    /// <returns>Each table, and its column that holds the source's ids if one is known to.</returns>
    private static async Task<SortedDictionary<string, string?>> WatchedAsync(
        SiteWrite write,
        SourceRequest request,
        Relation source,
        string? idColumn
    )
    {
        var watched = new SortedDictionary<string, string?>(StringComparer.Ordinal);
        foreach (
            var named in request.Watch.Count > 0
                ? request.Watch.Select(each => each.Split('=', 2))
                :
                [
                    [source.Name],
                ]
        )
        {
            var relation = await Relation.FindAsync(write, named[0]);
            var column =
                named is [_, var given] ? given
                : relation.IsTable && relation.Name == source.Name ? idColumn
                : null;
            if (column is not null)
            {
                _ = relation.IsTable
                    ? relation.TypeOf(column)
                    : throw ProblemException.InvalidOption(
                        $"{relation.Name} is no table, so --watch can name no column of it. Name the table that it reads."
                    );
            }

            foreach (var table in await relation.TablesAsync(write))
            {
                watched[table] = column ?? watched.GetValueOrDefault(table);
            }
        }

        return watched;
    }
}
