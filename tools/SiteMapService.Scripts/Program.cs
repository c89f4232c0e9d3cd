using SiteMapService.Postgres;
using SiteMapService.Scripts;

Environment.SetEnvironmentVariable("DOTNET_NOLOGO", "1");
try
{
    return args switch
    {
        ["prepare"] => Steps.PrepareToServe(),
        ["test", .. var options] => Steps.Test(options),
        ["pack", var directory, .. var options] => Steps.Pack(directory, options),
        ["lint"] => Steps.Lint(),
        ["ci"] => Steps.ContinuousIntegration(),
        ["fuzz"] => Steps.Fuzz("100"),
        ["fuzz", var factor] => Steps.Fuzz(factor),
        ["benchmark", .. var parts] => Steps.Benchmark(parts),
        _ => throw new SetupException(
            "Give one of: prepare, test [options], pack DIRECTORY [options], lint, ci, fuzz [factor], benchmark [parts]."
        ),
    };
}
catch (SetupException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
