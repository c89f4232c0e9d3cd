namespace SiteMapService.Postgres.Model;

/// <summary>
/// Written by triggers only. It outlives its site, so that a site made anew never has a lower version.
/// </summary>
public sealed class SiteVersionRow
{
    public string Site { get; set; } = "";

    public long Version { get; set; }

    public long Stamp { get; set; }

    public long PreviousStamp { get; set; }

    /// <summary>With <see cref="StartedAt"/>, the transaction that made this version.</summary>
    public long TransactionId { get; set; }

    public DateTime StartedAt { get; set; }

    /// <summary>Rises with the version even if the clock is set back.</summary>
    public DateTime ChangedAt { get; set; }
}

/// <summary>What one statement changed. Written by triggers only.</summary>
public sealed class ChangeRow
{
    public long Id { get; set; }

    public string Site { get; set; } = "";

    public long Version { get; set; }

    public long PreviousStamp { get; set; }

    /// <summary>The table's name.</summary>
    public string Collection { get; set; } = "";

    /// <summary>Null if there were too many to list.</summary>
    public string[]? Ids { get; set; }

    public DateTime LoggedAt { get; set; }
}

public sealed class ApiKeyRow
{
    public string Id { get; set; } = "";

    public string? Name { get; set; }

    public string Role { get; set; } = "";

    public string[] Sites { get; set; } = [];

    /// <summary>SHA-256 of the secret, in hexadecimal.</summary>
    public string Hash { get; set; } = "";

    public DateTime CreatedAt { get; set; }
}
