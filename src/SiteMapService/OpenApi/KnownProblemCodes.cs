using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SiteMapService.Core;
using SiteMapService.Http;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SiteMapService.OpenApi;

/// <summary>Lists the error codes. They are no enum, as a generated client must take those of later releases.</summary>
internal sealed class KnownProblemCodes : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.Type != typeof(Problem) || schema.Properties?["code"] is not OpenApiSchema member)
        {
            return;
        }

        var codes = typeof(ProblemCodes)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(field => (string)field.GetRawConstantValue()!)
            .ToArray();
        member.Description += $" Known codes: {string.Join(", ", codes.Select(code => $"`{code}`"))}.";
        var list = new JsonArray([.. codes.Select(code => JsonValue.Create(code))]);
        member.AddExtension("x-extensible-enum", new JsonNodeExtension(list));
    }
}
