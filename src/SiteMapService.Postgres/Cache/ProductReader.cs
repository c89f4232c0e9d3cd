using System.Data;
using System.Runtime.InteropServices;
using System.Text.Json;
using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Cache;

/// <summary>Reads products straight into their compact form. EF Core would make a dozen objects of each row.</summary>
public static class ProductReader
{
    /// <summary>The fields that most products lack. They travel as one JSON object.</summary>
    private static readonly Field[] RareFields =
    [
        .. ItemTable.Products.Fields.Except([Fields.Id, Fields.Name, Fields.Slug, Fields.CategoryId, Fields.Position]),
    ];

    /// <summary>The last column is null for a plain product.</summary>
    public static readonly string Query = $"""
        SELECT id || name || coalesce(slug, ''), octet_length(id), octet_length(name), category_id, position, updated_at,
               CASE WHEN {string.Join(" OR ", RareFields.Select(IsSetSql))}
                    THEN json_strip_nulls(json_build_object({string.Join(
            ", ",
            RareFields.Select(MemberSql)
        )}))::text END
        FROM sitemap.products t WHERE site = $1
        """;

    private const int MostSharedDetails = 10_000;

    /// <param name="connection">In the transaction that the rest of the site is read in.</param>
    /// <param name="site">The site's name.</param>
    /// <param name="ids">Null for all.</param>
    /// <param name="into">Takes the products. They share the ids of the categories that it holds.</param>
    /// <param name="cancellation">Stops the reading.</param>
    internal static async Task ReadAsync(
        NpgsqlConnection connection,
        string site,
        string[]? ids,
        List<Entry> into,
        CancellationToken cancellation
    )
    {
        await using var command = new NpgsqlCommand(ids is null ? Query : Query + " AND id = ANY ($2)", connection);
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = site });
        if (ids is not null)
        {
            command.Parameters.Add(new NpgsqlParameter<string[]> { TypedValue = ids });
        }

        var categoryIds = into.OfType<Category>()
            .ToDictionary(category => category.Id, string? (category) => category.Id);
        var details = new Dictionary<string, Details>();
        var traits = new Dictionary<Traits, Traits?>();
        await using var reader = await command.ExecuteReaderAsync(CommandBehavior.SequentialAccess, cancellation);

        // Passing the token to each of a million reads would cost more than the read.
        while (await reader.ReadAsync(CancellationToken.None) && !cancellation.IsCancellationRequested)
        {
            var text = reader.GetFieldValue<byte[]>(0);
            var (idLength, nameLength) = (reader.GetInt32(1), reader.GetInt32(2));
            var categoryId = reader.IsDBNull(3) ? null : Shared(categoryIds, reader.GetString(3));
            var position = reader.GetInt32(4);
            var hasFarTime = false;
            var modified = StoredTimes.Read(reader, 5, ref hasFarTime);
            into.Add(
                new Product(
                    text,
                    idLength,
                    nameLength,
                    categoryId,
                    reader.IsDBNull(6) ? Details.PlainProduct : DetailsOf(reader.GetString(6)),
                    position,
                    modified
                )
            );
        }

        cancellation.ThrowIfCancellationRequested();

        Details DetailsOf(string json)
        {
            if (!details.TryGetValue(json, out var found))
            {
                found = Details.Of(
                    JsonSerializer.Deserialize(json, DocumentJson.Default.ProductDocument)!,
                    ItemKind.Product
                );
                found = found with { Traits = Shared(traits, found.Traits) };
                if (details.Count < MostSharedDetails)
                {
                    details[json] = found;
                }
            }

            return found;
        }
    }

    private static string IsSetSql(Field field) =>
        field.Kind switch
        {
            ValueKind.Flag => field.Column,
            ValueKind.List or ValueKind.Json => $"{field.Column} <> '{{}}'",
            _ => $"{field.Column} IS NOT NULL",
        };

    private static string MemberSql(Field field)
    {
        var value = FieldColumns.ValueSql(field, "t");
        return $"'{field.Name}', {(field.Kind == ValueKind.Time ? StoredTimes.TextSql(value) : value)}";
    }

    private static T Shared<T>(Dictionary<T, T?> pool, T value)
        where T : class => CollectionsMarshal.GetValueRefOrAddDefault(pool, value, out _) ??= value;
}
