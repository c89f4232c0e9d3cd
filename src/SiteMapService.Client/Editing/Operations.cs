using System.Text.Json.Serialization;

namespace SiteMapService.Client;

/// <summary>Where a node goes.</summary>
public sealed class NodeMove
{
    /// <summary>The new parent. Alone, it puts the node last.</summary>
    public string? ParentKey { get; init; }

    /// <summary>The key of the sibling to go before.</summary>
    public string? Before { get; init; }

    /// <summary>The key of the sibling to go after.</summary>
    public string? After { get; init; }
}

/// <summary>One write of a batch.</summary>
public sealed class BatchOperation
{
    /// <summary><c>POST</c>, <c>PUT</c>, <c>PATCH</c> or <c>DELETE</c>.</summary>
    public required string Method { get; init; }

    /// <summary>Below the site, with ids percent-encoded, such as <c>/nodes/faq</c>.</summary>
    public required string Path { get; init; }

    /// <summary>A document, or a patch.</summary>
    public object? Body { get; init; }

    /// <summary>The item's ETag, if it must not have changed.</summary>
    public string? IfMatch { get; init; }
}

/// <summary>What one write of a batch gave.</summary>
public sealed class BatchResult
{
    /// <summary>200, 201 or 204.</summary>
    public int Status { get; init; }

    /// <summary>The item, with its id if one was made.</summary>
    public string Path { get; init; } = "";

    /// <summary>The item's ETag after this write.</summary>
    [JsonPropertyName("etag")]
    public string? ETag { get; init; }
}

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
