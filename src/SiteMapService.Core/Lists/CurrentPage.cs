using SiteMapService.Core.Matching;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>The page that a reply is for.</summary>
/// <param name="View">In the reply's language.</param>
/// <param name="Match">Null if no item is current.</param>
/// <param name="Links">How the reply writes titles and URLs.</param>
public sealed record CurrentPage(View View, Match? Match, Links Links)
{
    private Place[]? _trail;

    public Place? Place => Match?.Place;

    /// <summary>The places from the root to the current one; none if no item is current.</summary>
    public Place[] Trail => _trail ??= Place?.Trail() ?? [];
}
