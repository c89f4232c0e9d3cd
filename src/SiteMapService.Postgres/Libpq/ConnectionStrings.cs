using Npgsql;

namespace SiteMapService.Postgres.Libpq;

public static class ConnectionStrings
{
    /// <summary>Takes Npgsql's form, or either form of libpq, which psql and most hosting services use.</summary>
    /// <returns>Npgsql's form.</returns>
    /// <exception cref="SetupException">Its message shows no value, as any may be secret.</exception>
    public static string Normalize(string text)
    {
        var settings = TryNpgsqlForm(text) ?? LibpqOptions.ToNpgsql(LibpqSyntax.Parse(text.Trim()));
        return settings.ConnectionString;
    }

    private static NpgsqlConnectionStringBuilder? TryNpgsqlForm(string text)
    {
        try
        {
            // Npgsql takes all of "host=db port=5432" for the name of a host.
            var settings = new NpgsqlConnectionStringBuilder(text);
            var hasHost = !string.IsNullOrEmpty(settings.Host) && !settings.Host.Contains('=');
            return hasHost ? settings : null;
        }
        catch (Exception error) when (LibpqOptions.IsRefusal(error))
        {
            return null;
        }
    }
}
