using System.Text.RegularExpressions;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.JsonMenus;

/// <summary>An object of a JSON file that has a title or a URL, read by the usual names of its members.</summary>
internal sealed partial class MenuItem
{
    private const string Titles =
        "title label name text caption displayname menutitle menuname linktext linktitle navtitle pagetitle pagename "
        + "heading header section group category menu titulo titel titre nombre";

    private const string Urls =
        "url href link path to route uri permalink routerlink menuurl linkurl pageurl "
        + "navigateurl menulink location slug";

    private const string Parents = "parentid parentkey parent pid menuitemparent";
    private const string RoleNames = "roles role allowedroles permissions permission authority";

    /// <summary>Objects that hold more of an item's own members.</summary>
    private const string Details = "link meta attributes data fields node value props options page";

    private readonly JsonItem[] _parts;

    public MenuItem(JsonItem json, string? language)
    {
        Json = json;
        _parts = [json, .. json.Inner.Where(inner => !inner.IsArray && inner.IsNamed(Details))];
        Title = Text(Titles, language);
        Url = Text(Urls, language);
    }

    public JsonItem Json { get; }

    public string? Title { get; }

    public string? Url { get; private set; }

    public string? Id => Json.Value("id key");

    public string? ParentId => Json.Value(Parents);

    public List<MenuItem> Children { get; } = [];

    public bool IsHome => Url is "/" or "~/";

    public bool HasAnyUrl => Url is not null || Children.Exists(child => child.HasAnyUrl);

    /// <summary>The role that stands for its state, unless it is published.</summary>
    public string? State
    {
        get
        {
            if (Flag("draft") == true)
            {
                return "draft";
            }

            var isOff = Flag("published ispublished enabled isenabled") == false || Flag("disabled") == true;
            var status = Value("status")?.ToLowerInvariant();
            if (isOff)
            {
                return PublishingStates.Unpublished;
            }

            return PublishingStates.Roles.FirstOrDefault(role => role == status);
        }
    }

    /// <summary>Lists of objects that an item has besides its children.</summary>
    public static bool IsBeside(JsonItem list) => Beside().IsMatch(list.PlainName);

    public static bool IsNamedAsChildren(JsonItem list) => ChildrenName().IsMatch(list.PlainName);

    /// <summary>In a router's table, a child's <c>path</c> without a slash continues its parent's.</summary>
    public void ContinuePathOf(MenuItem parent)
    {
        var isRelative = Url is [not ('/' or '#' or '~'), ..] && !UrlText.IsUrl(Url) && Url == Value("path");
        if (isRelative && parent.Url is ['/', ..] above)
        {
            Url = $"{above.TrimEnd('/')}/{Url}";
        }
    }

    public bool IsPart(JsonItem json) => Array.Exists(_parts, part => ReferenceEquals(part, json));

    public RawNode ToNode(int depth)
    {
        var node = new RawNode(depth, Json.FileLine, []) { State = State, Hints = Hints.Published };
        node["title"] = Title;
        node["url"] = Url is null ? "" : PatternOf(Url);
        node["description"] = Value("description desc tooltip");
        node["icon"] = Value("icon");
        node["roles"] = Roles();
        if (Value("target") is ['_', ..] target)
        {
            node["target"] = target;
        }

        if (Flag("hidden hide ishidden hideinmenu") == true || Flag("visible isvisible show showinmenu") == false)
        {
            node["hiddenIn"] = "*";
        }

        return node;
    }

    /// <summary>Routers write <c>/orders/:id</c>.</summary>
    private static string PatternOf(string url) => RouteValue().Replace(url, "{$1}");

    private string? Roles()
    {
        var list = _parts.Select(part => part.Member(RoleNames)).FirstOrDefault(member => member?.Texts.Count > 0);
        if (list is not null)
        {
            return string.Join(',', list.Texts);
        }

        // An ARIA role says what the element is, not who may see it.
        if (Value(RoleNames) is { } role and not ("menuitem" or "link" or "button" or "none"))
        {
            return role;
        }

        if (Flag("requiresauth requireauth authrequired auth private protected") == true)
        {
            return "@";
        }

        return null;
    }

    private bool? Flag(string names) => FieldText.FindFlag(Value(names));

    private string? Value(string names) =>
        _parts.Select(part => part.Value(names)).FirstOrDefault(text => text is not null);

    /// <summary>
    /// A text may be an object with one member a language. A title in <c>meta</c> beats a route's name.
    /// </summary>
    private string? Text(string names, string? language)
    {
        foreach (var name in names.Split(' '))
        {
            var byLanguage = Json.Member(name)?.Values;
            var text = Value(name)
                ?? byLanguage?.GetValueOrDefault(language?.Split('-')[0] ?? "en")
                ?? byLanguage?.FirstOrDefault(each => each.Key.Length == 2 || each.Key == "rendered").Value;
            if (text is not (null or "true" or "false"))
            {
                return text;
            }
        }

        return null;
    }

    [GeneratedRegex("associated|related|seealso|breadcrumb|image|icon|badge|tags|author|keyword|translation|alternate")]
    private static partial Regex Beside();

    [GeneratedRegex("child|sub|item|link|menu|nav|node|page|route|section|entries|dropdown|categories|column|group")]
    private static partial Regex ChildrenName();

    [GeneratedRegex(@"(?<=/):([A-Za-z_][A-Za-z0-9_]*)\??(?=/|\z)")]
    private static partial Regex RouteValue();
}
