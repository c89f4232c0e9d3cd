using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Loader;

namespace SiteMapService.Tests;

/// <summary>Holds the folders to the directions that docs/architecture.md describes.</summary>
public sealed class FolderTests
{
    /// <summary>The folders of the program that are no features: what features use, and what puts them together.</summary>
    private static readonly string[] Shared = ["Configuration", "Http", "Access", "Rendering", "Pipelines"];
    private static readonly string[] Composing = ["Hosting", "Cli"];

    [Theory]
    [InlineData("SiteMapService.Core")]
    [InlineData("SiteMapService.Formats")]
    [InlineData("SiteMapService.Postgres")]
    [InlineData("SiteMapService.Client")]
    [InlineData("SiteMapService.AspNetCore")]
    [InlineData("SiteMapService")]
    public void No_folder_is_in_a_cycle(string project)
    {
        var uses = UsesIn(project);
        Assert.NotEmpty(uses);

        // A use of a folder that uses no other, or by one that no other uses, is in no cycle.
        while (
            uses.RemoveAll(use =>
                !uses.Exists(next => next.From == use.To) || !uses.Exists(last => last.To == use.From)
            ) > 0
        ) { }

        Assert.True(uses.Count == 0, string.Join('\n', uses));
    }

    [Fact]
    public void No_feature_uses_another()
    {
        var uses = UsesIn("SiteMapService").Where(use => !Composing.Contains(use.From) && !Shared.Contains(use.To));

        Assert.True(!uses.Any(), string.Join('\n', uses));
    }

    /// <summary>One example for each pair of folders. The files at a project's top count as one folder.</summary>
    private static List<Use> UsesIn(string project)
    {
        var folders = FoldersOfTypes(project);
        var types = new ArchLoader().LoadAssembly(Assembly.Load(project)).Build().Types;
        var uses =
            from type in types
            from target in type.Dependencies.Select(dependency => dependency.Target)
            where !target.IsGenericParameter
            let user = Outermost(type.FullName)
            let used = Outermost(target.FullName)
            where folders.ContainsKey(user) && folders.ContainsKey(used) && folders[user] != folders[used]
            select new Use(folders[user], folders[used], $"{type.Name} uses {target.Name}");
        return [.. uses.DistinctBy(use => (use.From, use.To))];
    }

    private static string Outermost(string fullName) => fullName.Split('+', '`')[0];

    /// <summary>By the files, since a library keeps all its folders in one namespace.</summary>
    private static Dictionary<string, string> FoldersOfTypes(string project)
    {
        var root = Repository.PathOf($"src/{project}");
        var folders = new Dictionary<string, string>();
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var steps = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar);
            if (steps[0] is "bin" or "obj")
            {
                continue;
            }

            var source = File.ReadAllText(file);
            var space = Regex.Match(source, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;
            var declarations = Regex.Matches(source, @"^(?:public|internal)[a-z ]* ([A-Z]\w*)", RegexOptions.Multiline);
            foreach (var name in declarations.Select(declaration => declaration.Groups[1].Value))
            {
                folders[$"{space}.{name}"] = steps.Length > 1 ? steps[0] : "the top";
            }
        }

        return folders;
    }

    private sealed record Use(string From, string To, string Example);
}
