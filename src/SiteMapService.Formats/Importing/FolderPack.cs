using System.IO.Compression;
using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.SitemapXml;
using SiteMapService.Formats.WebSitemap;

namespace SiteMapService.Formats.Importing;

/// <summary>Gathers, on the user's own machine, what belongs to a file or folder. Nothing outside is read.</summary>
public static class FolderPack
{
    private static readonly string[] MainNames = ["Web.sitemap", "Mvc.sitemap", "navigation.xml", "navigation.json"];
    private static readonly string[] DataExtensions =
    [
        ".sitemap",
        ".xml",
        ".gz",
        ".json",
        ".csv",
        ".tsv",
        ".xlsx",
        ".txt",
        ".resx",
    ];

    /// <summary>The files to send, by their paths in the zip. A file that needs no others comes alone.</summary>
    public static IReadOnlyDictionary<string, string> Gather(string path, ImportOptions options)
    {
        if (!Directory.Exists(path))
        {
            var beside = new Lazy<Dictionary<string, string>>(() =>
                List(Path.GetDirectoryName(Path.GetFullPath(path))!)
            );
            return WithReferences(Path.GetFileName(path), path, options, beside);
        }

        var inFolder = List(path);
        if (MainNames.FirstOrDefault(inFolder.ContainsKey) is { } main)
        {
            return WithReferences(main, inFolder[main], options, new(inFolder));
        }

        if (inFolder.Keys.Any(name => Is(name, ".sitemap")))
        {
            return inFolder.Where(each => Is(each.Key, ".sitemap") || Is(each.Key, ".resx")).ToDictionary();
        }

        return inFolder.Where(each => !Is(each.Key, ".resx")).ToDictionary();
    }

    public static void Zip(IReadOnlyDictionary<string, string> files, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, path) in files)
        {
            zip.CreateEntryFromFile(path, name, CompressionLevel.Fastest);
        }
    }

    private static bool Is(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <param name="inFolder">Listed only if a file refers to another, since the folder may be large.</param>
    private static Dictionary<string, string> WithReferences(
        string main,
        string path,
        ImportOptions options,
        Lazy<Dictionary<string, string>> inFolder
    )
    {
        var gathered = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase) { [main] = path };
        var waiting = new Queue<string>([main]);
        while (waiting.TryDequeue(out var name))
        {
            var file = new InputFile(name, 0, () => File.OpenRead(gathered[name]), options, new ImportReport());
            foreach (var other in References(file, inFolder).Where(other => inFolder.Value.ContainsKey(other)))
            {
                if (gathered.TryAdd(other, inFolder.Value[other]) && !Is(other, ".resx"))
                {
                    waiting.Enqueue(other);
                }
            }
        }

        return gathered;
    }

    private static HashSet<string> References(InputFile file, Lazy<Dictionary<string, string>> inFolder)
    {
        var references = new HashSet<string>();
        var resourceClasses = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (!file.StartsAsXml)
        {
            return references;
        }

        try
        {
            using var xml = new XmlInput(file);
            xml.MoveToRoot("siteMap", "siteMapNode", "mvcSiteMap", "sitemapindex");
            while (xml.Read())
            {
                if (xml.Is("loc"))
                {
                    references.UnionWith(SitemapFiles.PathsFor(xml.Text()).Where(inFolder.Value.ContainsKey).Take(1));
                }
                else if (xml.IsElement)
                {
                    references.UnionWith(IncludedBy(xml, file.Name!));
                    resourceClasses.UnionWith(ResourceClassesOf(xml, file.Name!));
                }
            }
        }
        catch (ProblemException)
        {
            // The import itself says what is wrong with the file.
        }

        foreach (var className in resourceClasses)
        {
            references.UnionWith(inFolder.Value.Keys.Where(other => HoldsResources(other, className)));
        }

        return references;
    }

    private static string[] IncludedBy(XmlInput node, string file)
    {
        var path = node.Attribute("siteMapFile")?.Trim();
        if (path is not null && Includes.Resolve(path, file + "/..", top: "") is { } resolved)
        {
            return [resolved];
        }

        return [];
    }

    private static IEnumerable<string> ResourceClassesOf(XmlInput node, string file)
    {
        var expressions = node.Attributes().Select(attribute => attribute.Value.Trim()).Where(Resources.IsExpression);
        var named = expressions.Select(expression => expression[Resources.Prefix.Length..].Split(',')[0].Trim());
        if (node.Attribute("resourceKey") is null)
        {
            return named;
        }

        return [.. named, Path.GetFileName(file), "Web.sitemap"];
    }

    private static bool HoldsResources(string file, string className) =>
        Is(file, ".resx") && Path.GetFileName(file).StartsWith(className + ".", StringComparison.OrdinalIgnoreCase);

    /// <summary>Names ignore letter case, as on the Windows servers they come from. Links are not followed.</summary>
    private static Dictionary<string, string> List(string folder)
    {
        var files = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var plain = new EnumerationOptions
        {
            AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden | FileAttributes.System,
        };
        var folders = new Queue<string>([folder]);
        while (folders.TryDequeue(out var next))
        {
            foreach (var path in Directory.EnumerateFiles(next, "*", plain).Where(IsData))
            {
                files.TryAdd(Path.GetRelativePath(folder, path).Replace('\\', '/'), path);
            }

            foreach (var path in Directory.EnumerateDirectories(next, "*", plain))
            {
                if (!Includes.IsBuildFolder(Path.GetFileName(path)))
                {
                    folders.Enqueue(path);
                }
            }
        }

        return files;
    }

    private static bool IsData(string path) => DataExtensions.Any(extension => Is(path, extension));
}
