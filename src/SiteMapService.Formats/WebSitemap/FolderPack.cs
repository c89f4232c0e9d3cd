using System.IO.Compression;
using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>Gathers, on the user's own machine, what belongs to a file or folder. Nothing outside the folder is read.</summary>
public static class FolderPack
{
    private static readonly string[] BuildFolders = ["bin", "obj", "node_modules", "packages"];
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
    ];

    /// <summary>The files to send, by their paths in the zip. A file that needs no others comes alone.</summary>
    public static IReadOnlyDictionary<string, string> Gather(string path, ImportOptions options)
    {
        var isFolder = Directory.Exists(path);
        var folder = isFolder ? path : Path.GetDirectoryName(Path.GetFullPath(path))!;
        var inFolder = new Lazy<Dictionary<string, string>>(() => List(folder));
        var main = isFolder ? MainNames.FirstOrDefault(inFolder.Value.ContainsKey) : Path.GetFileName(path);
        if (main is null)
        {
            var hasSiteMaps = inFolder.Value.Keys.Any(name => Is(name, ".sitemap"));
            return inFolder
                .Value.Where(each =>
                    hasSiteMaps ? Is(each.Key, ".sitemap") || Is(each.Key, ".resx") : !Is(each.Key, ".resx")
                )
                .ToDictionary();
        }

        var gathered = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        {
            [main] = isFolder ? inFolder.Value[main] : path,
        };
        var waiting = new Queue<string>([main]);
        while (waiting.TryDequeue(out var name))
        {
            foreach (var other in References(name, gathered[name], options, inFolder))
            {
                if (
                    inFolder.Value.TryGetValue(other, out var found)
                    && gathered.TryAdd(other, found)
                    && !Is(other, ".resx")
                )
                {
                    waiting.Enqueue(other);
                }
            }
        }

        return gathered;
    }

    public static void Zip(IReadOnlyDictionary<string, string> files, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, path) in files)
        {
            zip.CreateEntryFromFile(path, name, CompressionLevel.Fastest);
        }
    }

    internal static bool IsBuildFolder(string name) => BuildFolders.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static bool Is(string name, string extension) =>
        name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static HashSet<string> References(
        string name,
        string path,
        ImportOptions options,
        Lazy<Dictionary<string, string>> inFolder
    )
    {
        var file = new InputFile(name, 0, () => File.OpenRead(path), options, new ImportReport());
        var references = new HashSet<string>();
        var resourceClasses = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (!file.Head.TrimStart().StartsWith('<'))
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
                    references.UnionWith(
                        SitemapXml.SitemapXmlReader.PathsFor(xml.Text()).Where(inFolder.Value.ContainsKey).Take(1)
                    );
                    continue;
                }

                foreach (var (attribute, value) in xml.IsElement ? xml.Attributes() : [])
                {
                    if (attribute.Equals("siteMapFile", StringComparison.OrdinalIgnoreCase))
                    {
                        references.Add(
                            Upload.Resolve(
                                Includes.IsFromTop(value.Trim()) ? "" : name + "/..",
                                value.Trim().TrimStart('~')
                            ) ?? ""
                        );
                    }
                    else if (attribute.Equals("resourceKey", StringComparison.OrdinalIgnoreCase))
                    {
                        resourceClasses.UnionWith([Path.GetFileName(name), "Web.sitemap"]);
                    }
                    else if (Resources.IsExpression(value))
                    {
                        resourceClasses.Add(value.Trim()[Resources.Prefix.Length..].Split(',')[0].Trim());
                    }
                }
            }
        }
        catch (ProblemException)
        {
            // The import itself says what is wrong with the file.
        }

        references.UnionWith(
            resourceClasses.SelectMany(each =>
                inFolder.Value.Keys.Where(other =>
                    Is(other, ".resx")
                    && Path.GetFileName(other).StartsWith(each + ".", StringComparison.OrdinalIgnoreCase)
                )
            )
        );
        return references;
    }

    /// <summary>Names are compared without letter case, as on the Windows servers that these files come from. Links are not followed.</summary>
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
            foreach (
                var path in Directory
                    .EnumerateFiles(next, "*", plain)
                    .Where(path => Is(path, ".resx") || DataExtensions.Any(extension => Is(path, extension)))
            )
            {
                files.TryAdd(Path.GetRelativePath(folder, path).Replace('\\', '/'), path);
            }

            foreach (
                var path in Directory
                    .EnumerateDirectories(next, "*", plain)
                    .Where(path => !IsBuildFolder(Path.GetFileName(path)))
            )
            {
                folders.Enqueue(path);
            }
        }

        return files;
    }
}
