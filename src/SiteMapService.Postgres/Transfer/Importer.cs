using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Formats.Importing;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Transfer;

/// <summary>
/// Imports a file in one transaction: stage its rows, check how they relate, and write only what differs.
/// </summary>
public static class Importer
{
    private const int FewRows = 100;

    /// <param name="write">The transaction. A dry run does all the work too, and is rolled back.</param>
    /// <param name="content">Seekable, since it is read more than once.</param>
    /// <param name="options">What the caller says about the file.</param>
    /// <param name="dryRun">List the changes.</param>
    /// <param name="progress">Told what is being done, from any thread.</param>
    public static async Task<ImportResult> RunAsync(
        SiteWrite write,
        Stream content,
        ImportOptions options,
        bool dryRun,
        Action<string>? progress = null
    )
    {
        await BulkWrite.PrepareAsync(write);
        var isNewSite = !write.SiteExists;
        var site = await write.FindSiteAsync() ?? await write.SaveSiteAsync(new SiteDocument());
        options = options with
        {
            Urls = write.Urls,
            SiteBaseUrl = site.BaseUrl,
            SiteLanguage = site.Language,
            SiteLanguages = site.LanguageTags(),
            SiteCatalog = site.Catalog!,
        };
        var (staging, report) = await StageAsync(write, content, options, progress);

        progress?.Invoke("Checking");
        var wanted = report.Site ?? report.AddTo(site);
        if (report is { Site: not null, SiteVersion: 1 })
        {
            wanted = WithLaterSettings(wanted, site);
        }

        // The catalogue's new parent may be a node that is yet to be written, so that one setting goes with the nodes.
        var oldTop = site.Catalog!.ParentKey!;
        var newTop = wanted.Catalog?.ParentKey ?? ItemKeys.Root;
        var saved = wanted == site ? site : await write.SaveSiteAsync(wanted.WithCatalogBelow(oldTop));
        await CheckAsync(staging, report, newTop);

        var bulk = new BulkWrite(staging);
        await bulk.FindAsync();
        var result = await ImportResult.OfAsync(write, bulk, dryRun);

        RequireSureFormat(report, result);
        progress?.Invoke("Writing");
        await new Merge(staging, bulk, report).RunAsync(newTop == oldTop ? null : newTop);
        return result with
        {
            Warnings = report.Warnings,
            Format = report.Format,
            Encoding = report.Encoding,
            Columns = report.Columns.Count == 0 ? null : report.Columns,
            SiteCreated = isNewSite,
            SettingsChanged = newTop != oldTop || Json(saved) != Json(site),
        };
    }

    /// <summary>A guess may only add, unless rows that are stored just as the file has them bear it out.</summary>
    private static void RequireSureFormat(ImportReport report, ImportResult result)
    {
        var lost = result.Updated + result.Deleted;
        if (report.Guess is { } guess && lost > 0 && result.Unchanged == 0)
        {
            throw ImportReport.Refusal(
                guess.FileLine,
                $"The file does not show for sure what it holds, and as '{guess.Format}' it would overwrite or delete "
                    + $"{lost} rows. If that is meant, set format={guess.Format}; if not, set the right format."
            );
        }
    }

    private static async Task CheckAsync(Staging staging, ImportReport report, string catalogParentKey)
    {
        var isFewProducts = staging.Collections.All(each => each == Products) && staging.Count(Products) <= FewRows;
        await BulkWrite.AvoidNestedLoopsAsync(staging.Write, !isFewProducts);
        await new RelationChecks(staging, report).RunAsync(catalogParentKey);
        if (staging.Holds(Nodes))
        {
            await StagedPositions.AssignAsync(staging);
        }
    }

    /// <summary>An export of version 1 did not know the later settings, so its silence does not clear them.</summary>
    private static SiteDocument WithLaterSettings(SiteDocument given, SiteDocument stored) =>
        given with
        {
            CanonicalRedirects = given.CanonicalRedirects || stored.CanonicalRedirects,
            OnDelete = given.OnDelete ?? stored.OnDelete,
            Language = given.Language ?? (stored.Languages is null ? null : stored.Language),
            Languages = given.Languages ?? stored.Languages,
            Slugs = given.Slugs ?? stored.Slugs,
            Collation = given.Collation ?? stored.Collation,
            Menus = (given.Menus ?? SiteDocument.StandardMenus).ToDictionary(
                menu => menu.Key,
                menu =>
                    menu.Value with
                    {
                        HideEmpty = menu.Value.HideEmpty ?? stored.Menus!.GetValueOrDefault(menu.Key)?.HideEmpty,
                    }
            ),
        };

    private static string Json(SiteDocument site) => JsonSerializer.Serialize(site, DocumentJson.Default.SiteDocument);

    private static async Task<(Staging, ImportReport)> StageAsync(
        SiteWrite write,
        Stream content,
        ImportOptions options,
        Action<string>? progress
    )
    {
        var staging = new Staging(write, options.Replace);
        var report = new ImportReport();
        var reading = options with { SiteCategories = staging.ReadStoredCategories };
        await staging.LoadAsync(() => FileImport.Read(content, reading, report), progress);
        if (report.AmbiguousTable is not { } header || !staging.Holds(Categories) || staging.Holds(Products))
        {
            return (staging, report);
        }

        // A table of only ids and names is about whichever of the two the site has those ids in.
        Task<bool> HasIds(Collection collection) =>
            write.ScalarAsync<bool>(
                $"""
                SELECT count(*) > 0
                FROM (SELECT id FROM {Categories.Staged}
                      INTERSECT SELECT id FROM {collection.Stored} WHERE site = @site) shared
                """
            );
        if (!await HasIds(Products))
        {
            return (staging, report);
        }

        if (await HasIds(Categories))
        {
            throw ImportReport.Refusal(
                header,
                "The header does not say what the rows are, and the site has both categories and products with "
                    + "these ids. Set format to categories or products."
            );
        }

        await staging.DropAsync();
        (staging, report) = await StageAsync(write, content, options with { Format = FormatNames.Products }, progress);
        report.Guess = options.Replace ? new FormatGuess(FormatNames.Products, header) : null;
        report.Warn(
            WarningCodes.TableGuessed,
            header,
            "The header does not say what the rows are. "
                + "They were read as products, since the site has products with these ids."
        );
        return (staging, report);
    }
}
