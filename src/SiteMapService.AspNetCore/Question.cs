using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Which page of which site is asked about, and how. Elements with equal questions share one call.</summary>
internal sealed record Question(
    string Site,
    string? Url,
    string? Key,
    string? Preserve,
    string? Fallback,
    string? Via,
    string? Links,
    string? Limit
)
{
    /// <summary>The URL that the visitor asked for, even while an error page is rendered in its place.</summary>
    public static string UrlOf(HttpContext context)
    {
        var request = context.Request;
        var (path, query) = context.Features.Get<IStatusCodeReExecuteFeature>() is { } original
            ? (
                new PathString(original.OriginalPathBase).Add(new PathString(original.OriginalPath)),
                original.OriginalQueryString
            )
            : (
                request.PathBase.Add(
                    context.Features.Get<IExceptionHandlerPathFeature>() is { } failed
                        ? new PathString(failed.Path)
                        : request.Path
                ),
                request.QueryString.Value
            );

        // Two leading slashes would make the first segment a host.
        return $"/{path.ToUriComponent().TrimStart('/')}{query}";
    }

    public T ToQuery<T>(Viewer viewer, IEnumerable<KeyValuePair<string, string>> overrides)
        where T : ReadQuery, new()
    {
        // They stay text, so that the service judges them as it does for the web components.
        var other = new Dictionary<string, string>();
        foreach (
            var (name, value) in new[] { ("preserve", Preserve), ("limit", Limit) }.Concat(
                overrides.Select(option => (option.Key, (string?)option.Value))
            )
        )
        {
            if (value is not null)
            {
                other[name] = value;
            }
        }

        return new T
        {
            Url = Url,
            Key = Key,
            Fallback = Fallback,
            Via = Via,
            Links = Links,
            Viewer = viewer,
            Other = other,
        };
    }
}
