using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Which page of which site is asked about, and how. Elements with equal questions share one call.</summary>
internal sealed record Question(string Site)
{
    public string? Url { get; init; }

    public string? Key { get; init; }

    public string? Preserve { get; init; }

    public string? Fallback { get; init; }

    public string? Via { get; init; }

    public string? Links { get; init; }

    public string? Limit { get; init; }

    public string? Lang { get; init; }

    /// <summary>The URL that the visitor asked for, even while an error page is rendered in its place.</summary>
    public static string UrlOf(HttpContext context)
    {
        if (context.Features.Get<IStatusCodeReExecuteFeature>() is { } original)
        {
            var pathBase = new PathString(original.OriginalPathBase);
            return UrlOf(pathBase.Add(new PathString(original.OriginalPath)), original.OriginalQueryString);
        }

        var request = context.Request;
        var failed = context.Features.Get<IExceptionHandlerPathFeature>();
        var path = failed is null ? request.Path : new PathString(failed.Path);
        return UrlOf(request.PathBase.Add(path), request.QueryString.Value);
    }

    public T ToQuery<T>(Viewer viewer, IEnumerable<KeyValuePair<string, string>> overrides)
        where T : ReadQuery, new()
    {
        // They stay text, so that the service judges them as it does for the web components.
        var other = new Dictionary<string, string>();
        if (Preserve is not null)
        {
            other["preserve"] = Preserve;
        }

        if (Limit is not null)
        {
            other["limit"] = Limit;
        }

        foreach (var (name, value) in overrides)
        {
            other[name] = value;
        }

        return new T
        {
            Url = Url,
            Key = Key,
            Fallback = Fallback,
            Via = Via,
            Links = Links,
            Lang = Lang,
            Viewer = viewer,
            Other = other,
        };
    }

    /// <summary>With one leading slash, as two would make the first segment a host.</summary>
    private static string UrlOf(PathString path, string? query) => $"/{path.ToUriComponent().TrimStart('/')}{query}";
}
