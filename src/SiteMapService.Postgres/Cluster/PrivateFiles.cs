namespace SiteMapService.Postgres.Cluster;

/// <summary>Files and folders that only their owner can read. On Windows the user's profile sees to that.</summary>
public static class PrivateFiles
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateDirectory(string path)
    {
        Directory.CreateDirectory(path);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, ReadWrite | UnixFileMode.UserExecute);
        }
    }

    /// <summary>Writes the whole file or none of it.</summary>
    /// <returns>False if it exists and may not be replaced.</returns>
    public static bool Write(string path, string text, bool replace = true)
    {
        var draft = $"{path}.{Guid.NewGuid():N}";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ReadWrite;
        }

        using (var file = new FileStream(draft, options))
        {
            file.Write(System.Text.Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        try
        {
            File.Move(draft, path, replace);
            return true;
        }
        catch (IOException) when (!replace && File.Exists(path))
        {
            File.Delete(draft);
            return false;
        }
    }
}
