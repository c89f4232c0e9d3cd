using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>Writes nodes as a Web.sitemap. Fields that System.Web lacks become attributes, which it keeps.</summary>
public sealed partial class WebSitemapWriter : IDisposable
{
    internal const string VersionAttribute = "exportVersion";
    private const string Namespace = "http://schemas.microsoft.com/AspNet/SiteMap-File-1.0";

    /// <summary>Names that mean something to a reader. An attribute so named must go into <c>attributes</c>.</summary>
    private static readonly string[] Reserved =
    [
        "siteMapFile",
        "provider",
        "dynamicNodeProvider",
        NodeText.Created,
        NodeText.Modified,
    ];

    private readonly XmlWriter _xml;
    private int _open;

    public WebSitemapWriter(Stream output)
    {
        _xml = XmlWriter.Create(
            output,
            new XmlWriterSettings
            {
                Encoding = new UTF8Encoding(false),
                Indent = true,
                NewLineChars = "\n",
                CheckCharacters = false,
            }
        );
        _xml.WriteStartElement("siteMap", Namespace);
        _xml.WriteAttributeString(VersionAttribute, $"{Fields.Version}");
    }

    /// <summary>
    /// Takes the nodes in tree order. One below a category stands below the root, and names its parent.
    /// </summary>
    public void Write(ExportedNode exported, int depth)
    {
        for (; _open > depth; _open--)
        {
            _xml.WriteEndElement();
        }

        _open++;
        _xml.WriteStartElement("siteMapNode", Namespace);
        var node = exported.Node;
        var attributes = (node.Attributes ?? new Dictionary<string, string>()).ToLookup(each => IsPlainName(each.Key));
        node = node with
        {
            ParentKey = ItemKeys.CategoryId(node.ParentKey) is null ? null : node.ParentKey,
            Kind = node.Kind == NodeText.UsualKind(node) ? null : node.Kind,
            Attributes = attributes[false].ToDictionary(),
        };
        foreach (var field in ItemTable.Nodes.Fields)
        {
            WriteAttribute(field.Name, FieldText.Write(field, node));
        }

        WriteAttribute(NodeText.Created, FieldText.Of(exported.Times.Created));
        WriteAttribute(NodeText.Modified, FieldText.Of(exported.Times.Modified));
        foreach (var (name, value) in attributes[true])
        {
            WriteAttribute(name, value);
        }
    }

    /// <summary>Ends the document.</summary>
    public void Dispose() => _xml.Dispose();

    private static bool IsPlainName(string name) =>
        PlainName().IsMatch(name)
        && NodeText.FindField(name, Fields.Version) is null
        && !Reserved.Contains(name, StringComparer.OrdinalIgnoreCase);

    private void WriteAttribute(string name, string? value)
    {
        if (value is not null)
        {
            // System.Web's own escape for a text that only looks like a resource.
            _xml.WriteAttributeString(name, Resources.IsExpression(value.TrimStart('\\')) ? '\\' + value : value);
        }
    }

    [GeneratedRegex(@"\A(?![Xx][Mm][Ll])[A-Za-z_][A-Za-z0-9_.-]*\z")]
    private static partial Regex PlainName();
}
