using System.Globalization;

namespace SiteMapService.Postgres.Cluster;

/// <summary>Where the private cluster lives, and where the scripts install programs.</summary>
public static class Folders
{
    /// <summary>Root's is outside its home, which is closed to the account that PostgreSQL then runs as.</summary>
    public static string DefaultData => ServerAccount.IsRoot ? "/var/lib/sitemap-service" : OfUser("sitemap-service");

    /// <summary>Holds one conda environment for each program and version, such as <c>postgresql-17</c>.</summary>
    public static string Tools => ServerAccount.IsRoot ? ToolsOfRoot : OfUser("sitemap-service-tools");

    internal static string ToolsOfRoot => "/opt/sitemap-service-tools";

    public static string ClusterIn(string dataDirectory) => Path.Combine(dataDirectory, "postgres");

    /// <summary>The major version of PostgreSQL that wrote the data, if there is any.</summary>
    public static int? DataVersionIn(string dataDirectory)
    {
        var file = Path.Combine(ClusterIn(dataDirectory), "PG_VERSION");
        return File.Exists(file) ? int.Parse(File.ReadAllText(file), CultureInfo.InvariantCulture) : null;
    }

    private static string OfUser(string name)
    {
        var applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(applicationData, name);
    }
}
