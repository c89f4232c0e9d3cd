using System.IO.Compression;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>The bytes that were sent, as one file or the files of a zip. Nothing is unpacked to disk.</summary>
internal sealed class Upload : IDisposable
{
    private const int DirectoryBytes = 8 * 1024 * 1024;

    private readonly Dictionary<string, InputFile> _byPath = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<InputFile> _files = [];
    private ZipArchive? _zip;
    private long _unpackedBytes;

    public IReadOnlyList<InputFile> Files => _files;

    public bool IsZip => _zip is not null;

    public static Upload Open(Stream content, ImportOptions options, ImportReport report)
    {
        var upload = new Upload();
        var whole = upload.Admit(
            new InputFile(null, content.Length, () => new ReadOnlyView(content, null, rewind: true), options, report)
        );
        var zip = whole.IsZip ? OpenZip(whole) : null;
        if (zip is null || zip.GetEntry("xl/workbook.xml") is not null)
        {
            zip?.Dispose();
            upload._files.Add(whole);
            return upload;
        }

        upload.AdmitEntries(zip, options, report);
        return upload;
    }

    /// <summary>Opens a zip or a workbook, once its directory shows that it is within the limits.</summary>
    public static ZipArchive OpenZip(InputFile file)
    {
        var view = new ReadOnlyView(file.OpenSeekable(), file.Name, rewind: true) { Budget = DirectoryBytes };
        try
        {
            var zip = new ZipArchive(view, ZipArchiveMode.Read);
            ImportLimits.CheckCount(zip.Entries.Count, ImportLimits.FilesInZip, "entries", file.At(1));
            view.Budget = long.MaxValue;
            if (zip.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.ImportBytes)
            {
                throw ImportLimits.TooManyBytes();
            }

            return zip;
        }
        catch (Exception error) when (ReadOnlyView.IsDamage(error))
        {
            throw ReadOnlyView.Damaged(file.Name, error);
        }
    }

    /// <summary>A path as seen from a folder, or null if it climbs above the top.</summary>
    public static string? Resolve(string folder, string path)
    {
        var segments = new List<string>();
        var steps = $"{folder}/{path}".Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var segment in steps.Where(step => step != "."))
        {
            if (segment != "..")
            {
                segments.Add(segment);
            }
            else if (segments.Count == 0)
            {
                return null;
            }
            else
            {
                segments.RemoveAt(segments.Count - 1);
            }
        }

        return string.Join('/', segments);
    }

    public static InputFile Only(IReadOnlyList<InputFile> files)
    {
        if (files.Count == 1)
        {
            return files[0];
        }

        var names = string.Join(", ", files.Take(10).Select(file => Quote.Value(file.Name)));
        throw new ProblemException(
            400,
            ProblemCodes.InvalidFile,
            $"Several files could be the main one: {names}. Import one at a time."
        );
    }

    public InputFile? Find(string path) => _byPath.GetValueOrDefault(path);

    /// <summary>For whatever a file unpacks to beyond its own length.</summary>
    public void Count(long bytes)
    {
        _unpackedBytes += bytes;
        if (_unpackedBytes > Limits.ImportBytes)
        {
            throw ImportLimits.TooManyBytes();
        }
    }

    public void Dispose() => _zip?.Dispose();

    private static bool IsContent(ZipArchiveEntry entry)
    {
        var isFile = entry.FullName is [.., not ('/' or '\\')];
        var isHidden = entry.Name is ['.', not '.', ..] and not ".htaccess";
        return isFile && !isHidden && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
    }

    private static string PathInside(ZipArchiveEntry entry)
    {
        var path = Resolve("", entry.FullName);
        if (path is null || path.Contains(':') || entry.FullName[0] is '/' or '\\')
        {
            throw new ProblemException(
                400,
                ProblemCodes.InvalidFile,
                $"The path {Quote.Value(entry.FullName)} leaves the zip. Pack the files with paths inside it."
            );
        }

        return path;
    }

    private void AdmitEntries(ZipArchive zip, ImportOptions options, ImportReport report)
    {
        _zip = zip;
        _unpackedBytes = 0;
        foreach (var entry in zip.Entries.Where(IsContent).OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            var path = PathInside(entry);
            ReadOnlyView.Verify(entry);
            var file = Admit(new InputFile(path, entry.Length, () => ReadOnlyView.Of(entry), options, report));
            if (!_byPath.TryAdd(path, file))
            {
                throw ImportReport.Refusal(file.At(1), "The zip holds two files of this name. Remove one.");
            }

            _files.Add(file);
        }
    }

    private InputFile Admit(InputFile file)
    {
        if (!file.StartsWith([0x1f, 0x8b]))
        {
            Count(file.Length);
            return file;
        }

        // A gzip file's stated length cannot be trusted, so it is measured.
        Stream Unpack() =>
            new ReadOnlyView(new GZipStream(file.Open(), CompressionMode.Decompress), file.Name, rewind: false);
        using var stream = Unpack();
        var buffer = new byte[64 * 1024];
        var length = 0L;
        for (var read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            length += read;
            Count(read);
        }

        // GZipStream ends quietly when the file is cut short, and a replace would then delete the rest.
        if (!file.EndsWithNumber((uint)length))
        {
            throw ImportReport.Refusal(
                file.At(1),
                "The gzip file is cut short, or is several joined together. Pack it again."
            );
        }

        return file.WithContent(length, Unpack);
    }
}
