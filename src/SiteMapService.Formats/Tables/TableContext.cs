using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>What the tables of one import share.</summary>
internal sealed class TableContext(ImportOptions options, ImportReport report)
{
    public ImportOptions Options => options;

    public ImportReport Report => report;

    public CategoryPaths Paths { get; } = new();

    public KnownCategories Known { get; } = new(options);

    public OwnHost Host { get; } = new(options, report);
}
