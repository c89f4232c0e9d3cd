using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>What tables and XML have in common in how they spell a node.</summary>
public static class NodeText
{
    public const string Created = "created";
    public const string Modified = "modified";

    private static readonly Dictionary<string, Field> ByName = ItemTable.Nodes.Fields.ToDictionary(
        field => field.Name,
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The node's field of this name, if exports of that version have it.</summary>
    public static Field? FindField(string name, int version = 1) =>
        ByName.TryGetValue(name, out var field) && field.Since <= version ? field : null;

    /// <summary>A node's title, description or URL in one language.</summary>
    public static TranslatedField Translated(Field field, string tag) =>
        new(TranslationMember.Find(ItemTable.Nodes, field.Name)!, tag);

    /// <summary>An empty kind or position is left to the import, while any other empty field is cleared.</summary>
    public static bool States(Field field, string? text) =>
        text is not null || (field != Fields.Kind && field != Fields.Position);

    /// <summary>The kind of a node whose file names none.</summary>
    public static ItemKind UsualKind(NodeDocument node) =>
        node switch
        {
            { Key: ItemKeys.Root } => ItemKind.Area,
            { ToKey: not null } => ItemKind.Link,
            { Url: null } => ItemKind.Heading,
            _ => ItemKind.Page,
        };
}
