using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using SiteMapService.Access;
using SiteMapService.Configuration;
using SiteMapService.Http;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Hosting;

/// <summary>What the service prints once it is ready: where it is, and what to try first.</summary>
internal sealed class Welcome(IServer server, Settings settings, Storage storage, SiteCache cache, AdminKey adminKey)
{
    public void Print()
    {
        var address = Address();
        var key = adminKey.File is { } file ? $"in {file}" : "from SiteMap__AdminKey";
        var database = storage.Cluster is { } cluster ? $"psql '{cluster.Uri}'" : "from ConnectionStrings__SiteMap";
        Console.WriteLine(
            $"""

            SiteMapService is listening on {address}
              Swagger UI  {address}/swagger
              Editor      {address}/admin
              Admin key   {key}
              Database    {database}
              Try         {Example(address)}

            """
        );
    }

    private string Address()
    {
        var listening = server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First();
        var reachable = listening
            .Replace("//[::]", "//localhost", StringComparison.Ordinal)
            .Replace("//0.0.0.0", "//localhost", StringComparison.Ordinal);
        return reachable + settings.PathBase;
    }

    private string Example(string address)
    {
        if (settings.Demo && cache.Knows(Examples.Site))
        {
            return $"curl '{address}/api/v1/sites/{Examples.Site}/breadcrumb?url={Examples.Url}'";
        }

        var key = adminKey.File is { } file ? $"$(cat '{file}')" : "$SiteMap__AdminKey";
        return $"curl -H \"X-Api-Key: {key}\" {address}/api/v1/sites";
    }
}
