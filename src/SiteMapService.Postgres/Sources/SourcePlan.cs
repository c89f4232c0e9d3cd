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
/// <param name="Watch">
/// Each a table, or <c>table=column</c> with the column that holds product ids. Default: all that the source reads.
/// </param>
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
    public IEnumerable<string> Script
    {
        get
        {
            var names = $"{Relation.Literal(Request.Site)}, {Relation.Literal(Request.Collection)}";
            var signal = $"INSERT INTO sitemap.source_signals (site, collection) VALUES ({names})";
            return [.. GrantSql, .. TriggerSql, .. LinkSql, signal];
        }
    }

    /// <summary>The row that <see cref="LinkSql"/> writes.</summary>
    internal SourceRow Source { get; private init; } = new();

    internal static async Task<SourcePlan> MakeAsync(SiteWrite write, SourceRequest request)
    {
        SiteRules.Check(new SiteDocument { Name = request.Site }, write.Urls).ThrowIfAny();
        var collection = Collection.Named(request.Collection);
        var relation = await Relation.FindAsync(write, request.Table);
        var languages = (await write.FindSiteAsync())?.LanguageTags() ?? [];
        var columns = TableColumns.Map(collection.Items, [.. relation.Types.Keys], request.Columns, languages);
        var query = new SourceQuery(collection, relation, columns.Mapping);

        var watched = await FindWatchedAsync(write, request, relation, query.IdColumn);
        var triggers = new SourceTriggers(request.Site, collection.Name);
        var triggerSql = await triggers.DropSqlAsync(write);
        foreach (var (table, idColumn) in watched)
        {
            // Only products are many enough to be worth comparing by id.
            triggerSql.AddRange(triggers.CreateSql(table, collection == Collection.Products ? idColumn : null));
        }

        var source = new SourceRow
        {
            Site = request.Site,
            Collection = collection.Name,
            Relation = relation.Name,
            Mapping = JsonSerializer.Serialize(columns.Mapping),
            Watched = [.. watched.Keys],
        };
        return new SourcePlan
        {
            Request = request,
            Warnings = columns.Warnings,
            Source = source,
            IsLinked = await write.IsLinkedAsync(collection.Name),
            GrantSql = relation.IsReadable ? [] : await GrantSqlAsync(write, relation),
            TriggerSql = triggerSql,
            LinkSql = LinkSqlOf(source),
        };
    }

    private static async Task<string[]> GrantSqlAsync(SiteWrite write, Relation relation)
    {
        var role = Relation.Identifier((await write.ScalarAsync<string>("SELECT current_user::text"))!);
        var schema = await write.ScalarAsync<string>(
            "SELECT quote_ident((parse_ident(@name))[1])",
            ("name", relation.Name)
        );
        return [$"GRANT USAGE ON SCHEMA {schema} TO {role}", $"GRANT SELECT ON {relation.Name} TO {role}"];
    }

    private static string[] LinkSqlOf(SourceRow source)
    {
        string[] texts = [source.Site, source.Collection, source.Relation, source.Mapping];
        var values = string.Join(", ", texts.Select(Relation.Literal));
        var watched = string.Join(", ", source.Watched.Select(Relation.Literal));
        var link = $"""
            INSERT INTO sitemap.sources (site, collection, relation, mapping, watched)
                VALUES ({values}, ARRAY[{watched}]::text[])
                ON CONFLICT (site, collection)
                DO UPDATE SET relation = excluded.relation, mapping = excluded.mapping, watched = excluded.watched
            """;
        return
        [
            $"INSERT INTO sitemap.sites (name) VALUES ({Relation.Literal(source.Site)}) ON CONFLICT DO NOTHING",
            link,
        ];
    }

    /// <returns>Each table, and its column that holds the source's ids if one is known to.</returns>
    private static async Task<SortedDictionary<string, string?>> FindWatchedAsync(
        SiteWrite write,
        SourceRequest request,
        Relation source,
        string idColumn
    )
    {
        var watched = new SortedDictionary<string, string?>(StringComparer.Ordinal);
        var names = request.Watch.Select(each => each.Split('=', 2)).DefaultIfEmpty([source.Name]);
        foreach (var named in names)
        {
            var relation = await Relation.FindAsync(write, named[0]);
            var column = named.ElementAtOrDefault(1);
            if (column is not null)
            {
                RequireColumnOfTable(relation, column);
            }
            else if (relation.IsTable && relation.Name == source.Name)
            {
                column = idColumn;
            }

            foreach (var table in await relation.TablesAsync(write))
            {
                watched[table] = column ?? watched.GetValueOrDefault(table);
            }
        }

        return watched;
    }

    private static void RequireColumnOfTable(Relation relation, string column)
    {
        if (!relation.IsTable)
        {
            throw ProblemException.InvalidOption(
                $"{relation.Name} is no table, so --watch can name no column of it. Name the table that it reads."
            );
        }

        relation.TypeOf(column);
    }
}
