using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Json;

/// <summary>Writes a whole site, one item a line, so that exports can be compared and a fault has a line.</summary>
public sealed class SiteJsonWriter : IDisposable
{
    internal const string VersionMember = "formatVersion";
    internal const int Version = Fields.Version;

    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private bool _inCollection;
    private bool _hasItems;

    public SiteJsonWriter(Stream output, SiteDocument site)
    {
        _output = output;
        _json = new Utf8JsonWriter(
            output,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        WriteRaw($"{{\n\"{VersionMember}\": {Version},\n\"site\": ");
        JsonSerializer.Serialize(_json, site, DocumentJson.Default.SiteDocument);
    }

    public void StartCollection(string name)
    {
        EndCollection();
        WriteRaw($",\n\"{name}\": [");
        _inCollection = true;
        _hasItems = false;
    }

    public void Write(ExportedNode exported)
    {
        var members = JsonSerializer.SerializeToNode(exported.Node, DocumentJson.Default.NodeDocument)!;
        if (exported.Times != default)
        {
            members[NodeText.Created] = exported.Times.Created;
            members[NodeText.Modified] = exported.Times.Modified;
        }

        StartItem();
        members.WriteTo(_json);
        _json.Flush();
    }

    /// <summary>Writes a category, product or redirect.</summary>
    public void WriteDocument<T>(T document)
    {
        StartItem();
        JsonSerializer.Serialize(_json, document, typeof(T), DocumentJson.Default);
    }

    /// <summary>Ends the document.</summary>
    public void Dispose()
    {
        _json.Dispose();
        EndCollection();
        WriteRaw("\n}\n");
    }

    private void EndCollection()
    {
        if (_inCollection)
        {
            WriteRaw("\n]");
        }
    }

    private void StartItem()
    {
        _output.Write(_hasItems ? ",\n"u8 : "\n"u8);
        _hasItems = true;
        _json.Reset();
    }

    private void WriteRaw(string text) => _output.Write(Encoding.UTF8.GetBytes(text));
}
