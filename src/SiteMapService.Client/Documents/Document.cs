using System.Text.Json;
using System.Text.Json.Serialization;

namespace SiteMapService.Client;

/// <summary>Something that the service stores. A member that is null takes its default.</summary>
public abstract class Document
{
    /// <summary>
    /// Members that this version of the client does not know. They are sent back, so that reading and replacing loses
    /// none.
    /// </summary>
    [JsonExtensionData]
    public IDictionary<string, JsonElement>? Other { get; set; }
}
