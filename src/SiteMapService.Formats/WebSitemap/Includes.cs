using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.WebSitemap;

/// <summary>Which file of a zip is the main one, and which one a <c>siteMapFile</c> means.</summary>
internal sealed class Includes
{
    private static readonly string[] BuildFolders = ["bin", "obj", "node_modules", "packages"];

    private readonly Upload _upload;
    private readonly ILookup<string, InputFile> _byFileName;
    private readonly string _top;

    public Includes(Upload upload, IReadOnlyList<InputFile> files)
    {
        _upload = upload;
        _byFileName = files.ToLookup(file => FileName(file.Name ?? ""), StringComparer.OrdinalIgnoreCase);

        // A zip often wraps everything in one folder, which is then what ~ stands for.
        _top = files.Select(Folder).MinBy(folder => folder.Length) ?? "";
        if (files.Count == 1)
        {
            Main = files[0];
            return;
        }

        var links = files
            .SelectMany(file =>
                PathsIn(file).Select(each => (each.FileLine, Target: Find(file, each.Path, each.FileLine)))
            )
            .Where(link => link.Target is not null)
            .DistinctBy(link => link.Target)
            .ToList();
        InputFile[] free = [.. files.Except(links.Select(link => link.Target!))];

        if (free.Length == 0)
        {
            throw ImportReport.Refusal(
                links[^1].FileLine,
                "The files include each other in a cycle. Remove this siteMapFile."
            );
        }

        // A zipped project has copies of its site map in the build's folders.
        InputFile[] originals = [.. free.Where(file => !file.Name!.Split('/').Any(IsBuildFolder))];
        Main = Upload.Only(originals.Length > 0 ? originals : free);
    }

    public InputFile Main { get; }

    public static IEnumerable<(string Path, FileLine FileLine)> PathsIn(InputFile file)
    {
        using var xml = new XmlInput(file);
        while (xml.Read())
        {
            if (xml.IsElement && xml.Attribute("siteMapFile")?.Trim() is { Length: > 0 } path)
            {
                yield return (path, xml.FileLine);
            }
        }
    }

    public static bool IsBuildFolder(string name) => BuildFolders.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Where an include's path leads; null if that is outside.</summary>
    /// <param name="top">The folder that <c>~</c> stands for.</param>
    public static string? Resolve(string path, string folder, string top) =>
        path is ['~' or '/' or '\\', ..] ? Upload.Resolve(top, path.TrimStart('~')) : Upload.Resolve(folder, path);

    public InputFile? Find(InputFile from, string path, FileLine place)
    {
        if (!_upload.IsZip)
        {
            return null;
        }

        if (Resolve(path, Folder(from), _top) is not { } resolved)
        {
            throw ImportReport.Refusal(
                place,
                $"The path {Quote.Value(path)} leaves the zip or folder. Put the file inside it, and refer to it there."
            );
        }

        if (_upload.Find(resolved) is { } found)
        {
            return found;
        }

        // Files are often zipped without their folders.
        var alike = _byFileName[FileName(resolved)].Where(file => file != from && Folder(file) == _top).ToList();
        return alike.Count == 1 ? alike[0] : null;
    }

    private static string Folder(InputFile file) => file.Name?[..(file.Name.LastIndexOf('/') + 1)] ?? "";

    private static string FileName(string path) => path[(path.LastIndexOf('/') + 1)..];
}
