using System.Diagnostics;

namespace SiteMapService.Postgres.Cluster;

/// <summary>Locks between processes. The system releases them when their process dies.</summary>
internal static class FileLocks
{
    public static FileStream Share(string path) => new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);

    /// <returns>Null if another holds or shares it.</returns>
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <returns>Null if it did not come free in that time.</returns>
    public static FileStream? Take(string path, TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < patience)
        {
            if (TryTake(path) is { } taken)
            {
                return taken;
            }

            Thread.Sleep(50);
        }

        return null;
    }
}
