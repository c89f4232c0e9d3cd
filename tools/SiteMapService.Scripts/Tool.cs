using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Scripts;

/// <summary>A program that a script needs: how to find it, and its packages in each manager that has it.</summary>
/// <param name="Name">For messages, and for the trait <c>Needs</c> of the tests that use it.</param>
/// <param name="Find">Gives the path of the program, if one that will do is installed.</param>
internal sealed record Tool(string Name, Func<string?> Find)
{
    /// <summary>In conda-forge, with its major version: <c>nodejs=22</c>.</summary>
    public string? Conda { get; init; }

    public string? Apt { get; init; }

    public string? Dnf { get; init; }

    public string? Brew { get; init; }

    public string? Winget { get; init; }

    /// <summary>The folder that a package of conda-forge is installed into.</summary>
    public static string EnvironmentOf(string package) => Path.Combine(Folders.Tools, package.Replace('=', '-'));
}
