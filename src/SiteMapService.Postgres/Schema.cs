using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace SiteMapService.Postgres;

public static class Schema
{
    /// <summary>
    /// The first statement of a transaction that reads a whole site. A table that is truncated after the snapshot
    /// is taken would look empty to it. Products come first, as any TRUNCATE of the catalogue must take them.
    /// </summary>
    public const string LockForReading =
        "LOCK sitemap.products, sitemap.categories, sitemap.nodes, sitemap.redirects, sitemap.sites "
        + "IN ACCESS SHARE MODE";

    private const long MigrationLock = 0x536974654d6170;

    /// <summary>Brings the schema up to date. Instances that start together take turns.</summary>
    /// <returns>The migrations that this call applied.</returns>
    public static async Task<IReadOnlyList<string>> MigrateAsync(Database database, CancellationToken cancellation)
    {
        // The lock belongs to a transaction, not a session, so that it works through PgBouncer.
        await using var guard = await database.DataSource.OpenConnectionAsync(cancellation);
        await using var turn = await guard.BeginTransactionAsync(cancellation);
        await using var takeTurn = new NpgsqlCommand(
            $"SELECT current_setting('server_encoding'), pg_advisory_xact_lock({MigrationLock})",
            guard
        )
        {
            CommandTimeout = 0,
        };
        var encoding = await takeTurn.ExecuteScalarAsync(cancellation);
        if (encoding is not ("UTF8" or "SQL_ASCII"))
        {
            throw new SetupException(
                $"The database has the encoding {encoding}, which cannot hold every title. "
                    + "Create one with ENCODING 'UTF8'."
            );
        }

        await using var db = database.NewContext();
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellation)).ToArray();
        var known = db.Database.GetMigrations().ToArray();
        if (applied.Except(known).FirstOrDefault() is { } newer)
        {
            throw new SetupException(
                $"The database's schema is newer than this program: it has the migration {newer}. "
                    + "Run the newer release, or restore a backup from before the upgrade."
            );
        }

        // With nothing pending, a role that may not change the schema can start too.
        var pending = known.Except(applied).ToArray();
        if (pending.Length > 0)
        {
            await db.Database.MigrateAsync(cancellation);
        }

        return pending;
    }

    /// <summary>Runs a file of migrations/sql.</summary>
    internal static void SqlFile(this MigrationBuilder migration, string name)
    {
        using var reader = new StreamReader(
            typeof(Schema).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name)
        );
        migration.Sql(reader.ReadToEnd());
    }
}
