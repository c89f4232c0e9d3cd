using Npgsql;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Libpq;

namespace SiteMapService.Tests.Hosting;

public class ConnectionStringTests
{
    [Fact]
    public void A_uri_takes_the_options_of_libpq()
    {
        var settings = new NpgsqlConnectionStringBuilder(
            ConnectionStrings.Normalize(
                "postgresql://db.example:6432/?dbname=app&user=me&password=a+b&connect_timeout=9"
                    + "&sslmode=verify-full&sslrootcert=ca.pem&sslcert=me.pem&sslkey=me.key"
                    + "&channel_binding=require&gssencmode=disable"
                    + "&target_session_attrs=read-write&application_name=nav"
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

    [Theory]
    [InlineData("postgresql:///app?host=/run/postgresql", "Host=/run/postgresql;Database=app")]
    [InlineData(
        "postgres://me@%2Frun%2Fpostgresql:5433/app",
        "Host=/run/postgresql;Port=5433;Database=app;Username=me"
    )]
    [InlineData(
        "postgresql://me:p%40ss?@a:1,b,[::1]:3/app",
        "Host=a:1,b,[::1]:3;Database=app;Username=me;Password=p@ss?"
    )]
    [InlineData("postgresql://[::1]/?user=me@home", "Host=::1;Username=me@home")]
    [InlineData("postgresql:///?host=a,b&port=6432", "Host=a:6432,b:6432")]
    [InlineData("postgresql://db?pgbouncer=true&connection_limit=1", "Host=db")]
    [InlineData(
        "postgresql://db?keepalives=1&keepalives_idle=30&keepalives_count=3",
        "Host=db;TCP Keepalive=true;TCP Keepalive Time=30"
    )]
    [InlineData("postgresql://db?keepalives=0&keepalives_idle=30&keepalives_interval=5", "Host=db")]
    [InlineData("postgresql://db?options=-c%20search_path%3Dx", "Host=db;Options=-c search_path=x")]
    [InlineData("postgresql://db?ssl=true", "Host=db;SSL Mode=Require")]
    [InlineData(
        "postgresql://db?sslmode=require&sslrootcert=ca.pem",
        "Host=db;SSL Mode=VerifyCA;Root Certificate=ca.pem"
    )]
    [InlineData("postgresql://db?sslrootcert=system", "Host=db;SSL Mode=VerifyFull")]
    [InlineData("postgresql://db?require_auth=scram-sha-256", "Host=db;Require Auth=ScramSHA256")]
    [InlineData("host=db port=6432 dbname=app", "Host=db;Port=6432;Database=app")]
    [InlineData(@" password = 'it\'s a;b'  host=db user=''", "Host=db;Password=\"it's a;b\"")]
    [InlineData("host=db password=a;b sslmode=verify-ca", "Host=db;Password='a;b';SSL Mode=VerifyCA")]
    [InlineData("hostaddr=10.0.0.1", "Host=10.0.0.1")]
    [InlineData("Password=a port=b;Host=db", "Host=db;Password=a port=b")]
    public void A_form_of_libpq_means_what_it_means_there(string given, string expected) =>
        Assert.Equal(OptionsOf(expected), OptionsOf(ConnectionStrings.Normalize(given)));

    [Theory]
    [InlineData("postgresql://me:hush@db?sslcrl=revoked.pem", "sslcrl")]
    [InlineData("postgresql://me:hush@db?ssl_min_protocol_version=TLSv1.3", "ssl_min_protocol_version")]
    [InlineData("postgresql://me:hush@db?sslmod=require", "sslmod")]
    [InlineData("postgresql://me:hush@db?sslmode=hush", "sslmode")]
    [InlineData("postgresql://me:hush@db?sslmode", "no value")]
    [InlineData("postgresql://me:hush@db?sslmode=require&sslrootcert=system", "verify-full")]
    [InlineData("postgresql://me:hush@/app", "no host")]
    [InlineData("postgresql://me:hush/hush@db/app", "known forms")]
    [InlineData("host=/run password=hush requirepeer=postgres", "requirepeer")]
    [InlineData("host=db hostaddr=10.0.0.1", "hostaddr")]
    [InlineData("host=a,b,c port=1,2", "ports")]
    [InlineData("host=db password='hush", "known forms")]
    public void What_cannot_be_honoured_is_refused_by_name_and_no_value_is_shown(string given, string cause)
    {
        var refusal = Assert.Throws<SetupException>(() => ConnectionStrings.Normalize(given));

        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("hush", refusal.Message);
    }

    [Fact]
    public void The_forms_in_the_manual_are_read()
    {
        var forms = Manual.Block("docs/settings.md", "text", "postgresql://").Trim().Split('\n');

        Assert.All(forms, form => Assert.Contains("Username=app", OptionsOf(ConnectionStrings.Normalize(form))));
    }

    private static string[] OptionsOf(string connectionString) =>
        [.. new NpgsqlConnectionStringBuilder(connectionString).Select(pair => $"{pair.Key}={pair.Value}").Order()];
}
