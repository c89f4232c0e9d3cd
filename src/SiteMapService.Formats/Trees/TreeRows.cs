using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>Turns the nodes of a nested file into rows: one root, and a key, parent, title and kind for each.</summary>
internal sealed class TreeRows(ImportOptions options, ImportReport report)
{
    /// <summary>What every such format can say. With <c>mode=replace</c>, silence about these clears them.</summary>
    private static readonly FieldSet Usual =
        Fields.Title | Fields.Url | Fields.Description | Fields.Target | Fields.Roles | Fields.Attributes;

    private readonly NodeKeys _keys = new(report);

    /// <param name="nodes">Reads the nodes in the file's order, with warnings to the report that it is given.</param>
    public IEnumerable<ImportRow> Read(Func<ImportReport, IEnumerable<RawNode>> nodes)
    {
        var (count, tops) = (0, 0);
        foreach (var node in nodes(new ImportReport()))
        {
            ImportLimits.CheckCount(++count, ImportLimits.Nodes, "nodes", node.FileLine);
            tops += node.Depth == 0 ? 1 : 0;
            if (node["key"] is { } key)
            {
                _keys.Reserve(key);
            }
        }

        var trail = tops > 1 ? [ItemKeys.Root] : new List<string>();
        foreach (var node in nodes(report))
        {
            var depth = node.Depth + (tops > 1 ? 1 : 0);
            ImportLimits.CheckDepth(depth, node.FileLine);
            trail.RemoveRange(depth, trail.Count - depth);
            var row = ToRow(node, depth == 0 ? null : trail[^1]);
            trail.Add(((NodeDocument)row.Document).Key!);
            yield return row;
        }
    }

    private ImportRow ToRow(RawNode raw, string? parentKey)
    {
        var times = raw.IsExact
            ? new NodeTimes(FieldText.Time(raw.Take(NodeText.Created)), FieldText.Time(raw.Take(NodeText.Modified)))
            : default;
        var (node, stated) = ReadFields(raw);
        stated |= Fields.ParentKey;
        if (raw.IsExact)
        {
            stated |= Fields.OfVersion(raw.FieldVersion).Without(Fields.Position);
        }
        else if (options.Replace)
        {
            stated |= Usual;
        }

        node = node with
        {
            ParentKey = parentKey is null ? null : node.ParentKey ?? parentKey,
            Url =
                raw.IsExact && options.Urls.Allows(node.Url ?? "")
                    ? node.Url
                    : NodeUrls.Clean(node.Url, raw.FileLine, options.Urls, report),
        };
        if (node.Title is null && node.Kind != ItemKind.Mount && node.ToKey is null)
        {
            var title = (node.Url is null ? null : DerivedNames.TitleOfUrl(node.Url)) ?? node.Description;
            node = node with { Title = DerivedNames.Shorten(title ?? "Untitled", Limits.TitleLength) };

            // The root is there already, with the site's title. Elsewhere a title that someone has set beats a made-up one.
            var statesTitle = parentKey is null ? title is not null : options.Replace;
            stated = statesTitle ? stated | Fields.Title : stated.Without(Fields.Title);
            if (parentKey is not null || title is not null)
            {
                report.Warn(
                    WarningCodes.MissingTitle,
                    raw.FileLine,
                    $"The node has no title, and got {Quote.Value(node.Title)}."
                );
            }
        }

        if (parentKey is null && node.Url is null && !raw.IsExact)
        {
            stated = stated.Without(Fields.Url);
        }

        node = node with { Key = parentKey is null ? ItemKeys.Root : _keys.For(node, raw.FileLine) };
        node = node with { Kind = node.Kind ?? NodeText.UsualKind(node) };
        return new ImportRow(node, raw.FileLine, stated, Hints.Order | Hints.SomeAttributes) { Times = times };
    }

    private (NodeDocument Node, FieldSet Stated) ReadFields(RawNode raw)
    {
        var node = new NodeDocument();
        var stated = FieldSet.None;
        var attributes = new Dictionary<string, string>();
        foreach (var (name, value) in raw.Values)
        {
            var text = raw.IsExact ? value : value.Trim();

            // Only an export needs parentKey, for a node below a category. Other files nest.
            if (
                NodeText.FindField(name, raw.FieldVersion) is not { } field
                || (field == Fields.ParentKey && !raw.IsExact)
            )
            {
                attributes[name] = value;
                continue;
            }

            if (text.Length == 0 && field.Get(node) is not null)
            {
                continue;
            }

            try
            {
                var given = text.Length == 0 ? null : text;
                node = (NodeDocument)FieldText.Read(field, node, given);
                if (NodeText.States(field, given))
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
}
