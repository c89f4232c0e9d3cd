using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.MvcSiteMap;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>Reads a Web.sitemap with the files that it includes, or MvcSiteMapProvider's variant of it.</summary>
internal sealed class SiteMapFileReader(Upload upload, ImportOptions options, ImportReport report)
{
    private readonly Resources _resources = new(upload, options);
    private readonly TreeRows _tree = new(options, report);

    public IEnumerable<ImportRow> Read(IReadOnlyList<InputFile> files)
    {
        var includes = new Includes(upload, files);
        return _tree.Read(warnings =>
            new Pass(includes, _resources, "siteMapNode", warnings)
                .NodesOf(files)
                .Select(node => Review(node, warnings))
        );
    }

    public IEnumerable<ImportRow> ReadMvc(IReadOnlyList<InputFile> files)
    {
        var includes = new Includes(upload, files);
        var nodes = _tree.Read(warnings =>
            new Pass(includes, _resources, "mvcSiteMapNode", warnings)
                .NodesOf(files)
                .Select(new MvcNodes(options, warnings).Translate)
        );
        return nodes.Concat(MvcRoutes.Redirects(_tree, options, report));
    }

    /// <summary>Warns where the node means something else here than in System.Web.</summary>
    private static RawNode Review(RawNode node, ImportReport warnings)
    {
        if (node.IsExact)
        {
            return node;
        }

        if (node["roles"] is not null)
        {
            warnings.WarnOnce(
                WarningCodes.RolesRestrict,
                node.FileLine,
                "Here roles restricts a node and its whole branch. In System.Web it only widened what web.config "
                    + "allowed, and web.config is not read. Check who sees what."
            );
        }

        if (node["url"] is null)
        {
            NodeUrls.WarnOfRoute(
                node,
                node["route"] ?? node["routeName"] ?? node["controller"],
                node["action"],
                warnings
            );
        }

        return node;
    }

    /// <summary>One reading of the main file, through all that it includes.</summary>
    private sealed class Pass(Includes includes, Resources resources, string nodeName, ImportReport warnings)
    {
        private readonly Dictionary<InputFile, bool> _stillOpen = [];

        public IEnumerable<RawNode> NodesOf(IReadOnlyList<InputFile> files)
        {
            foreach (var node in NodesOf(includes.Main, 0))
            {
                yield return node;
            }

            resources.WarnOfLeftOut(includes.Main.At(1), warnings);
            foreach (var file in files.Except(_stillOpen.Keys))
            {
                warnings.Warn(
                    WarningCodes.IgnoredFile,
                    file.At(1),
                    "This file was left out: no chain of includes leads to it from the main file."
                );
            }
        }

        /// <summary>Early versions of MvcSiteMapProvider mix both kinds of node.</summary>
        private bool IsNode(XmlInput xml) => xml.Is(nodeName) || xml.Is("siteMapNode");

        private IEnumerable<RawNode> NodesOf(InputFile file, int depth)
        {
            _stillOpen[file] = true;
            using var xml = new XmlInput(file);
            xml.MoveToRoot(nodeName[..^"Node".Length], "siteMap", nodeName);
            var exportVersion = xml.Attribute(WebSitemapWriter.VersionAttribute);
            var start = xml.FileLine;
            var count = 0;
            foreach (var node in Branches(xml.Is(nodeName) ? [xml] : xml.Children(), file, depth, exportVersion))
            {
                count++;
                yield return node;
            }

            xml.ReadToEnd();
            _stillOpen[file] = false;
            if (count == 0)
            {
                warnings.Warn(WarningCodes.IgnoredContent, start, $"The file has no {nodeName} that can be imported.");
            }
        }

        private IEnumerable<RawNode> Branches(
            IEnumerable<XmlInput> children,
            InputFile file,
            int depth,
            string? exportVersion
        )
        {
            foreach (var xml in children)
            {
                if (!IsNode(xml))
                {
                    xml.WarnIgnored(warnings);
                    continue;
                }

                ImportLimits.CheckDepth(depth, xml.FileLine);
                var node = new RawNode(depth, xml.FileLine, xml.Attributes())
                {
                    IsExact = exportVersion is not null,
                    FieldVersion = exportVersion is null or "1" ? 1 : Fields.Version,
                };
                if ((node["provider"] ?? node["dynamicNodeProvider"]) is { } provider)
                {
                    warnings.Warn(
                        WarningCodes.Provider,
                        node.FileLine,
                        $"The node was left out, with all inside it: the provider {Quote.Value(provider)} makes its "
                            + "pages in code. Import them as a table, link their table, or add a pattern."
                    );
                    continue;
                }

                if (node["siteMapFile"] is { } path)
                {
                    foreach (var included in Include(node, file, path))
                    {
                        yield return included;
                    }

                    foreach (var inside in xml.Children())
                    {
                        inside.WarnIgnored(warnings);
                    }

                    continue;
                }

                resources.Localize(node, file, warnings);
                yield return node;
                foreach (var below in Branches(xml.Children(), file, depth + 1, exportVersion))
                {
                    yield return below;
                }
            }
        }

        private IEnumerable<RawNode> Include(RawNode node, InputFile from, string path)
        {
            if (includes.Find(from, path, node.FileLine) is not { } file)
            {
                warnings.Warn(
                    WarningCodes.MissingInclude,
                    node.FileLine,
                    $"The included file {Quote.Value(path)} did not come along, so its nodes are missing. "
                        + "Send both in a zip, or import the folder."
                );
                yield break;
            }

            // Allowing a file twice would let a few small files multiply without bound.
            if (_stillOpen.TryGetValue(file, out var isCycle))
            {
                var how = isCycle ? "in a cycle" : "a second time";
                throw ImportReport.Refusal(
                    node.FileLine,
                    $"{Quote.Value(path)} is included {how}. Remove this siteMapFile."
                );
            }

            ImportLimits.CheckDepth(_stillOpen.Count(each => each.Value), node.FileLine);
            foreach (var included in NodesOf(file, node.Depth))
            {
                if (included.Depth == node.Depth)
                {
                    PassOnRoles(node, included);
                }

                yield return included;
            }
        }

        /// <summary>The included top node takes the place of the node that names its file.</summary>
        private void PassOnRoles(RawNode node, RawNode included)
        {
            var roles = node["roles"];
            if (roles is null or "*" || included["roles"] == roles)
            {
                return;
            }

            if (included["roles"] is null or "*")
            {
                included["roles"] = roles;
                return;
            }

            warnings.Warn(
                WarningCodes.IgnoredContent,
                node.FileLine,
                $"The roles {Quote.Value(roles)} were left out, since the included node has its own."
            );
        }
    }
}
