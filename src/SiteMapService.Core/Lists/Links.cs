using SiteMapService.Core.Matching;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>The titles and URLs of one reply: with a pattern's values filled in, absolute if asked, and with preserved parameters.</summary>
public sealed class Links(View view, Match? current, bool absolute, QueryParameter[] preserved)
{
    /// <summary>Whether no option changes how links are written.</summary>
    public bool ArePlain => !absolute && preserved.Length == 0;

    /// <summary>Whether the place reads just as its entry does in its own tree, so that a rendering of that can be used again.</summary>
    public bool IsPlain(Place place) =>
        ArePlain && !place.Scope.IsMounted && !place.Entry.Traits.IsPattern && ValuesFor(place) is null;

    public string Title(Place place) =>
        ValuesFor(place) is { } values ? Placeholders.Fill(place.Title, values.Plain) : place.Title;

    public string? Href(Place place) => Bare(place) is { } href ? Finish(href, place.Scope) : null;

    /// <summary>Absolute, and without preserved parameters.</summary>
    public string? Canonical(Place place) =>
        Bare(place) is { } href ? view.Scope.Urls.Absolute(place.Scope.Urls.Absolute(href)) : null;

    /// <summary>Writes a URL of the scope's site as this reply's links are written.</summary>
    public string Finish(string href, Scope scope)
    {
        href = scope.IsMounted ? scope.Urls.Absolute(href) : href;
        href = absolute ? view.Scope.Urls.Absolute(href) : href;
        return
            preserved.Length > 0
            && UrlParts.Split(href) is { IsWeb: true } parts
            && (parts.Authority is null || view.Scope.Urls.IsOwnHost(parts.Authority))
            ? Append(href, preserved)
            : href;
    }

    /// <summary>Adds the parameters that the link does not set itself.</summary>
    internal static string Append(string href, IEnumerable<QueryParameter> parameters)
    {
        var parts = UrlParts.Split(href);
        var own = QueryParameter.Parse(parts.Query);
        var added = string.Join('&', parameters.Where(parameter => !own.Any(set => set.Name == parameter.Name)));
        return added == "" || !parts.IsWeb
            ? href
            : SiteUrls.Join(
                parts with
                {
                    Query = string.IsNullOrEmpty(parts.Query) ? added : $"{parts.Query}&{added}",
                }
            );
    }

    /// <summary>As the place's own site writes it.</summary>
    internal string? Bare(Place place)
    {
        if (ValuesFor(place) is { } values && place.Entry.Details.Url is { } url && place.CanBeFilledWith(values))
        {
            return place.Scope.Urls.Href(url, values.Encoded);
        }

        var href = place.Scope.Tree.HrefOf(place.Entry);
        return place.Entry.Traits.IsPattern
            ? href?.Replace("%7B", "{", StringComparison.Ordinal).Replace("%7D", "}", StringComparison.Ordinal)
            : href;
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
