using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.SharePoint;

/// <summary>Reads the navigation of a SharePoint PnP provisioning template as hand-picked menus.</summary>
internal sealed class PnpReader(InputFile file, ImportOptions options, ImportReport report)
{
    private const string NoLink = "http://linkless.header";

    private static readonly Dictionary<string, (string Name, string Title)> Menus = new()
    {
        ["GlobalNavigation"] = ("top", "Global navigation"),
        ["CurrentNavigation"] = ("side", "Current navigation"),
        ["SearchNavigation"] = ("search", "Search navigation"),
        ["Footer"] = ("footer", "Footer"),
    };

    private readonly PnpTokens _tokens = new(file);
    private readonly TreeRows _rows = new(options, report);
    private readonly HashSet<string> _menuNames = [];
    private readonly HashSet<ulong> _urls = [];
    private string _template = "";

    public IEnumerable<ImportRow> Read()
    {
        using var xml = new XmlInput(file, ImportLimits.RowLength);
        xml.MoveToRoot("Provisioning", "ProvisioningTemplate");
        do
        {
            if (xml.Is("ProvisioningTemplate"))
            {
                _template = xml.Attribute("ID") ?? "";
            }
            else if (xml.IsElement && Menus.TryGetValue(xml.Name, out var menu))
            {
                foreach (var row in ReadMenu(xml, menu.Name, menu.Title))
                {
                    yield return row;
                }
            }
        } while (xml.Read());

        if (_menuNames.Count == 0)
        {
            throw ImportReport.Refusal(
                file.At(1),
                "The template has no NavigationNode. Export it with the handler Navigation. "
                    + "Managed navigation is in the term store, and is not read."
            );
        }
    }

    private IEnumerable<ImportRow> ReadMenu(XmlInput xml, string name, string title)
    {
        var place = xml.FileLine;
        string? key = null;
        foreach (var node in NodesIn(xml, 0))
        {
            if (key is null)
            {
                var heading = HeadingOf(name, title, place);
                key = MenuHeading.KeyOf(heading);
                _rows.StartBelow(key);
                yield return heading;
            }

            yield return _rows.RowOf(node);
        }
    }

    /// <summary>A file may hold the templates of several sites. The first gives the site's own menus.</summary>
    private ImportRow HeadingOf(string name, string title, FileLine place)
    {
        if (_menuNames.Add(name))
        {
            return MenuHeading.Row(name, title, place, report);
        }

        var ownName = $"{name}-{_template}";
        while (!_menuNames.Add(ownName))
        {
            ownName += $"-{_menuNames.Count}";
        }

        var heading = MenuHeading.Row(ownName, $"{title} of {_template}", place, report);
        report.Warn(
            WarningCodes.KeyChanged,
            place,
            $"An earlier template has the menu '{name}', so this one is below '{MenuHeading.KeyOf(heading)}'."
        );
        return heading;
    }

    private IEnumerable<RawNode> NodesIn(XmlInput parent, int depth)
    {
        foreach (var xml in parent.Children())
        {
            var isNode = xml.Is("NavigationNode") || xml.Is("FooterLink");
            if (isNode)
            {
                ImportLimits.CheckDepth(depth, xml.FileLine);
                yield return NodeOf(xml, depth);
            }
            else if (xml.Is("ManagedNavigation"))
            {
                report.Warn(
                    WarningCodes.Provider,
                    xml.FileLine,
                    "Managed navigation is in the term store, and was left out. Import its terms as a table."
                );
            }

            if (isNode || xml.Is("StructuralNavigation") || xml.Is("FooterLinks"))
            {
                foreach (var node in NodesIn(xml, isNode ? depth + 1 : depth))
                {
                    yield return node;
                }
            }
        }
    }

    private RawNode NodeOf(XmlInput xml, int depth)
    {
        var node = new RawNode(depth, xml.FileLine, []);
        node["title"] = TitleOf(xml.Attribute("Title") ?? xml.Attribute("DisplayName") ?? "", node.FileLine);
        node["url"] = UrlOf(xml.Attribute("Url") ?? "", node.FileLine);

        // A page in both menus has its trail in the first.
        if (node["url"] is { } url && !_urls.Add(DerivedNames.Hash(DerivedNames.KeyOfUrl(url))))
        {
            node["kind"] = "link";
        }

        if ("false".Equals(xml.Attribute("IsVisible"), StringComparison.OrdinalIgnoreCase))
        {
            node["hiddenIn"] = "*";
        }

        return node;
    }

    private string TitleOf(string given, FileLine place)
    {
        var title = _tokens.Fill(given);
        if (PnpTokens.FindUnfilled(title) is not { } token)
        {
            return title;
        }

        title = PnpTokens.WithTokenNames(title);
        report.Warn(
            WarningCodes.MissingResource,
            place,
            $"The file does not say what {Quote.Value(token)} stands for, so the title is {Quote.Value(title)}."
        );
        return title;
    }

    private string UrlOf(string given, FileLine place)
    {
        var url = _tokens.Fill(given);
        if (PnpTokens.FindUnfilled(url) is { } token)
        {
            report.Warn(
                WarningCodes.UrlDropped,
                place,
                $"The URL {Quote.Value(url)} was dropped: the file does not say what {Quote.Value(token)} stands for."
            );
            return "";
        }

        return url switch
        {
            "~" => "~/",
            _ when url.StartsWith(NoLink, StringComparison.OrdinalIgnoreCase) => "",
            _ => url,
        };
    }
}
