using System.Data;
using System.Runtime.InteropServices;
using System.Text.Json;
using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Cache;

/// <summary>Reads products straight into their compact form. EF Core would make a dozen objects of each row.</summary>
public static class ProductReader
{
    /// <summary>The last column is null for a plain product.</summary>
    public const string Query = """
        SELECT id || name || coalesce(slug, ''), octet_length(id), octet_length(name), category_id, position, updated_at,
               CASE WHEN url IS NOT NULL OR description IS NOT NULL OR roles <> '{}' OR hidden_in <> '{}' OR also_in <> '{}' OR attributes <> '{}'
                    THEN json_build_object('url', url, 'description', description, 'roles', roles, 'hiddenIn', hidden_in, 'alsoIn', also_in, 'attributes', attributes)::text END
        FROM sitemap.products WHERE site = $1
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
            var (position, modified) = (reader.GetInt32(4), reader.GetDateTime(5));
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

    private static T Shared<T>(Dictionary<T, T?> pool, T value)
        where T : class => CollectionsMarshal.GetValueRefOrAddDefault(pool, value, out _) ??= value;
}
