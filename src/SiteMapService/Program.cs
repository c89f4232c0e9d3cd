return await SiteMapService.Cli.CommandLine.RunAsync(args);
