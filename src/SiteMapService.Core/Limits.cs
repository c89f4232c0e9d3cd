namespace SiteMapService.Core;

/// <summary>The documented limits. The database's constraints repeat those that plain SQL could pass.</summary>
public static class Limits
{
    /// <summary>Levels of nodes and categories below the root.</summary>
    public const int Depth = 64;
    public const int NestedMounts = 16;
    public const int SiteNameLength = 63;
    public const int IdLength = 255;
    public const int TitleLength = 500;
    public const int DescriptionLength = 8_000;
    public const int UrlLength = 2_048;
    public const int NameLength = 255;
    public const int ListLength = 200;
    public const int Languages = 50;
    public const int AttributeCount = 50;
    public const int AttributeBytes = 8 * 1024;
    public const int RequestLineBytes = 16 * 1024;
    public const int JsonBodyBytes = 4 * 1024 * 1024;
    public const int BatchOperations = 10_000;
    public const long ImportBytes = 512L * 1024 * 1024;

    /// <summary>What a request's own text may add to one link or title.</summary>
    public const int RequestTextBytes = 1024;

    public const int DefaultChildren = 100;
    public const int ReplyItems = 10_000;
}
