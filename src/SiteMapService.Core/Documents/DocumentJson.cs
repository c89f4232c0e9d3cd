using System.Text.Json.Serialization;

namespace SiteMapService.Core.Documents;

/// <summary>
/// The JSON form of the documents. An unknown or repeated member is an error, so a slip cannot publish a page.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    AllowDuplicateProperties = false
)]
[JsonSerializable(typeof(SiteDocument))]
[JsonSerializable(typeof(NodeDocument))]
[JsonSerializable(typeof(CategoryDocument))]
[JsonSerializable(typeof(ProductDocument))]
[JsonSerializable(typeof(RedirectDocument))]
public sealed partial class DocumentJson : JsonSerializerContext;
