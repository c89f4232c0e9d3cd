using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;
using static SiteMapService.Postgres.Writes.MergeRules;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Checks how staged rows relate to each other and to stored ones. The database would refuse the same, but one fault at a time and without lines.</summary>
internal sealed class RelationChecks(Staging staging, ImportReport report)
{
    private const string FirstFaults = "ORDER BY s.number LIMIT 101";
    private const int MostUnreached = 200_000;

    public async Task RunAsync(string catalogParentKey)
    {
        await staging.DropImpliedAsync();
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

        var isTooDeep =
            (staging.Holds(Nodes) || staging.Holds(Categories)) && await CheckHierarchyAsync(catalogParentKey);
        report.ThrowIfErrors(isTooDeep ? ProblemCodes.TooDeep : ProblemCodes.InvalidFile);
    }

    private static Collection ParentsOf(Collection collection) => collection == Nodes ? Nodes : Categories;

    private async Task DropUnmatchedAsync(Collection collection)
    {
        foreach (var (place, key) in await staging.DropUnmatchedAsync(collection))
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
        var (staged, id) = (collection.Staged, collection.Id);
        try
        {
            await staging.Write.ExecuteAsync(
                $"SAVEPOINT duplicates; CREATE UNIQUE INDEX ON {staged} ({id}); RELEASE duplicates"
            );
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            await staging.Write.ExecuteAsync($"ROLLBACK TO duplicates; CREATE INDEX ON {staged} ({id})");
            await ReportAsync(
                $"SELECT file, line, {id}, first FROM (SELECT *, first_value(line) OVER same AS first, row_number() OVER same AS nth FROM {staged} WINDOW same AS (PARTITION BY {id} ORDER BY number)) s WHERE nth > 1 {FirstFaults}",
                row =>
                    $"The {id} {Quote.Value(row.GetString(2))} is a duplicate of that on line {row.GetInt32(3)}. Give each row its own."
            );
            await staging.Write.ExecuteAsync(
                $"DELETE FROM {staged} s USING {staged} earlier WHERE earlier.{id} = s.{id} AND earlier.number < s.number"
            );
        }

        await staging.Write.ExecuteAsync(
            $"SET LOCAL default_statistics_target = 10; ANALYZE {staged} ({id}, {collection.Parent ?? collection.Title}); SET LOCAL default_statistics_target = DEFAULT"
        );
    }

    /// <summary>Leaves in each staged node and category the parent that it will have.</summary>
    private async Task SettleParentsAsync(Collection collection)
    {
        var parent = collection.Parent;
        if (staging.Hints.HasFlag(Hints.LooseParent))
        {
            var none = collection == Nodes ? "'root'" : "NULL";
            var whole = $"split_part(s.{parent}, '.', 1)";
            var isOwnId =
                collection == Products ? "false" : $"s.{parent} = s.{collection.Id} AND {whole} IN ('0', '-1')";
            await staging.Write.ExecuteAsync(
                $"""
                UPDATE {collection.Staged} s
                SET {parent} = CASE WHEN {isOwnId} OR ({whole} ~ '^(0+|-1)$' AND {staging.Lacks(
                    ParentsOf(collection),
                    whole
                )}) THEN {none} ELSE {whole} END
                WHERE {Says(Hints.LooseParent)} AND ({isOwnId} OR {staging.Lacks(
                    ParentsOf(collection),
                    "s." + parent
                )})
                """
            );
        }

        if (collection != Products)
        {
            await staging.Write.ExecuteAsync(
                $"UPDATE {collection.Staged} s SET {parent} = t.{parent} FROM {collection.Stored} t WHERE {collection.Match} AND NOT ({Says(collection.Items.Parent)})"
            );
        }
    }

    private async Task FindMissingParentsAsync(Collection collection)
    {
        var parent = "s." + collection.Parent;
        if (collection == Nodes)
        {
            await FindMissingAsync(
                collection.Staged + " s",
                parent,
                $"{parent} <> 'root' AND NOT starts_with({parent}, 'category:')",
                Nodes,
                "parent"
            );
            await FindMissingAsync(
                collection.Staged + " s",
                $"substr({parent}, 10)",
                $"starts_with({parent}, 'category:')",
                Categories,
                "category"
            );
            return;
        }

        await FindMissingAsync(
            collection.Staged + " s",
            parent,
            $"{parent} IS NOT NULL",
            Categories,
            collection == Products ? "category" : "parent"
        );
        if (collection == Products && staging.Stated.Has(Fields.AlsoIn))
        {
            await FindMissingAsync(
                $"{collection.Staged} s, unnest(s.also_in) other",
                "other COLLATE \"C\"",
                "s.also_in <> '{}'",
                Categories,
                "category"
            );
        }
    }

