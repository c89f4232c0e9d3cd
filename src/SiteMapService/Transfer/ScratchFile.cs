namespace SiteMapService.Transfer;

internal static class ScratchFile
{
    /// <summary>A temporary file that only this user can read, and that is gone once it is closed.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            64 * 1024,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );
        if (!OperatingSystem.IsWindows())
        {
            // Without a name, it is gone even if the process is killed.
            File.Delete(path);
        }

        return file;
    }

    /// <summary>Keeps a stream that can be read only once, up to the limit of an import.</summary>
    public static async Task FillAsync(FileStream file, Stream source, CancellationToken cancellation)
    {
        var buffer = new byte[80 * 1024];
        var length = 0L;
        while (await source.ReadAsync(buffer, cancellation) is var read and > 0)
        {
            if ((length += read) > Core.Limits.ImportBytes)
            {
                throw Formats.ImportLimits.TooManyBytes();
            }

            await file.WriteAsync(buffer.AsMemory(0, read), cancellation);
        }

        file.Position = 0;
    }
}
