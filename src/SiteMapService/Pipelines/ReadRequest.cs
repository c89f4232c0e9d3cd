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

    public bool Drafts { get; set; }

    public DateTimeOffset? At { get; set; }

    public string? Language { get; set; }

    public ReplyFormat Format { get; set; }

    public string? Label { get; set; }

    public bool CurrentLink { get; set; } = true;

    public bool Data { get; set; }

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

    public bool Untranslated { get; set; }

    public string? Code { get; set; }

    public string? After { get; set; }

    /// <summary>Whether it asks for more than visitors may see.</summary>
    public bool NeedsEditor => ViewAll || Drafts || At is not null;

    /// <summary>Whether the request says anything of a single menu.</summary>
    public bool DescribesMenu => MenuName is not null || HasMenuOptions;

    private bool HasMenuOptions => !ReferenceEquals(Menu, NoMenuOptions);

    /// <summary>The menu of <c>/menu</c>: the request's options over the stored ones.</summary>
    public MenuRequest SingleMenu(Navigator navigator)
    {
        var faults = new FaultList();
        SiteRules.Check(Menu, "", faults);
        if (faults.Faults.Count > 0)
        {
            throw ProblemException.InvalidOption(string.Join(' ', faults.Faults.Select(fault => fault.Message)));
        }

        if (MenuName is null)
        {
            return new MenuRequest(null, Menu);
        }

        var stored = navigator.StoredMenu(MenuName);
        return HasMenuOptions ? stored with { Options = Menu.Over(stored.Options) } : stored;
    }

    /// <summary>The menus of <c>/page</c>.</summary>
    public MenuRequest[] NamedMenus(Navigator navigator) => Array.ConvertAll(MenuNames, navigator.StoredMenu);

    /// <summary>Cuts and turns the trail as <c>parents</c> and <c>reverse</c> ask.</summary>
    public List<ListedItem> Shape(List<ListedItem> trail)
    {
        var ancestors = trail.Count - 1;
        if (ancestors > Parents)
        {
            trail.RemoveRange(0, ancestors - Parents.Value);
        }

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
