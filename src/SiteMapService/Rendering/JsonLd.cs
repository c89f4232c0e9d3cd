using SiteMapService.Core.Lists;
using SiteMapService.Navigation;

namespace SiteMapService.Rendering;

/// <summary>A trail as a schema.org BreadcrumbList.</summary>
internal static class JsonLd
{
    /// <summary>Structured data needs absolute URLs.</summary>
    public static bool IsPossible(CurrentPage page, List<ListedItem> trail) =>
        trail.Count > 0 && page.View.Scope.Urls.Origin is not null;

    /// <summary>Only the last entry may lack a URL.</summary>
    public static void Write(ReplyBuffer json, Links links, List<ListedItem> trail)
    {
        json.Raw("""{"@context":"https://schema.org","@type":"BreadcrumbList","itemListElement":["""u8);
        var position = 0;
        foreach (var item in trail)
        {
            var url = links.Absolute(item.Place);
            if (url is null && item != trail[^1])
            {
                continue;
            }

            position++;
            json.Raw("""{"@type":"ListItem","position":"""u8);
            json.Number(position);
            json.Member(",\"name\":"u8, links.Title(item.Place));
            json.Member(",\"item\":"u8, url);
            json.Raw("},"u8);
        }

        json.Close(']');
        json.Raw("}"u8);
    }
}
