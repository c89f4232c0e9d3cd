namespace SiteMapService.Cli;

/// <summary>What a command's exit code says.</summary>
internal static class ExitCodes
{
    public const int Done = 0;

    /// <summary>The input was refused, and nothing changed.</summary>
    public const int Refused = 1;

    /// <summary>The command line or a setting is wrong.</summary>
    public const int Usage = 2;

    /// <summary>The database or the service does not answer; trying again may help.</summary>
    public const int Unavailable = 3;

    /// <summary>The check found a URL that is lost.</summary>
    public const int Lost = 4;

    public const int Interrupted = 130;
}
