using SiteMapService.Core.Matching;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>
/// The titles and URLs of one reply: with a pattern's values filled in, absolute if asked, and with preserved parameters.
/// </summary>
public sealed class Links(View view, Match? current, bool absolute, QueryParameter[] preserved)
{
    /// <summary>Whether no option changes how links are written.</summary>
    public bool ArePlain => !absolute && preserved.Length == 0;

    public bool AreAbsolute => absolute;

    /// <summary>Whether a preserved parameter or a pattern's value may be in a link.</summary>
    public bool HaveRequestText => preserved.Length > 0 || current?.Values is not null;

    /// <summary>
    /// Whether the place reads just as its entry does in its edition, so that a rendering can be used again.
    /// </summary>
    public bool IsPlain(Place place) =>
        ArePlain
        && !place.Scope.IsMounted
        && place.Entry.Traits is { IsPattern: false, IsLinkToItem: false }
        && ValuesFor(place) is null;

    public string Title(Place place) => Filled(place.Title, place);

    public string? MenuTitle(Place place) => place.MenuTitle is { } title ? Filled(title, place) : null;

    public string? Href(Place place) => Bare(place.Page) is { } href ? Finish(href, place.Page.Scope) : null;

    /// <summary>Absolute, and without preserved parameters. Null for a link that leads nowhere.</summary>
    public string? Absolute(Place place)
    {
        var href = Bare(place.Page);
        if (href is null or SiteUrls.Nowhere)
        {
            return null;
        }

        return view.Scope.Urls.Absolute(place.Page.Scope.Urls.Absolute(href));
    }

    /// <summary>Writes a URL of the scope's site as this reply's links are written.</summary>
    public string Finish(string href, Scope scope)
    {
        if (scope.IsMounted || absolute)
        {
            href = scope.Urls.Absolute(href);
        }

        if (absolute)
        {
            href = view.Scope.Urls.Absolute(href);
        }

        return preserved.Length > 0 && IsToThisSite(href) ? QueryParameter.AppendTo(href, preserved) : href;
    }

    /// <summary>The request's parameters with these names, as far as they fit into a link.</summary>
    /// <param name="names">In the order in which they are to be added.</param>
    /// <param name="url">The request.</param>
    /// <param name="values">What a pattern adds to links already.</param>
    internal static QueryParameter[] Preserved(string[] names, string? url, PatternValues? values)
    {
        if (names.Length == 0 || url is null)
        {
            return [];
        }

        var asked = QueryParameter.Parse(UrlParts.Split(url).Query).ToLookup(parameter => parameter.Name);
        var room = Limits.RequestTextBytes - (values?.Length ?? 0);
        var preserved = new List<QueryParameter>();
        foreach (var parameter in names.Select(Folding.Case).Distinct().SelectMany(name => asked[name]))
        {
            var length = "&".Length + parameter.ToString().Length;
            if (length <= room)
            {
                preserved.Add(parameter);
                room -= length;
            }
        }

        return [.. preserved];
    }

    private bool IsToThisSite(string href) =>
        href != SiteUrls.Nowhere && UrlParts.Split(href) is { IsWeb: true } parts && view.Scope.Urls.IsOnOwnHost(parts);

    private string Filled(string text, Place place) => ValuesFor(place)?.FillText(text) ?? text;

    /// <summary>As the place's own site writes it.</summary>
    private string? Bare(Place place)
    {
        if (ValuesFor(place) is { } values && place.Entry.Details.Url is { } url && place.CanBeFilledWith(values))
        {
            return values.FillUrl(url, place.Scope.Urls);
        }

        var href = place.Scope.Edition.HrefOf(place.Entry);
        return place.Entry.Traits.IsPattern && href is not null ? Percent.DecodeBraces(href) : href;
    }

    /// <summary>The values fill the trail, and what lies at or below a pattern on it.</summary>
    private PatternValues? ValuesFor(Place place)
    {
        if (current?.Values is not { } values || place.Node is null)
        {
            return null;
        }

        return current.Place.IsAtOrBelow(place) || current.HasPatternAtOrAbove(place) ? values : null;
    }
}
