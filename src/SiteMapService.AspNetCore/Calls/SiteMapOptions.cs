using Microsoft.AspNetCore.Http;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Settings of the tag helpers and the middleware, beside those in <see cref="SiteMapClientOptions"/>.
/// </summary>
public sealed class SiteMapOptions
{
    /// <summary>
    /// The service's address for browsers, from which a tree loads further branches. Default: the client's address.
    /// </summary>
    public Uri? PublicAddress { get; set; }

    /// <summary>
    /// Query parameters, separated by commas, that links keep. It is the default of each element's <c>preserve</c>.
    /// </summary>
    public string? Preserve { get; set; }

    /// <summary>
    /// <c>ancestor</c> gives a page that is not in the tree the navigation of the nearest one above it. It is the
    /// default of each element's <c>fallback</c>.
    /// </summary>
    public string? Fallback { get; set; }

    /// <summary>
    /// Whom a request's navigation is for. Default: its user with their role claims, if the client has a key; else an
    /// anonymous visitor.
    /// </summary>
    public Func<HttpContext, ValueTask<Viewer>>? Viewer { get; set; }

    /// <summary>When the middleware asks whether a URL has moved. Default: before a page runs.</summary>
    public RedirectCheck Redirects { get; set; }

    /// <summary>The language is that of the request's UI culture. By default it is that of the URL.</summary>
    public bool UseUICulture { get; set; }
}

/// <summary>When the middleware asks whether a URL has moved or is gone.</summary>
public enum RedirectCheck
{
    /// <summary>
    /// Before a page runs, so a redirect beats a page that still exists. Other URLs only after a 404.
    /// </summary>
    BeforePage,

    /// <summary>Only after the application has answered with an empty 404, so no page waits for it.</summary>
    AfterNotFound,

    /// <summary>Never.</summary>
    Off,
}
