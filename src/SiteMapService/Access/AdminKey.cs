using SiteMapService.Configuration;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cluster;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Access;

/// <summary>The operator's key, which is not in the database.</summary>
/// <param name="Hash">Of its secret.</param>
/// <param name="File">Where the secret is kept, unless it is a setting.</param>
internal sealed record AdminKey(string Hash, string? File)
{
    public static readonly ApiKey Key = new("admin", "The operator's key", KeyRole.Admin, null, null);

    public static string FileIn(Settings settings) => Path.Combine(settings.DataDirectory, "admin.key");

    public static AdminKey Of(Settings settings)
    {
        if (settings.AdminKey is { } secret)
        {
            return new AdminKey(ApiKey.Hash(secret), null);
        }

        var file = FileIn(settings);
        if (!System.IO.File.Exists(file))
        {
            PrivateFiles.CreateDirectory(settings.DataDirectory);
            PrivateFiles.Write(file, ApiKey.NewSecret() + "\n", replace: false);
        }

        var kept = System.IO.File.ReadAllText(file).Trim();
        if (kept == "")
        {
            throw new SetupException(
                $"{file} is empty. Delete it to have a new admin key made, or set SiteMap__AdminKey."
            );
        }

        return new AdminKey(ApiKey.Hash(kept), file);
    }
}
