using System.Collections.Specialized;
using System.Security.Claims;
using System.Web;
using System.Web.Security;
using SiteMapService.Client.Transport;

namespace SiteMapService.SystemWeb;

/// <summary>Gives <see cref="SiteMap"/>, SiteMapPath, Menu and TreeView a site of SiteMapService. Add it to <c>siteMap/providers</c> in web.config.</summary>
public class ServiceSiteMapProvider : SiteMapProvider
{
    private ProviderSettings? _settings;
    private ServiceReader? _reader;

    private ProviderSettings Settings =>
        _settings
        ?? throw new InvalidOperationException(
            "The site map provider has no settings yet. Add it to web.config, or call Initialize."
        );

    /// <inheritdoc/>
    public override void Initialize(string name, NameValueCollection attributes)
    {
        _settings = new ProviderSettings(name, attributes ?? []);
        _reader = new ServiceReader(_settings);
        base.Initialize(name, attributes);
    }

    /// <inheritdoc/>
    public override SiteMapNode? FindSiteMapNode(HttpContext context)
    {
        if (context?.Request is not { } request)
        {
            return null;
        }

        // A path matches on a developer's machine too. Absolute links are for pages on other hosts, whose host must be known.
        var origin = Settings.Links == "absolute" ? request.Url.GetLeftPart(UriPartial.Authority) : "";
        var tree = TreeOf(context);

        // The two differ if the URL was rewritten, and the site may list either.
        return IfAccessible(
            tree.FindByUrl($"{origin}/{request.RawUrl.TrimStart('/')}")
                ?? tree.FindByUrl($"{origin}/{request.Url.PathAndQuery.TrimStart('/')}")
        );
    }

    /// <inheritdoc/>
    public override SiteMapNode? FindSiteMapNode(string rawUrl)
    {
        var url = (rawUrl ?? throw new ArgumentNullException(nameof(rawUrl))).Trim();
        return url.Length == 0
            ? null
            : IfAccessible(
                TreeOf(HttpContext.Current)
                    .FindByUrl(
                        url.StartsWith("~/", StringComparison.Ordinal) ? ApplicationPath() + url.Substring(2) : url
                    )
            );
    }

    /// <summary>Finds a node by its key in the service or, as keys were URLs under Web.sitemap, by its URL.</summary>
    public override SiteMapNode? FindSiteMapNodeFromKey(string key) =>
        string.IsNullOrWhiteSpace(key)
            ? null
            : IfAccessible(TreeOf(HttpContext.Current).FindByKey(key)) ?? FindSiteMapNode(key);

    /// <inheritdoc/>
    public override SiteMapNodeCollection GetChildNodes(SiteMapNode node)
    {
        var tree = TreeOf(HttpContext.Current);
        var children = tree.PlaceOf(node ?? throw new ArgumentNullException(nameof(node))) is { } parent
            ? tree.ChildrenOf(parent)
            : [];
        return SiteMapNodeCollection.ReadOnly(
            SecurityTrimmingEnabled
                ? new([.. children.Cast<SiteMapNode>().Where(child => IfAccessible(child) is not null)])
                : children
        );
    }

    /// <inheritdoc/>
    public override SiteMapNode? GetParentNode(SiteMapNode node)
    {
        var place = TreeOf(HttpContext.Current).PlaceOf(node ?? throw new ArgumentNullException(nameof(node)));

        // A Web.sitemap may hold this provider as a branch, and then knows what lies above its root.
        return place is { Parent: null } ? ParentProvider?.GetParentNode(node) : IfAccessible(place?.Parent?.Node);
    }

    /// <summary>The service has applied its roles already. With <c>securityTrimmingEnabled</c>, web.config's rules hide this application's pages too.</summary>
    public override bool IsAccessibleToUser(HttpContext context, SiteMapNode node) =>
        !SecurityTrimmingEnabled
        || context is null
        || !node.Url.StartsWith(ApplicationPath(), StringComparison.OrdinalIgnoreCase)
        || base.IsAccessibleToUser(context, node);

    /// <inheritdoc/>
    protected override SiteMapNode GetRootNodeCore() => TreeOf(HttpContext.Current).Root;

    /// <summary>The signed-in user's roles: those of the role manager, their role claims, and those of the attribute <c>roles</c> that they are in.</summary>
    protected virtual IEnumerable<string> GetRoles(HttpContext context) =>
        Settings
            .Roles.Where(context.User.IsInRole)
            .Concat(
                context.User switch
                {
                    RolePrincipal managed => managed.GetRoles(),
                    ClaimsPrincipal claims => Protocol.RolesOf(claims),
                    _ => [],
                }
            );

    private static string ApplicationPath() => HttpRuntime.AppDomainAppVirtualPath?.TrimEnd('/') + "/";

    private SiteMapNode? IfAccessible(SiteMapNode? node) =>
        node is not null && IsAccessibleToUser(HttpContext.Current, node) ? node : null;

    private RequestTree TreeOf(HttpContext? context)
    {
        // The user is part of the key, since a module may ask before the request is authenticated.
        var key = (this, context?.User);
        if (context?.Items[key] is RequestTree known)
        {
            return known;
        }

        var isVouchedFor = !string.IsNullOrEmpty(Settings.ApiKey) && context?.User?.Identity?.IsAuthenticated == true;
        var tree = new RequestTree(
            this,
            Settings,
            _reader!,
            isVouchedFor ? Protocol.EncodeRoles(GetRoles(context!)) : null
        );
        context?.Items[key] = tree;
        return tree;
    }
}
