using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Formats.Importing;
using SiteMapService.Http;
using SiteMapService.Postgres;

namespace SiteMapService.Cli;

/// <summary>
/// Opens what a command's path names: a file with those that belong to it, a folder, or standard input.
/// </summary>
internal static class InputPath
{
    /// <returns>A seekable stream. Several files come as a zip.</returns>
    public static async Task<Stream> OpenAsync(string path, ImportOptions options, CancellationToken cancellation)
    {
        if (path == "-")
        {
            return await KeepAsync(Console.OpenStandardInput(), cancellation);
        }

        if (!Path.Exists(path))
        {
            throw new SetupException($"There is no file or folder {Quote.Value(path)}.");
        }

        if (!Directory.Exists(path))
        {
            // A pipe can be read only once, so nothing is looked for beside it.
            await using var file = File.OpenRead(path);
            if (!file.CanSeek)
            {
                return await KeepAsync(file, cancellation);
            }
        }

        var files = FolderPack.Gather(path, options);
        if (files.Count == 0)
        {
            throw new SetupException(
                $"The folder {Quote.Value(path)} holds no site map or table. Name the file itself."
            );
        }

        if (files.Count == 1)
        {
            return File.OpenRead(files.Values.Single());
        }

        var zip = ScratchFile.Create();
        FolderPack.Zip(files, zip);
        zip.Position = 0;
        return zip;
    }

    private static async Task<Stream> KeepAsync(Stream source, CancellationToken cancellation)
    {
        var kept = ScratchFile.Create();
        await ScratchFile.FillAsync(kept, source, cancellation);
        return kept;
    }
}
