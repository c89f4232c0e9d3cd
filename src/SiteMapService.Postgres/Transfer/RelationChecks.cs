using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;
using static SiteMapService.Postgres.Writes.MergeRules;

namespace SiteMapService.Postgres.Transfer;

/// <summary>
/// Checks how staged rows relate to each other and to stored ones. The database would refuse the same, but one fault
/// at a time and without lines.
/// </summary>
internal sealed class RelationChecks(Staging staging, ImportReport report)
{
    private const string FirstFaults = "ORDER BY s.number LIMIT 101";

    private readonly SiteWrite _write = staging.Write;

    public async Task RunAsync(string catalogParentKey)
    {
        if (staging.Hints.HasFlag(Hints.Implied))
        {
            await DropImpliedAsync();
        }

        foreach (var collection in staging.Collections)
        {
            await IndexAsync(collection);
            if (staging.Hints.HasFlag(Hints.OnlyExisting))
            {
                await DropUnmatchedAsync(collection);
            }
        }

        foreach (var collection in staging.Collections.Where(collection => collection.Parent is not null))
        {
            await SettleParentsAsync(collection);
            await FindMissingParentsAsync(collection);
        }

        var changesHierarchy = staging.Holds(Nodes) || staging.Holds(Categories);
        var isTooDeep = changesHierarchy && await new HierarchyCheck(staging, report).RunAsync(catalogParentKey);
        report.ThrowIfErrors(isTooDeep ? ProblemCodes.TooDeep : ProblemCodes.InvalidFile);
    }

    /// <summary>A category that products only name gives way to a row of its own.</summary>
    private async Task DropImpliedAsync()
    {
        var repeated = $"""
            SELECT number
            FROM (SELECT number, row_number() OVER (PARTITION BY id ORDER BY number) AS nth
                  FROM {Categories.Staged}) counted
            WHERE nth > 1
            """;
        await staging.RemoveAsync(Categories, $"{Says(Hints.Implied)} AND number IN ({repeated})", _ => true);
    }

    private async Task DropUnmatchedAsync(Collection collection)
    {
        var isNew = $"NOT EXISTS (SELECT FROM {collection.Stored} t WHERE {collection.Match})";
        var unmatched = await staging.RemoveAsync(collection, $"{Says(Hints.OnlyExisting)} AND {isNew}", row =>
            (FileLine: staging.FileLineOf(row), Key: collection.KeyPrefix + row.GetString(2))
        );
        foreach (var (place, key) in unmatched)
        {
            report.Warn(
                WarningCodes.MissingItem,
                place,
                $"The site has no item {Quote.Value(key)}, so the row was left out."
            );
        }
    }

    /// <summary>Building the index is the quickest way to learn that there is no duplicate.</summary>
    private async Task IndexAsync(Collection collection)
    {
        var indexed = $"{collection.Staged} ({collection.Id})";
        try
        {
            await _write.ExecuteAsync($"SAVEPOINT duplicates; CREATE UNIQUE INDEX ON {indexed}; RELEASE duplicates");
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            await _write.ExecuteAsync($"ROLLBACK TO duplicates; CREATE INDEX ON {indexed}");
            await ReportDuplicatesAsync(collection.Staged, collection.Id);
        }

        await _write.ExecuteAsync(
            $"""
            SET LOCAL default_statistics_target = 10;
            ANALYZE {collection.Staged} ({collection.Id}, {collection.Parent ?? collection.Title});
            SET LOCAL default_statistics_target = DEFAULT
            """
        );
    }

    /// <summary>They are dropped too, so that the other checks can go on.</summary>
    private async Task ReportDuplicatesAsync(string staged, string id)
    {
        await ReportAsync(
            $"""
            SELECT file, line, {id}, first
            FROM (SELECT *, first_value(line) OVER same AS first, row_number() OVER same AS nth
                  FROM {staged} WINDOW same AS (PARTITION BY {id} ORDER BY number)) s
            WHERE nth > 1 {FirstFaults}
            """,
            row =>
                $"The {id} {Quote.Value(row.GetString(2))} is a duplicate of that on line {row.GetInt32(3)}. "
                + "Give each row its own."
        );
        await _write.ExecuteAsync(
            $"DELETE FROM {staged} s USING {staged} earlier WHERE earlier.{id} = s.{id} AND earlier.number < s.number"
        );
    }

    /// <summary>Leaves in each staged node and category the parent that it will have.</summary>
    private async Task SettleParentsAsync(Collection collection)
    {
        if (staging.Hints.HasFlag(Hints.LooseParent))
        {
            await SettleLooseParentsAsync(collection);
        }

        if (collection != Products)
        {
            await _write.ExecuteAsync(
                $"""
                UPDATE {collection.Staged} s SET {collection.Parent} = t.{collection.Parent}
                FROM {collection.Stored} t WHERE {collection.Match} AND NOT {Says(collection.Items.Parent)}
                """
            );
        }
    }

    /// <summary>See <see cref="Hints.LooseParent"/>.</summary>
    private async Task SettleLooseParentsAsync(Collection collection)
    {
        var parents = collection == Nodes ? Nodes : Categories;
        var none = collection == Nodes ? "'root'" : "NULL";
        var parent = $"s.{collection.Parent}";
        var whole = $"split_part({parent}, '.', 1)";
        var isOwnId = collection == Products ? "false" : $"{parent} = s.{collection.Id} AND {whole} IN ('0', '-1')";
        var meansNone = $"{isOwnId} OR ({whole} ~ '^(0+|-1)$' AND {staging.Lacks(parents, whole)})";
        await _write.ExecuteAsync(
            $"""
            UPDATE {collection.Staged} s SET {collection.Parent} = CASE WHEN {meansNone} THEN {none} ELSE {whole} END
            WHERE {Says(Hints.LooseParent)} AND ({isOwnId} OR {staging.Lacks(parents, parent)})
            """
        );
    }

    private async Task FindMissingParentsAsync(Collection collection)
    {
        var rows = $"{collection.Staged} s";
        var parent = $"s.{collection.Parent}";
        if (collection == Nodes)
        {
            var isCategory = $"starts_with({parent}, 'category:')";
            await FindMissingAsync(rows, parent, $"{parent} <> 'root' AND NOT {isCategory}", Nodes, "parent");
            await FindMissingAsync(rows, $"substr({parent}, 10)", isCategory, Categories, "category");
            return;
        }

        var what = collection == Products ? "category" : "parent";
        await FindMissingAsync(rows, parent, $"{parent} IS NOT NULL", Categories, what);
        if (collection == Products && staging.Stated.Has(Fields.AlsoIn))
        {
            var places = $"{rows}, unnest(s.also_in) other";
            await FindMissingAsync(places, "other COLLATE \"C\"", "s.also_in <> '{}'", Categories, "category");
        }
    }

    private Task FindMissingAsync(string from, string id, string condition, Collection among, string what)
    {
        var cause = staging.Replaces(among)
            ? $"is not in the file, which replaces the {among.Name}. Add it, or correct this row."
            : "is neither in the file nor in the site. Add it or import it first, or correct this row.";
        return ReportAsync(
            $"SELECT s.file, s.line, {id} FROM {from} WHERE {condition} AND {staging.Lacks(among, id)} {FirstFaults}",
            row => $"The {what} {Quote.Value(row.GetString(2))} {cause}"
        );
    }

    private async Task ReportAsync(string sql, Func<NpgsqlDataReader, string> message)
    {
        var faults = await _write.QueryAsync(sql, row => (FileLine: staging.FileLineOf(row), Message: message(row)));
        faults.ForEach(fault => report.Error(fault.FileLine, fault.Message));
    }
}
