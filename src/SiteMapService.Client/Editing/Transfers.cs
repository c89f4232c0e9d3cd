namespace SiteMapService.Client;

/// <summary>How to import a file.</summary>
public sealed class ImportOptions
{
    /// <summary><c>merge</c> (default) never deletes; <c>replace</c> deletes what the file lacks.</summary>
    public string? Mode { get; init; }

    /// <summary>Change nothing, and count what would change.</summary>
    public bool DryRun { get; init; }

    /// <summary>Default: found from the content.</summary>
    public string? Format { get; init; }

    /// <summary>Such as <c>windows-1252</c>. Default: found from the content.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table's columns by field, such as <c>id=Nr,name=Label</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>A shop's file also sets the site's URL templates to that shop's usual ones.</summary>
    public bool ShopUrls { get; init; }

    /// <summary>The nodes of an MvcSiteMapProvider or cloudscribe file get all of MVC's default route.</summary>
    public bool MvcRoutes { get; init; }

    /// <summary>With <see cref="MvcRoutes"/>: the attributes that go into the query.</summary>
    public IReadOnlyList<string>? RouteValues { get; init; }
}

/// <summary>What an import did.</summary>
public sealed class ImportResult
{
    /// <summary>Items that are new.</summary>
    public long Created { get; init; }

    /// <summary>Items that changed.</summary>
    public long Updated { get; init; }

    /// <summary>Items that the file lacks, and that were deleted.</summary>
    public long Deleted { get; init; }

    /// <summary>Items that were stored already as the file has them.</summary>
    public long Unchanged { get; init; }

    /// <summary>What was changed, guessed or left behind.</summary>
    public IReadOnlyList<ImportWarning> Warnings { get; init; } = [];
}

/// <summary>Something of a file that was changed, guessed or left behind.</summary>
public sealed class ImportWarning
{
    /// <summary>Stable, for programs.</summary>
    public string Code { get; init; } = "";

    /// <summary>Where it stands in the file.</summary>
    public int Line { get; init; }

    /// <summary>What happened.</summary>
    public string Message { get; init; } = "";
}

/// <summary>What to export.</summary>
public sealed class ExportOptions
{
    /// <summary>
    /// <c>json</c> (default), <c>websitemap</c>, <c>csv</c>, <c>translations</c>, or another of the service's formats.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>The language of a translator's file.</summary>
    public string? Lang { get; init; }
}
