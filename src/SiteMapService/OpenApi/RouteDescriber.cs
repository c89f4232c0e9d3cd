using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using SiteMapService.Access;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Http;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SiteMapService.OpenApi;

/// <summary>Fills an operation of the document from its <see cref="RouteDoc"/>.</summary>
internal sealed class RouteDescriber : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var doc = context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<RouteDoc>().Single();
        operation.OperationId = doc.Id;
        operation.Summary = doc.Summary;
        operation.Description =
            $"{doc.Description} {(doc.Needs is { } role ? $"Needs a key of the role {Words.Of(role)} or above." : "Needs no key.")}".Trim();
        operation.Tags = new HashSet<OpenApiTagReference> { new(doc.Group, context.Document) };
        operation.Parameters = [.. Parameters(doc, context.ApiDescription.RelativePath!)];
        operation.RequestBody = Body(doc, context);
        operation.Responses = Responses(doc, context);
        operation.Security = Security(doc, context.Document);
    }

    private static IEnumerable<OpenApiParameter> Parameters(RouteDoc doc, string path)
    {
        foreach (var name in Placeholders.NamesIn(path))
        {
            yield return Parameter(
                new QueryOption(name, OptionType.Text, name == "site" ? "The site's name." : $"The item's {name}."),
                ParameterLocation.Path
            );
        }

        foreach (var option in doc.Options)
        {
            yield return Parameter(option, ParameterLocation.Query);
        }

        if (doc.HasViewer)
        {
            var roles = new QueryOption(
                Gatekeeper.RolesHeader,
                OptionType.Text,
                "With a key: the viewer's roles, percent-encoded and separated by commas. `@` is signed in without any."
            );
            yield return Parameter(roles, ParameterLocation.Header);
        }

        if (doc.TakesIfMatch)
        {
            yield return Parameter(
                new QueryOption(
                    "If-Match",
                    OptionType.Text,
                    "The item's ETag. If it has changed since, the answer is 412."
                ),
                ParameterLocation.Header
            );
        }

        OpenApiParameter Parameter(QueryOption option, ParameterLocation location) =>
            new()
            {
                Name = option.Name,
                In = location,
                Required = location == ParameterLocation.Path,
                Description = option.Description,
                Schema = new OpenApiSchema
                {
                    Type = option.Type switch
                    {
                        OptionType.Flag => JsonSchemaType.Boolean,
                        OptionType.Number => JsonSchemaType.Integer,
                        _ => JsonSchemaType.String,
                    },
                    Enum = option.Words?.Select(word => (JsonNode)word).ToList(),
                },
                Example =
                    (doc.Examples.GetValueOrDefault(option.Name) ?? (option.Name == "site" ? Examples.Site : null))
                        is not { } example
                        ? null
                    : option.Type == OptionType.Text ? example
                    : JsonNode.Parse(example),
            };
    }

    private static OpenApiRequestBody? Body(RouteDoc doc, OperationFilterContext context)
    {
        if (doc.Body is null)
        {
            return null;
        }

        var (mediaType, content) =
            doc.Body == typeof(Stream)
                ? (
                    "application/octet-stream",
                    new OpenApiMediaType
                    {
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                    }
                )
                : (
                    context.ApiDescription.HttpMethod == "PATCH" ? "application/merge-patch+json" : "application/json",
                    Json(doc.Body, context)
                );
        content.Example = doc.BodyExample is null ? null : JsonNode.Parse(doc.BodyExample);
        return new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { [mediaType] = content },
        };
    }

    private static OpenApiResponses Responses(RouteDoc doc, OperationFilterContext context)
    {
        var responses = new OpenApiResponses();
        foreach (var status in doc.Statuses)
        {
            var content = new Dictionary<string, OpenApiMediaType>();
            if (doc.Reply is not null)
            {
                content["application/json"] = Json(doc.Reply, context);
            }

            foreach (var mediaType in doc.TextReplies)
            {
                content[mediaType] = new OpenApiMediaType
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                };
            }

            responses[status.ToString(CultureInfo.InvariantCulture)] = new OpenApiResponse
            {
                Description = ReasonPhrases.GetReasonPhrase(status),
                Content = status is 204 or 304 ? null : content,
            };
        }

        responses["default"] = new OpenApiResponse
        {
            Description = "A refusal. `detail` names the cause and the remedy.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problems.MediaType] = Json(typeof(Problem), context),
            },
        };
        return responses;
    }

    private static List<OpenApiSecurityRequirement> Security(RouteDoc doc, OpenApiDocument document)
    {
        OpenApiSecurityRequirement By(string scheme) =>
            new() { [new OpenApiSecuritySchemeReference(scheme, document)] = [] };
        return doc.Needs is null
            ?
            [
                [],
                By(OpenApiSetup.KeyScheme),
                By(OpenApiSetup.TokenScheme),
            ]
            : [By(OpenApiSetup.KeyScheme)];
    }

    private static OpenApiMediaType Json(Type type, OperationFilterContext context) =>
        new() { Schema = context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository) };
}
