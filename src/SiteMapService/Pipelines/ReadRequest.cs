using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Questions;
using SiteMapService.Http;

namespace SiteMapService.Pipelines;

internal enum ReplyFormat
{
    Json,
    Html,
    Parts,
}

/// <summary>The options of a read, parsed once.</summary>
internal sealed class ReadRequest
{
    private static readonly MenuOptions NoMenuOptions = new();

    public PageQuery Page { get; } = new();

    public long? MinVersion { get; set; }

    public bool ViewAll { get; set; }

    public ReplyFormat Format { get; set; }

    public string? Label { get; set; }

    public bool CurrentLink { get; set; } = true;

    public int? Parents { get; set; }

    public bool Reverse { get; set; }

    public int? Depth { get; set; }

    public int Offset { get; set; }

    public string? MenuName { get; set; }

    public MenuOptions Menu { get; set; } = NoMenuOptions;

    public string[] MenuNames { get; set; } = [];

    public string? Search { get; set; }

    public int? Part { get; set; }

    public string? Item { get; set; }

    /// <summary>Whether the request says anything of a single menu.</summary>
    public bool DescribesMenu => MenuName is not null || !ReferenceEquals(Menu, NoMenuOptions);

    /// <summary>The menu of <c>/menu</c>: the request's options over the stored ones.</summary>
    public (string? Name, MenuOptions Options) SingleMenu(Navigator navigator)
    {
        var faults = new FaultList();
        SiteRules.Check(Menu, "", faults);
        return faults.Faults.Count > 0
            ? throw ProblemException.InvalidOption(string.Join(' ', faults.Faults.Select(fault => fault.Message)))
            : (
                MenuName,
                MenuName is null ? Menu
                : ReferenceEquals(Menu, NoMenuOptions) ? navigator.StoredMenu(MenuName)
                : Menu.Over(navigator.StoredMenu(MenuName))
            );
    }

    /// <summary>The menus of <c>/page</c>.</summary>
    public (string? Name, MenuOptions Options)[] NamedMenus(Navigator navigator) =>
        Array.ConvertAll(MenuNames, name => ((string?)name, navigator.StoredMenu(name)));

    /// <summary>The trail as <c>parents</c> and <c>reverse</c> ask.</summary>
    public List<ListedItem> Shape(List<ListedItem> trail)
    {
        trail.RemoveRange(0, Math.Max(0, trail.Count - 1 - (Parents ?? trail.Count)));
        if (Reverse)
        {
            trail.Reverse();
        }

        return trail;
    }

    public void RequirePage()
    {
        if (!Page.NamesPage)
        {
            throw ProblemException.InvalidOption("The page is not named. Give url or key.");
        }
    }
}
