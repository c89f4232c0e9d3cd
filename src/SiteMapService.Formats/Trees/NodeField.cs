using System.Globalization;
using SiteMapService.Core.Documents;
using static SiteMapService.Formats.Trees.FieldText;

namespace SiteMapService.Formats.Trees;

/// <summary>A field of a node as text. Tables and XML read and write nodes through this one list.</summary>
internal sealed record NodeField(
    string Name,
    Stated Stated,
    Func<NodeDocument, string?> Get,
    Func<NodeDocument, string?, NodeDocument> Set
)
{
    public const string Created = "created";
    public const string Modified = "modified";

    public static readonly IReadOnlyList<NodeField> All =
    [
        new("key", Stated.None, node => node.Key, (node, text) => node with { Key = text }),
        new("parentKey", Stated.Parent, node => node.ParentKey, (node, text) => node with { ParentKey = text }),
        new("title", Stated.Title, node => node.Title, (node, text) => node with { Title = text }),
        new("url", Stated.Url, node => node.Url, (node, text) => node with { Url = text }),
        new("kind", Stated.Kind, node => WordOf(node.Kind), (node, text) => node with { Kind = Word<ItemKind>(text) }),
        new(
            "description",
            Stated.Description,
            node => node.Description,
            (node, text) => node with { Description = text }
        ),
        new("target", Stated.Target, node => node.Target, (node, text) => node with { Target = text }),
        new("roles", Stated.Roles, node => Of(node.Roles), (node, text) => node with { Roles = List(text) }),
        new(
            "hiddenIn",
            Stated.HiddenIn,
            node => Of(node.HiddenIn),
            (node, text) => node with { HiddenIn = List(text) }
        ),
        new(
            "position",
            Stated.Position,
            node => node.Position?.ToString(CultureInfo.InvariantCulture),
            (node, text) => node with { Position = Number(text) }
        ),
        new("sort", Stated.Sort, node => WordOf(node.Sort), (node, text) => node with { Sort = Word<ChildSort>(text) }),
        new(
            "sortDescending",
            Stated.SortDescending,
            node => node.SortDescending ? "true" : null,
            (node, text) => node with { SortDescending = Flag(text) ?? false }
        ),
        new(
            "globalNavigation",
            Stated.GlobalNavigation,
            node => WordOf(node.GlobalNavigation),
            (node, text) => node with { GlobalNavigation = Word<GlobalNavigation>(text) }
        ),
        new(
            "localNavigation",
            Stated.LocalNavigation,
            node => WordOf(node.LocalNavigation),
            (node, text) => node with { LocalNavigation = Word<LocalNavigation>(text) }
        ),
        new(
            "hideKinds",
            Stated.HideKinds,
            node => Of(node.HideKinds?.Select(Words.Of).ToArray()),
            (node, text) => node with { HideKinds = List(text)?.Select(Words.Parse<ItemKind>).ToArray() }
        ),
        new(
            "hideMenus",
            Stated.HideMenus,
            node => Of(node.HideMenus),
            (node, text) => node with { HideMenus = List(text) }
        ),
        new(
            "mount",
            Stated.None,
            node => node.Mount is null ? null : ToJson(node.Mount),
            (node, text) => node with { Mount = Json<MountDocument>(text) }
        ),
        new(
            "attributes",
            Stated.Attributes,
            node => node.Attributes?.Count > 0 ? ToJson(node.Attributes) : null,
            (node, text) => node with { Attributes = Json<Dictionary<string, string>>(text) }
        ),
    ];

    private static readonly Dictionary<string, NodeField> ByName = All.ToDictionary(
        each => each.Name,
        StringComparer.OrdinalIgnoreCase
    );

    public static NodeField? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>The kind of a node whose file names none.</summary>
    public static ItemKind UsualKind(NodeDocument node) =>
        node.Key == ItemKeys.Root ? ItemKind.Area
        : node.Url is null ? ItemKind.Heading
        : ItemKind.Page;

    private static string? WordOf<T>(T? value)
        where T : struct, Enum => value is { } word ? Words.Of(word) : null;
}
