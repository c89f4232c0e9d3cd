using SiteMapService.Pipelines;
using SiteMapService.Postgres.Transfer;

namespace SiteMapService.Cli;

/// <summary>An import's result for people.</summary>
internal static class ImportSummary
{
    public static void Print(ImportResult result, string site)
    {
        foreach (var warning in result.Warnings)
        {
            Console.Error.WriteLine(Printable($"Warning, line {warning.Line}: {warning.Message} [{warning.Code}]"));
        }

        Console.WriteLine($"Read as {result.Format}{(result.Encoding is null ? "" : $" in {result.Encoding}")}.");
        foreach (var (kind, columns) in result.Columns ?? new Dictionary<string, IReadOnlyDictionary<string, string>>())
        {
            Console.WriteLine(
                Printable(
                    $"Columns of {kind}: {string.Join(", ", columns.Select(column => $"{column.Key}={column.Value}"))}"
                )
            );
        }

        PrintTree(result.Changes ?? []);
        if (result.MoreChanges)
        {
            Console.WriteLine("… and more.");
        }

        var settings =
            result.SiteCreated ? " (a new site)"
            : result.SettingsChanged ? " (with changed settings)"
            : "";
        Console.WriteLine(
            $"{site}{settings}: {result.Created} created, {result.Updated} updated, {result.Deleted} deleted, {result.Unchanged} unchanged."
        );
        if (result.DryRun)
        {
            Console.WriteLine("This was a dry run: nothing was changed.");
        }
    }

    /// <summary>A change stands below its parent's, or else below the parent's key.</summary>
    private static void PrintTree(IReadOnlyList<ImportChange> changes)
    {
        static string ParentOf(ImportChange change) =>
            change.ParentKey ?? (change is { Collection: "nodes" } ? "" : change.Collection);
        var below = changes.ToLookup(ParentOf);
        var keys = changes.Where(change => change.Collection != "redirects").Select(change => change.Key).ToHashSet();
        var printed = new HashSet<ImportChange>();
        foreach (var top in below.Where(group => !keys.Contains(group.Key)))
        {
            Console.WriteLine(top.Key.Length == 0 ? "site" : Printable(top.Key));
            PrintBranch(top, "");
        }

        // A node may have a collection's name as its key.
        PrintBranch([.. changes.Except(printed)], "");

        void PrintBranch(IEnumerable<ImportChange> siblings, string indent)
        {
            var list = siblings.Where(printed.Add).ToList();
            foreach (var change in list)
            {
                var isLast = ReferenceEquals(change, list[^1]);
                var mark = change.Action switch
                {
                    ImportAction.Create => '+',
                    ImportAction.Update => '~',
                    _ => '-',
                };
                var fields = change.Fields is null ? "" : $": {string.Join(", ", change.Fields)}";
                Console.WriteLine(
                    Printable($"{indent}{(isLast ? "└─" : "├─")} {mark} {change.Title} ({change.Key}){fields}")
                );
                PrintBranch(
                    change.Collection == "redirects" ? [] : below[change.Key],
                    indent + (isLast ? "   " : "│  ")
                );
            }
        }
    }

    /// <summary>A file's text must not steer the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
