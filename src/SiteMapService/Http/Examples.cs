namespace SiteMapService.Http;

/// <summary>What the examples in Swagger UI and in the welcome message ask for. The demo has it.</summary>
internal static class Examples
{
    public const string Site = "shop";
    public const string Url = "/products/1";
}
