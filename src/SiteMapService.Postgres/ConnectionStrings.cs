using System.Web;
using Npgsql;

namespace SiteMapService.Postgres;

public static class ConnectionStrings
{
    /// <summary>Takes Npgsql's form, or the URI that psql and most hosting services use.</summary>
    /// <exception cref="ArgumentException">It is neither, or names no host.</exception>
    public static string Normalize(string text)
    {
        var settings =
            text.StartsWith("postgres://", StringComparison.Ordinal)
            || text.StartsWith("postgresql://", StringComparison.Ordinal)
                ? FromUri(new Uri(text))
                : new NpgsqlConnectionStringBuilder(text);
        return string.IsNullOrEmpty(settings.Host)
            ? throw new ArgumentException("It names no host.", nameof(text))
            : settings.ConnectionString;
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        var credentials = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
            Username = credentials[0],
            Password = credentials.ElementAtOrDefault(1),
        };

        // To libpq a plus sign is no space.
        var options = HttpUtility.ParseQueryString(uri.Query.Replace("+", "%2B", StringComparison.Ordinal));
        foreach (var name in options.AllKeys.OfType<string>())
        {
            settings[KeywordOf(name)] =
                name == "sslmode" ? options[name]?.Replace("-", "", StringComparison.Ordinal) : options[name];
        }

        return settings;
    }

    /// <summary>Npgsql's name for an option of libpq.</summary>
    private static string KeywordOf(string option) =>
        option switch
        {
            "connect_timeout" => "Timeout",
            "dbname" => "Database",
            "user" => "Username",
            "gssencmode" => "GSS Encryption Mode",
            "sslcert" => "SSL Certificate",
            "sslkey" => "SSL Key",
            "sslrootcert" => "Root Certificate",
            "target_session_attrs" => "Target Session Attributes",
            _ => option.Replace('_', ' '),
        };
}
