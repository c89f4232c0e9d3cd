namespace SiteMapService.Postgres.Model;

/// <summary>Links one collection of a site to a table or view of the user's.</summary>
public sealed class SourceRow
{
    public string Site { get; set; } = "";

    /// <summary><c>nodes</c>, <c>categories</c> or <c>products</c>.</summary>
    public string Collection { get; set; } = "";

    /// <summary>The table or view, with its schema, quoted as in SQL.</summary>
    public string Relation { get; set; } = "";

    /// <summary>A JSON object from our fields to its columns.</summary>
    public string Mapping { get; set; } = Columns.EmptyObject;

    /// <summary>The tables that have our triggers.</summary>
    public string[] Watched { get; set; } = [];

    /// <summary>Why the last attempt to read it failed.</summary>
    public string? Error { get; set; }
}

/// <summary>A statement has changed a watched table. It is deleted once the change is copied.</summary>
public sealed class SourceSignalRow
{
    public long Id { get; set; }

    public string Site { get; set; } = "";

    public string Collection { get; set; } = "";

    /// <summary>The rows concerned; null for any.</summary>
    public string[]? Ids { get; set; }

    public DateTime LoggedAt { get; set; }
}

/// <summary>A row of a source that the site does not show as it stands.</summary>
public sealed class SourceProblemRow
{
    public string Site { get; set; } = "";

    public string Collection { get; set; } = "";

    /// <summary>Empty if the row has none, or the problem is not of one row.</summary>
    public string Id { get; set; } = "";

    public string Code { get; set; } = "";

    public string Message { get; set; } = "";
}

/// <summary>Every <see cref="SourceProblemRow.Code"/>. Callers rely on them: add, never change.</summary>
internal static class SourceProblemCodes
{
    public const string Invalid = "source-invalid";
    public const string Duplicate = "source-duplicate";
    public const string Orphan = "source-orphan";
    public const string Cycle = "source-cycle";
    public const string Kept = "source-row-kept";
    public const string Unwatched = "source-unwatched";
    public const string Broken = "source-broken";
}
