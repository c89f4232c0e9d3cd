using Microsoft.OpenApi;
using SiteMapService.Core.Documents;
using SiteMapService.Http;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SiteMapService.OpenApi;

/// <summary>Says which members a reply always has: all but those that may be null or false.</summary>
internal sealed class RequiredMembers : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        // The documents are request bodies too, in which every member may be left out or be null.
        var isDocument =
            context.Type.Namespace == typeof(SiteDocument).Namespace
            || context.Type.Name.EndsWith("Document", StringComparison.Ordinal);
        if (isDocument || schema is not OpenApiSchema { Properties.Count: > 0 } described)
        {
            return;
        }

        foreach (var property in ApiJson.Options.GetTypeInfo(context.Type).Properties)
        {
            var mayBeLeftOut = property.IsGetNullable || property.PropertyType == typeof(bool);
            if (property.IsRequired || !mayBeLeftOut)
            {
                described.Required ??= new SortedSet<string>();
                described.Required.Add(property.Name);
            }

            if (described.Properties.TryGetValue(property.Name, out var member))
            {
                RemoveNull(member);
            }
        }
    }

    /// <summary>Null never stands in a reply.</summary>
    private static void RemoveNull(IOpenApiSchema member)
    {
        if (member is OpenApiSchema { Type: { } type } inline)
        {
            inline.Type = type == JsonSchemaType.Null ? null : type & ~JsonSchemaType.Null;
        }
    }
}
