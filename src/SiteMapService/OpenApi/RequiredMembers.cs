using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SiteMapService.Core;
using SiteMapService.Http;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SiteMapService.OpenApi;

/// <summary>Says which members a reply always has: all but those that may be null or false. It also lists the error codes.</summary>
internal sealed class RequiredMembers : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Properties.Count: > 0 } described)
        {
            return;
        }

        // The documents are request bodies too, in which every member may be left out.
        var isDocument = context.Type.Namespace == typeof(Core.Documents.SiteDocument).Namespace;
        foreach (var property in ApiJson.Options.GetTypeInfo(context.Type).Properties)
        {
            if (
                !isDocument
                && (property.IsRequired || (!property.IsGetNullable && property.PropertyType != typeof(bool)))
            )
            {
                (described.Required ??= new SortedSet<string>()).Add(property.Name);
            }

            // Null clears a field in a request, and never stands in a reply.
            if (
                !isDocument
                && described.Properties.TryGetValue(property.Name, out var member)
                && member is OpenApiSchema { Type: { } type } inline
            )
            {
                inline.Type = type == JsonSchemaType.Null ? null : type & ~JsonSchemaType.Null;
            }
        }

        if (context.Type == typeof(Problem) && described.Properties["code"] is OpenApiSchema code)
        {
            // Not an enum: a generated client must take codes that later releases add.
            var codes = typeof(ProblemCodes)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(field => (string)field.GetRawConstantValue()!)
                .ToArray();
            code.Description += $" Known codes: {string.Join(", ", codes.Select(each => $"`{each}`"))}.";
            code.AddExtension(
                "x-extensible-enum",
                new JsonNodeExtension(new JsonArray([.. codes.Select(each => JsonValue.Create(each))]))
            );
        }
    }
}
