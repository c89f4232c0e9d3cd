namespace SiteMapService.SystemWeb;

/// <summary>Where titles are HTML-encoded: the attribute <c>encodeOutput</c>.</summary>
internal enum TitleEncoding
{
    Nowhere,
    InMenus,
    Everywhere,
}
