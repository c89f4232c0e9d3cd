using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>Reads a nested file's names and texts as the fields of a node. All others become its attributes.</summary>
internal static class RawFields
{
    public static (NodeDocument Node, FieldSet Stated) Read(RawNode raw, ImportReport report)
    {
        var node = new NodeDocument();
        var stated = FieldSet.None;
        var attributes = new Dictionary<string, string>();
        foreach (var (name, value) in raw.Values)
        {
            if (FieldOf(name, raw) is not { } field)
            {
                attributes[name] = value;
                continue;
            }

            // A name may come twice, in different letter case. An empty one then clears nothing.
            var text = TextOf(value, raw);
            if (text is null && field.Get(node) is not null)
            {
                continue;
            }

            try
            {
                node = (NodeDocument)FieldText.Read(field, node, text);
                if (NodeText.States(field, text))
                {
                    stated |= field;
                }
            }
            catch (FormatException error)
            {
                attributes[name] = value;
                report.Warn(
                    WarningCodes.KeptAsAttribute,
                    raw.FileLine,
                    $"{name} was kept as an attribute, since it does not fit the field of that name: {error.Message}"
                );
            }
        }

        foreach (var (name, value) in node.Attributes ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            attributes[name] = value;
        }

        return (node with { Attributes = attributes.Count == 0 ? null : attributes }, stated);
    }

    /// <summary>Only an export needs <c>parentKey</c>, for a node below a category. Other files nest.</summary>
    private static Field? FieldOf(string name, RawNode raw)
    {
        var field = NodeText.FindField(name, raw.FieldVersion);
        return field == Fields.ParentKey && !raw.IsExact ? null : field;
    }

    private static string? TextOf(string value, RawNode raw)
    {
        var text = raw.IsExact ? value : value.Trim();
        return text.Length == 0 ? null : text;
    }
}
