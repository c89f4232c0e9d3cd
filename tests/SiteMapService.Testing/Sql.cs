using Npgsql;

namespace SiteMapService.Testing;

/// <summary>Plain SQL, as a user of the database would send it. Parameters are <c>$1</c>, <c>$2</c> and so on.</summary>
public static class Sql
{
    public static async Task<NpgsqlConnection> OpenAsync(string connectionString)
    {
        var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(connectionString)
            {
                Pooling = false,
                GssEncryptionMode = GssEncryptionMode.Disable,
                CommandTimeout = 600,
            }.ConnectionString
        );
        await connection.OpenAsync();
        return connection;
    }

    public static async Task ExecuteAsync(string connectionString, string sql, params object[] parameters) =>
        await ScalarAsync<object>(connectionString, sql, parameters);

    public static async Task<T?> ScalarAsync<T>(string connectionString, string sql, params object[] parameters)
    {
        await using var connection = await OpenAsync(connectionString);
        return await connection.ScalarAsync<T>(sql, parameters);
    }

    public static async Task ExecuteAsync(this NpgsqlConnection connection, string sql, params object[] parameters) =>
        await connection.ScalarAsync<object>(sql, parameters);

    public static async Task<T?> ScalarAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        params object[] parameters
    )
    {
        await using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(parameters.Select(value => new NpgsqlParameter { Value = value }).ToArray());
        return await command.ExecuteScalarAsync() is T value ? value : default;
    }
}
