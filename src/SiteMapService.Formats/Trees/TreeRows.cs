using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>Turns the nodes of a nested file into rows: one root, and a key, parent, title and kind for each.</summary>
internal sealed class TreeRows(ImportOptions options, ImportReport report)
{
    /// <summary>What every such format can say. With <c>mode=replace</c>, silence about these clears them.</summary>
    private const Stated Usual =
        Stated.Title | Stated.Url | Stated.Description | Stated.Target | Stated.Roles | Stated.Attributes;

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
            ? new NodeTimes(FieldText.Time(raw.Take(NodeField.Created)), FieldText.Time(raw.Take(NodeField.Modified)))
            : default;
        var (node, stated) = ReadFields(raw);
        stated |=
            Stated.Parent
            | Stated.Order
            | (
                raw.IsExact ? Stated.EveryField & ~Stated.Position
                : options.Replace ? Usual
                : Stated.None
            );
        node = node with
        {
            ParentKey = parentKey is null ? null : node.ParentKey ?? parentKey,
            Url =
                raw.IsExact && options.Urls.Allows(node.Url ?? "")
                    ? node.Url
                    : NodeUrls.Clean(node.Url, raw.FileLine, options.Urls, report),
        };
        if (node.Title is null && node.Kind != ItemKind.Mount)
        {
            var title = (node.Url is null ? null : DerivedNames.TitleOfUrl(node.Url)) ?? node.Description;
            node = node with { Title = DerivedNames.Shorten(title ?? "Untitled", Limits.TitleLength) };

            // The root is there already, with the site's title. Elsewhere a title that someone has set beats a made-up one.
            stated =
                (parentKey is null ? title is not null : options.Replace)
                    ? stated | Stated.Title
                    : stated & ~Stated.Title;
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
            stated &= ~Stated.Url;
        }

        node = node with { Key = parentKey is null ? ItemKeys.Root : _keys.For(node, raw.FileLine) };
        return new ImportRow(node with { Kind = node.Kind ?? NodeField.UsualKind(node) }, raw.FileLine, stated)
        {
            Times = times,
        };
    }

    private (NodeDocument Node, Stated Stated) ReadFields(RawNode raw)
    {
        var node = new NodeDocument();
        var stated = Stated.SomeAttributes;
        var attributes = new Dictionary<string, string>();
        foreach (var (name, value) in raw.Values)
        {
            var text = raw.IsExact ? value : value.Trim();

            // Only an export needs parentKey, for a node below a category. Other files nest.
            if (NodeField.Find(name) is not { } field || (field.Stated == Stated.Parent && !raw.IsExact))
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
                node = field.Set(node, text.Length == 0 ? null : text);
                stated |=
                    text.Length > 0 || field.Stated is not (Stated.Kind or Stated.Position)
                        ? field.Stated
                        : Stated.None;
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