    private Task<int> FindMissingAsync(string from, string id, string condition, Collection among, string what) =>
        ReportAsync(
            $"SELECT s.file, s.line, {id} FROM {from} WHERE {condition} AND {staging.Lacks(among, id)} {FirstFaults}",
            row =>
                staging.Replaces(among)
                    ? $"The {what} {Quote.Value(row.GetString(2))} is not in the file, which replaces the {among.Name}. Add it, or correct this row."
                    : $"The {what} {Quote.Value(row.GetString(2))} is neither in the file nor in the site. Add it or import it first, or correct this row."
        );

    /// <returns>Whether something is too deep.</returns>
    private async Task<bool> CheckHierarchyAsync(string catalogParentKey)
    {
        string Edges(Collection collection, string parent)
        {
            var staged =
                $"SELECT '{collection.KeyPrefix}' || {collection.Id}, {parent}, file, line FROM {collection.Staged}";
            var stored =
                $"SELECT '{collection.KeyPrefix}' || {collection.Id}, {parent}, NULL::int, NULL::int FROM {collection.Stored} t WHERE site = @site";
            return !staging.Holds(collection) ? stored
                : staging.Replaces(collection) ? staged
                : $"{staged} UNION ALL {stored} AND NOT EXISTS (SELECT FROM {collection.Staged} s WHERE {collection.Match})";
        }

        await staging.Write.ExecuteAsync(
            $"""
            CREATE TEMP TABLE import_edges (key text COLLATE "C", parent text COLLATE "C", file int, line int) ON COMMIT DROP;
            INSERT INTO import_edges {Edges(Nodes, "parent_key")};
            INSERT INTO import_edges {Edges(Categories, "coalesce('category:' || parent_id, @top)")};
            ANALYZE import_edges;
            CREATE TEMP TABLE import_reached ON COMMIT DROP AS
            WITH RECURSIVE reached AS (
                SELECT key, file, line, 1 AS depth FROM import_edges WHERE parent = 'root'
                UNION ALL
                SELECT below.key, below.file, below.line, depth + 1 FROM reached JOIN import_edges below ON below.parent = reached.key WHERE depth <= {Limits.Depth})
            SELECT * FROM reached;
            ANALYZE import_reached
            """,
            ("top", catalogParentKey)
        );
        ReportCycles(
            await staging.Write.QueryAsync(
                $"SELECT file, line, key, parent FROM import_edges e WHERE parent IS NOT NULL AND NOT EXISTS (SELECT FROM import_reached r WHERE r.key = e.key) LIMIT {MostUnreached}",
                row =>
                    (
                        Key: row.GetString(2),
                        Parent: row.GetString(3),
                        FileLine: row.IsDBNull(0) ? (FileLine?)null : staging.FileLineOf(row)
                    )
            )
        );
        return await ReportAsync(
                $"SELECT file, line, key FROM import_reached WHERE depth > {Limits.Depth} AND line IS NOT NULL ORDER BY line LIMIT 10",
                row =>
                    $"{Quote.Value(row.GetString(2))} is deeper than the limit of {Limits.Depth} levels. Choose a parent nearer to the root."
            ) > 0;
    }

    /// <summary>What the root does not reach is in a cycle, below one, or below a missing parent.</summary>
    private void ReportCycles(List<(string Key, string Parent, FileLine? FileLine)> unreached)
    {
        var waiting = unreached.ToDictionary(row => row.Key);
        foreach (var start in unreached)
        {
            var climbed = new List<(string Key, string Parent, FileLine? FileLine)>();
            var key = start.Key;
            while (waiting.Remove(key, out var row))
            {
                climbed.Add(row);
                key = row.Parent;
            }

            foreach (var row in climbed.SkipWhile(row => row.Key != key).Where(row => row.FileLine is not null))
            {
                report.Error(
                    row.FileLine!.Value,
                    $"{Quote.Value(row.Key)} is in a cycle: by way of its parent {Quote.Value(row.Parent)} it is its own ancestor. Choose another parent."
                );
            }
        }
    }

    private async Task<int> ReportAsync(string sql, Func<NpgsqlDataReader, string> message)
    {
        var faults = await staging.Write.QueryAsync(sql, row =>
            (FileLine: staging.FileLineOf(row), Message: message(row))
        );
        faults.ForEach(fault => report.Error(fault.FileLine, fault.Message));
        return faults.Count;
    }
}
