using System.Text.Json;
using Npgsql;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Benchmarks;

/// <summary>What the service is measured against: Kestrel with no routing, logging or middleware, in a process of its own.</summary>
internal static class BaselineServer
{
    private const string Trail = """
        WITH RECURSIVE trail AS (
            SELECT 'product' AS kind, id, name, category_id AS parent_id, 0 AS level FROM sitemap.products WHERE site = $1 AND id = $2
            UNION ALL
            SELECT 'category', above.id, above.name, above.parent_id, level + 1 FROM trail JOIN sitemap.categories above ON site = $1 AND above.id = trail.parent_id)
        SELECT kind, id, name FROM trail ORDER BY level DESC
        """;

    /// <summary>It answers <c>/sql/{site}/{product}</c>, <c>/scan/{site}</c>, and anything else with the headers and body that the sample has.</summary>
    public static async Task<Service> StartAsync(string database, string sampleUrl = "", string encodings = "") =>
        await Service.WaitUntilReadyAsync(
            new ChildProcess([
                "dotnet",
                typeof(BaselineServer).Assembly.Location,
                "baseline",
                database,
                sampleUrl,
                encodings,
            ])
        );

    public static async Task RunAsync(string connectionString, string sampleUrl, string encodings)
    {
        await using var database = NpgsqlDataSource.Create(
            connectionString
                + ";Max Auto Prepare=4;No Reset On Close=true;Maximum Pool Size=8;GSS Encryption Mode=Disable"
        );
        await (await database.OpenConnectionAsync()).DisposeAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.TryAddWithoutValidation("Accept-Encoding", encodings);
        using var sample = sampleUrl == "" ? new HttpResponseMessage() : await client.GetAsync(sampleUrl);
        var body = await sample.Content.ReadAsByteArrayAsync();
        var headers = sample
            .Headers.NonValidated.Concat(sample.Content.Headers.NonValidated)
            .Where(header => header.Key is not ("Date" or "Content-Length"))
            .Select(header => (header.Key, Value: header.Value.ToString()))
            .ToArray();

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false)
            .UseUrls("http://127.0.0.1:0");
        await using var app = builder.Build();
        app.Run(context =>
            context.Request.Path.ToString() switch
            {
                "/" => SendSampleAsync(context.Response),
                var path when path.Split('/') is [_, "sql", var site, var product] => SendTrailAsync(
                    context.Response,
                    database,
                    site,
                    product
                ),
                var path => ScanAsync(database, path.Split('/')[2]),
            }
        );
        await app.StartAsync();
        Console.WriteLine($"The baseline is listening on {app.Urls.First()}\nTry it");
        await app.WaitForShutdownAsync();

        Task SendSampleAsync(HttpResponse response)
        {
            foreach (var (name, value) in headers)
            {
                response.Headers[name] = value;
            }

            response.ContentLength = body.Length;
            return response.Body.WriteAsync(body).AsTask();
        }
    }

    private static async Task SendTrailAsync(
        HttpResponse response,
        NpgsqlDataSource database,
        string site,
        string product
    )
    {
        await using var command = database.CreateCommand(Trail);
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = site });
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = product });
        await using var reader = await command.ExecuteReaderAsync();
        var items = new List<object>
        {
            new
            {
                key = "root",
                kind = "area",
                title = "Home",
                url = "/",
            },
        };
        while (await reader.ReadAsync())
        {
            var (kind, id) = (reader.GetString(0), reader.GetString(1));
            items.Add(
                new
                {
                    key = $"{kind}:{id}",
                    kind,
                    title = reader.GetString(2),
                    url = $"/{kind}/{id}",
                }
            );
        }

        var body = JsonSerializer.SerializeToUtf8Bytes(new { items });
        (response.StatusCode, response.ContentType, response.ContentLength) = (
            items.Count == 5 ? 200 : 404,
            "application/json",
            body.Length
        );
        await response.Body.WriteAsync(body);
    }

    /// <summary>Runs the service's own query for the products, takes each row's values, and keeps none.</summary>
    private static async Task ScanAsync(NpgsqlDataSource database, string site)
    {
        await using var command = database.CreateCommand(ProductReader.Query(withTranslations: false));
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = site });
        await using var reader = await command.ExecuteReaderAsync(System.Data.CommandBehavior.SequentialAccess);
        while (await reader.ReadAsync())
        {
            _ = (
                reader.GetFieldValue<byte[]>(0),
                reader.GetInt32(1),
                reader.GetInt32(2),
                reader.GetString(3),
                reader.GetInt32(4),
                reader.GetDateTime(5),
                reader.IsDBNull(6)
            );
        }
    }
}
