using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

/// <summary>A service under a path base. Tests that write make sites of their own.</summary>
[CollectionDefinition(Collection)]
public sealed class EditorService : ServiceFixture, ICollectionFixture<EditorService>
{
    public const string Collection = "Editor";

    private const string PathBase = "/tools/navigation";

    public string Origin => new Uri(Service.Url).GetLeftPart(UriPartial.Authority);

    /// <summary>With the path base, and without a trailing slash.</summary>
    public string Address => Origin + PathBase;

    protected override (string Name, string? Value)[] OtherSettings =>
        [("SiteMap__PathBase", PathBase), ("SiteMap__WebhookHosts", "127.0.0.1")];
}
