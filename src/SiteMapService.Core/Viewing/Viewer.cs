using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Viewing;

/// <summary>Who is looking, when, and in which language. This is the one place that decides what is seen.</summary>
public sealed record Viewer
{
    public static readonly Viewer Anonymous = new();

    private Viewer() { }

    /// <summary>An editor's view, in which nothing is hidden.</summary>
    public bool SeesAll { get; private init; }

    public bool IsSignedIn => Roles is not null;

    /// <summary>The tag that was asked for; null for the site's default language.</summary>
    public string? Language { get; init; }

    /// <summary>The time of the request. Without it, the system's clock is asked.</summary>
    public DateTimeOffset? Now { get; init; }

    /// <summary>The moment whose visibility counts.</summary>
    public DateTimeOffset Moment => PreviewAt ?? Now ?? DateTimeOffset.UtcNow;

    /// <summary>Whether the viewer sees what is not published, or not yet.</summary>
    public bool IsPreview => SeesDrafts || PreviewAt is not null;

    /// <summary>Equal for viewers with the same roles. They are encoded, so that no name can pass for two.</summary>
    internal string Sight
    {
        get
        {
            if (SeesAll)
            {
                return "all";
            }

            if (Roles is null)
            {
                return "anonymous";
            }

            return "roles " + string.Join(',', Roles.Select(Uri.EscapeDataString).Order(StringComparer.Ordinal));
        }
    }

    /// <summary>Whether a link is seen although its target is not, as an editor must be able to mend it.</summary>
    internal bool SeesDanglingLinks { get; init; }

    private HashSet<string>? Roles { get; init; }

    /// <summary>The sites in which the roles and previews count; null for all.</summary>
    private IReadOnlyCollection<string>? Sites { get; init; }

    private bool SeesDrafts { get; init; }

    private DateTimeOffset? PreviewAt { get; init; }

    /// <param name="roles">The viewer's roles.</param>
    /// <param name="sites">The sites where they count; null for all.</param>
    public static Viewer SignedIn(IEnumerable<string> roles, IReadOnlyCollection<string>? sites = null) =>
        new() { Roles = new HashSet<string>(roles, StringComparer.OrdinalIgnoreCase), Sites = sites };

    public static Viewer Editor(IReadOnlyCollection<string>? sites = null) => new() { SeesAll = true, Sites = sites };

    /// <summary>The same viewer as an editor previews them.</summary>
    /// <param name="drafts">Whether drafts are seen.</param>
    /// <param name="at">The moment whose visibility counts, in place of now.</param>
    /// <param name="sites">The sites that the editor's key names; null for all.</param>
    public Viewer Previewing(bool drafts, DateTimeOffset? at, IReadOnlyCollection<string>? sites) =>
        this with
        {
            SeesDrafts = drafts,
            PreviewAt = at,
            Sites = sites,
        };

    /// <summary>
    /// The same viewer in a mounted site. A key that does not name that site vouches for nothing there.
    /// </summary>
    public Viewer In(string site)
    {
        if (Sites is null || Sites.Contains(site))
        {
            return this;
        }

        return new Viewer { Language = Language, Now = Now };
    }

    /// <summary>Whether the entry itself lets the viewer in. Those above it must do so too.</summary>
    public bool Sees(Traits traits, Language language) =>
        SeesAll || (HasRolesFor(traits) && IsPublished(traits.Schedule) && IsInLanguage(traits, language));

    internal static bool IsInLanguage(Traits traits, Language language) =>
        traits.Translation switch
        {
            TranslationState.Hidden => false,
            TranslationState.Missing => !language.HidesUntranslated,
            _ => true,
        };

    internal bool HasRolesFor(Traits traits)
    {
        if (traits.ImportedState is { } state && Roles?.Contains(state) != true)
        {
            return false;
        }

        foreach (var role in traits.Roles)
        {
            if (Has(role))
            {
                return true;
            }
        }

        return traits.Roles.Length == 0;
    }

    internal bool IsPublished(Schedule? schedule) =>
        schedule is null || ((SeesDrafts || !schedule.IsDraft) && schedule.Covers(Moment));

    private bool Has(string role) =>
        role switch
        {
            "*" => true,
            "?" => !IsSignedIn,
            "@" => IsSignedIn,
            _ => Roles?.Contains(role) == true,
        };
}
