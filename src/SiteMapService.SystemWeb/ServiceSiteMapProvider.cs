using System.Collections.Specialized;
using System.Diagnostics;
using System.Security.Claims;
using System.Web;
using System.Web.Security;
using System.Web.UI.WebControls;
using SiteMapService.Client.Transport;

namespace SiteMapService.SystemWeb;

/// <summary>
/// Gives <see cref="SiteMap"/>, SiteMapPath, Menu and TreeView a site of SiteMapService. Add it to
/// <c>siteMap/providers</c> in web.config.
/// </summary>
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
        if (context?.Request is null)
        {
            return null;
        }

        return IfAccessible(TreeOf(context).Current);
    }

    /// <inheritdoc/>
    public override SiteMapNode? FindSiteMapNode(string rawUrl)
    {
        var node = FindByUrl(rawUrl ?? throw new ArgumentNullException(nameof(rawUrl)));
        if (node is not null)
        {
            return node;
        }

        // A Web.sitemap that holds this provider as a branch asks its other branches next, and one may have the node.
        var mayBeElsewhere = ParentProvider is not null && !_reader!.IsDown;
        if (mayBeElsewhere || !IsAskedByDataSource())
        {
            return null;
        }

        return TreeOf(HttpContext.Current).NewBlank();
    }

    /// <summary>Finds a node by its key in the service or, as keys were URLs under Web.sitemap, by its URL.</summary>
    public override SiteMapNode? FindSiteMapNodeFromKey(string key)
    {
        if (string.IsNullOrWhiteSpace(key))
        {
            return null;
        }

        return IfAccessible(TreeOf(HttpContext.Current).FindByKey(key)) ?? FindByUrl(key);
    }

    /// <inheritdoc/>
    public override SiteMapNodeCollection GetChildNodes(SiteMapNode node)
    {
        var tree = TreeOf(HttpContext.Current);
        if (tree.SlotOf(node ?? throw new ArgumentNullException(nameof(node))) is not { } parent)
        {
            return SiteMapNodeCollection.ReadOnly([]);
        }

        var children = tree.ChildrenOf(parent);
        if (SecurityTrimmingEnabled)
        {
            children = new([.. children.Cast<SiteMapNode>().Where(child => IfAccessible(child) is not null)]);
        }

        return SiteMapNodeCollection.ReadOnly(children);
    }

    /// <inheritdoc/>
    public override SiteMapNode? GetParentNode(SiteMapNode node)
    {
        var slot = TreeOf(HttpContext.Current).SlotOf(node ?? throw new ArgumentNullException(nameof(node)));
        if (slot is { Parent: null })
        {
            // A Web.sitemap may hold this provider as a branch, and then knows what lies above its root.
            return ParentProvider?.GetParentNode(node);
        }

        return IfAccessible(slot?.Parent?.Node);
    }

    /// <summary>
    /// The service has applied its roles already. With <c>securityTrimmingEnabled</c>, web.config's rules hide this
    /// application's pages too.
    /// </summary>
    public override bool IsAccessibleToUser(HttpContext context, SiteMapNode node)
    {
        if (!SecurityTrimmingEnabled || context is null)
        {
            return true;
        }

        var paths = ApplicationPaths.Of(node.Url, host => TreeOf(context).IsOwnHost(host));
        return paths.All(path => IsAllowed(context, path));
    }

    /// <summary>The root. Controls throw if web.config denies it, so it then loses its title and URL instead.</summary>
    protected override SiteMapNode GetRootNodeCore()
    {
        var tree = TreeOf(HttpContext.Current);
        return IfAccessible(tree.Root) ?? tree.BlankRoot;
    }

    /// <summary>
    /// The signed-in user's roles: those of the role manager, their role claims, and those of the attribute
    /// <c>roles</c> that they are in.
    /// </summary>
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

    /// <summary>
    /// A SiteMapDataSource throws if its <c>StartingNodeUrl</c> gives null, where all other callers must get null.
    /// It asks just as they do, so only the stack tells them apart.
    /// </summary>
    private static bool IsAskedByDataSource()
    {
        var callers = new StackTrace().GetFrames().Select(frame => frame.GetMethod()?.DeclaringType);
        var nearest = callers.FirstOrDefault(type => !typeof(SiteMapProvider).IsAssignableFrom(type));
        return nearest == typeof(SiteMapDataSource);
    }

    private SiteMapNode? FindByUrl(string url)
    {
        url = url.Trim();
        if (url.Length == 0)
        {
            return null;
        }

        return IfAccessible(TreeOf(HttpContext.Current).FindByUrl(ApplicationPaths.Resolve(url)));
    }

    /// <summary>System.Web judges a node, so one is made that has nothing but the path.</summary>
    private bool IsAllowed(HttpContext context, string path)
    {
        try
        {
            return base.IsAccessibleToUser(context, new SiteMapNode(this, path, path));
        }
        catch (Exception error) when (error is HttpException or ArgumentException)
        {
            // The application would refuse a request for such a path too.
            return false;
        }
    }

    private SiteMapNode? IfAccessible(SiteMapNode? node) =>
        node is not null && IsAccessibleToUser(HttpContext.Current, node) ? node : null;

    /// <summary>Null for an anonymous visitor, and for everyone if there is no key to vouch with.</summary>
    private string? EncodedRolesOf(HttpContext? context)
    {
        if (string.IsNullOrEmpty(Settings.ApiKey) || context?.User?.Identity?.IsAuthenticated != true)
        {
            return null;
        }

        return Protocol.EncodeRoles(GetRoles(context));
    }

    private RequestTree TreeOf(HttpContext? context)
    {
        // A module may ask before the request has its user, and before the page has set its culture.
        var language = Settings.CurrentLanguage();
        var key = (this, context?.User, language);
        if (context?.Items[key] is RequestTree known)
        {
            return known;
        }

        var reads = new RequestReads(Settings, _reader!, context, EncodedRolesOf(context), language);
        var tree = new RequestTree(this, Settings, reads);
        context?.Items[key] = tree;
        return tree;
    }
}
