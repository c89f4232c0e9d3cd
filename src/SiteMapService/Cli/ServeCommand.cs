using System.CommandLine;
using SiteMapService.Configuration;
using SiteMapService.Hosting;

namespace SiteMapService.Cli;

internal static class ServeCommand
{
    public const string Name = "serve";

    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = $"Addresses to listen on, separated by ';'. Default: {ServiceHost.DefaultUrl}",
        };
        var demo = new Option<bool>("--demo") { Description = "Add a small shop and a small intranet, once." };
        var command = new Command(
            Name,
            "Run the service. Without ConnectionStrings__SiteMap it runs a PostgreSQL server of its own."
        )
        {
            urls,
            demo,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var settings = Settings.Load() with { Demo = parsed.GetValue(demo) };
                await ServiceHost.RunAsync(settings, parsed.GetValue(urls));
                return ExitCodes.Done;
            }
        );
        return command;
    }
}
