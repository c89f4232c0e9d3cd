using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace SiteMapService.Postgres.Model;

/// <summary>
/// Plain SQL about one site, on an open connection. In each statement, <c>@site</c> is the site's name.
/// </summary>
public class SiteSession(SiteMapDbContext db, string site, CancellationToken cancellation)
{
    public SiteMapDbContext Db => db;

    public string Site => site;

    public CancellationToken Cancellation => cancellation;

    public NpgsqlConnection Connection => (NpgsqlConnection)db.Database.GetDbConnection();

    /// <summary>A value may be an <see cref="NpgsqlParameter"/>, where it needs a type.</summary>
    public NpgsqlCommand Command(string sql, params (string Name, object Value)[] parameters)
    {
        var command = new NpgsqlCommand(sql, Connection);
        command.CommandTimeout = db.Database.GetCommandTimeout() ?? command.CommandTimeout;
        command.Parameters.AddWithValue("site", site);
        foreach (var (name, value) in parameters)
        {
            var parameter = value as NpgsqlParameter ?? new NpgsqlParameter { Value = value };
            parameter.ParameterName = name;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    /// <returns>The number of rows changed.</returns>
    public async Task<int> ExecuteAsync(string sql, params (string Name, object Value)[] parameters)
    {
        await using var command = Command(sql, parameters);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <returns>The first value; the default if there is none.</returns>
    public async Task<T?> ScalarAsync<T>(string sql, params (string Name, object Value)[] parameters)
    {
        await using var command = Command(sql, parameters);
        return await command.ExecuteScalarAsync(cancellation) is T value ? value : default;
    }

    public async Task<List<T>> QueryAsync<T>(
        string sql,
        Func<NpgsqlDataReader, T> read,
        params (string Name, object Value)[] parameters
    ) => await StreamAsync(sql, read, parameters).ToListAsync(cancellation);

    /// <summary>The connection is busy until the last row is taken.</summary>
    public async IAsyncEnumerable<T> StreamAsync<T>(
        string sql,
        Func<NpgsqlDataReader, T> read,
        params (string Name, object Value)[] parameters
    )
    {
        await using var command = Command(sql, parameters);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            yield return read(reader);
        }
    }
}
