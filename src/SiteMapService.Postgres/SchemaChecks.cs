using Npgsql;

namespace SiteMapService.Postgres;

/// <summary>What must hold of the database besides its migrations.</summary>
public static class SchemaChecks
{
    /// <summary>
    /// Functions that run with their owner's rights, and that anyone may call. A backup without rights leaves them so.
    /// </summary>
    private const string ExposedFunctions = """
        SELECT oid::regprocedure AS signature, pg_has_role(proowner, 'USAGE') AS is_ours FROM pg_proc
        WHERE pronamespace = 'sitemap'::regnamespace AND prosecdef AND has_function_privilege('public', oid, 'EXECUTE')
        """;

    /// <summary>What the operator should mend, although the service can run.</summary>
    public static async Task<List<string>> WarningsAsync(Database database, CancellationToken cancellation)
    {
        var warnings = new List<string>();
        await using var connection = await database.DataSource.OpenConnectionAsync(cancellation);
        if (EncodingOf(connection) == "SQL_ASCII")
        {
            warnings.Add(
                "The database has the encoding SQL_ASCII, which does not validate text. A write by SQL in another "
                    + "encoding can make a site unreadable. Restore a backup into a database with ENCODING 'UTF8'."
            );
        }

        await using var command = new NpgsqlCommand($"SELECT EXISTS ({ExposedFunctions})", connection);
        if (await command.ExecuteScalarAsync(cancellation) is true)
        {
            warnings.Add(
                "Any database role may execute the privileged functions of the schema sitemap. "
                    + "Run 'sitemap-service migrate' as the schema's owner, which restores their rights."
            );
        }

        return warnings;
    }

    /// <summary>An existing schema in SQL_ASCII only gets a warning, as 1.0.0 allowed it.</summary>
    internal static void RequireEncoding(NpgsqlConnection connection, bool isNewSchema)
    {
        var encoding = EncodingOf(connection);
        if (encoding == "UTF8" || (encoding == "SQL_ASCII" && !isNewSchema))
        {
            return;
        }

        var fault = encoding == "SQL_ASCII" ? "does not validate text" : "cannot hold every title";
        throw new SetupException(
            $"The database has the encoding {encoding}, which {fault}. Create one with ENCODING 'UTF8'."
        );
    }

    internal static async Task RestoreRightsAsync(Database database, CancellationToken cancellation)
    {
        await using var command = database.DataSource.CreateCommand(
            $"""
            DO $$
            DECLARE
                exposed regprocedure;
            BEGIN
                FOR exposed IN SELECT signature FROM ({ExposedFunctions}) functions WHERE is_ours LOOP
                    EXECUTE format('REVOKE EXECUTE ON ROUTINE %s FROM PUBLIC', exposed);
                END LOOP;
            END $$
            """
        );
        await command.ExecuteNonQueryAsync(cancellation);
    }

    private static string EncodingOf(NpgsqlConnection connection) => connection.PostgresParameters["server_encoding"];
}
