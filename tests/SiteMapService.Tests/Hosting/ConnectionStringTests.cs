using Npgsql;
using SiteMapService.Postgres;

namespace SiteMapService.Tests.Hosting;

public class ConnectionStringTests
{
    [Fact]
    public void A_uri_takes_the_options_of_libpq()
    {
        var settings = new NpgsqlConnectionStringBuilder(
            ConnectionStrings.Normalize(
                "postgresql://db.example:6432/?dbname=app&user=me&password=a+b&connect_timeout=9&sslmode=verify-full&sslrootcert=ca.pem&sslcert=me.pem&sslkey=me.key"
                    + "&channel_binding=require&gssencmode=disable&target_session_attrs=read-write&application_name=nav"
            )
        );
        Assert.Equal(
            ("db.example", 6432, "app", "me", "a+b", 9),
            (settings.Host, settings.Port, settings.Database, settings.Username, settings.Password, settings.Timeout)
        );
        Assert.Equal(
            (SslMode.VerifyFull, "ca.pem", "me.pem", "me.key"),
            (settings.SslMode, settings.RootCertificate, settings.SslCertificate, settings.SslKey)
        );
    }
}
