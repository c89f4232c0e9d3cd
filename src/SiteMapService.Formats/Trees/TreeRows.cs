using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>A further URL at which a node was served.</summary>
internal sealed record OtherUrl(string Url, string Key, FileLine FileLine);

/// <summary>Turns the nodes of a nested file into rows, with a key, parent, title and kind for each.</summary>
internal sealed class TreeRows(ImportOptions options, ImportReport report)
{
    /// <summary>What every such format can say. With <c>mode=replace</c>, silence about these clears them.</summary>
    private static readonly FieldSet Usual =
        Fields.Title | Fields.Url | Fields.Description | Fields.Target | Fields.Roles | Fields.Attributes;

    private readonly NodeKeys _keys = new(report);

    /// <summary>The keys down to the last node.</summary>
    private readonly List<string> _trail = [];
    private int _levelsAboveTop;
    private int _count;

    /// <summary>Those of the nodes so far.</summary>
    public List<OtherUrl> OtherUrls { get; } = [];

    /// <summary>Reads a whole tree. One top node becomes the root, and several become its children.</summary>
    /// <param name="nodes">Reads the nodes in the file's order, with warnings to the report that it is given.</param>
    public IEnumerable<ImportRow> Read(Func<ImportReport, IEnumerable<RawNode>> nodes)
    {
        if (Survey(nodes(new ImportReport())) > 1)
        {
            StartBelow(ItemKeys.Root);
        }

        foreach (var node in nodes(report))
        {
            yield return RowOf(node);
        }
    }

    /// <summary>From now on, top nodes go below this one. Until then, a top node is the root.</summary>
    public void StartBelow(string key)
    {
        _keys.Reserve(key);
        _trail.Clear();
        _trail.Add(key);
        _levelsAboveTop = 1;
    }

    /// <summary>Takes the nodes in the file's order.</summary>
    public ImportRow RowOf(RawNode raw)
    {
        var depth = raw.Depth + _levelsAboveTop;
        ImportLimits.CheckDepth(depth, raw.FileLine);
        ImportLimits.CheckCount(++_count, ImportLimits.Nodes, "nodes", raw.FileLine);
        _trail.RemoveRange(depth, _trail.Count - depth);
        var row = RowOf(raw, _trail.LastOrDefault());
        var key = ((NodeDocument)row.Document).Key!;
        _trail.Add(key);
        OtherUrls.AddRange(raw.OtherUrls.Select(url => new OtherUrl(url, key, raw.FileLine)));
        return row;
    }

    private static NodeTimes TakeTimes(RawNode raw)
    {
        if (!raw.IsExact)
        {
            return default;
        }

        return new NodeTimes(FieldText.Time(raw.Take(NodeText.Created)), FieldText.Time(raw.Take(NodeText.Modified)));
    }

    /// <summary>Reserves the file's own keys, so that no derived key takes one.</summary>
    /// <returns>The number of top nodes.</returns>
    private int Survey(IEnumerable<RawNode> nodes)
    {
        var tops = 0;
        foreach (var (index, node) in nodes.Index())
        {
            ImportLimits.CheckCount(index + 1, ImportLimits.Nodes, "nodes", node.FileLine);
            if (node.Depth == 0)
            {
                tops++;
            }

            if (node["key"] is { } key)
            {
                _keys.Reserve(key);
            }
        }

        return tops;
    }

    /// <param name="parentKey">Null for the root.</param>
    private ImportRow RowOf(RawNode raw, string? parentKey)
    {
        var isRoot = parentKey is null;
        var times = TakeTimes(raw);
        var (node, stated) = RawFields.Read(raw, report);
        stated |= Fields.ParentKey | StatedBySilence(raw);
        node = node with { ParentKey = node.ParentKey ?? parentKey, Url = UrlOf(node, raw) };
        if (node is { Title: null, ToKey: null, Kind: not ItemKind.Mount })
        {
            var title = MakeUpTitle(node, isRoot, raw.FileLine);
            node = node with { Title = title ?? "Untitled" };

            // The root has the site's title already. Elsewhere a title that someone has set beats a made-up one.
            var replacesTitle = isRoot ? title is not null : options.Replace;
            stated = replacesTitle ? stated | Fields.Title : stated.Without(Fields.Title);
        }

        if (isRoot && node.Url is null && !raw.IsExact)
        {
            stated = raw.HasNoUrl ? stated | Fields.Url : stated.Without(Fields.Url);
        }

        if (isRoot)
        {
            node = node with { Key = ItemKeys.Root, ParentKey = null };
        }
        else
        {
            node = node with { Key = _keys.For(node, raw.FileLine) };
        }

        node = node with { Kind = node.Kind ?? NodeText.UsualKind(node) };
        var item = PublishingStates.Apply(node, raw.State, raw.FileLine, report);
        foreach (var (field, text) in raw.Translations)
        {
            item = field.Set(item, text);
        }

        return new ImportRow(item, raw.FileLine, stated, Hints.Order | Hints.SomeAttributes | raw.Hints)
        {
            Times = times,
            StatedTranslations = raw.Translations.Count == 0 ? null : [.. raw.Translations.Keys],
        };
    }

    private FieldSet StatedBySilence(RawNode raw)
    {
        if (raw.IsExact)
        {
            return Fields.OfVersion(raw.FieldVersion).Without(Fields.Position);
        }

        return options.Replace ? Usual : FieldSet.None;
    }

    private string? UrlOf(NodeDocument node, RawNode raw)
    {
        if (raw.IsExact && options.Urls.Allows(node.Url ?? ""))
        {
            return node.Url;
        }

        return NodeUrls.Clean(node.Url, raw.FileLine, options.Urls, report);
    }

    /// <returns>Null if neither the URL nor the description gives one.</returns>
    private string? MakeUpTitle(NodeDocument node, bool isRoot, FileLine place)
    {
        var source = DerivedNames.TitleOfUrl(node.Url ?? "") ?? node.Description;
        var title = source is null ? null : DerivedNames.Shorten(source, Limits.TitleLength);
        if (!isRoot || title is not null)
        {
            report.Warn(
                WarningCodes.MissingTitle,
                place,
                $"The node has no title, and got {Quote.Value(title ?? "Untitled")}."
            );
        }

        return title;
    }
}
