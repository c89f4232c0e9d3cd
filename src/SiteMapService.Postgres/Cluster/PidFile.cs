using System.Diagnostics;
using System.Globalization;

namespace SiteMapService.Postgres.Cluster;

/// <summary>postmaster.pid, in which a server says which process it is, on which port, and in which state.</summary>
internal sealed class PidFile(string dataFolder)
{
    private const int PortLine = 3;
    private const int StateLine = 7;

    private readonly string _path = Path.Combine(dataFolder, "postmaster.pid");

    /// <summary>Waits for a server that is starting or stopping.</summary>
    /// <returns>Null if none runs.</returns>
    public int? PortOfRunningServer()
    {
        while (ReadLines() is { } lines)
        {
            if (!int.TryParse(lines.FirstOrDefault(), out var pid) || !IsOurServer(pid))
            {
                MarkAsStale(lines);
                return null;
            }

            if (lines.Length > StateLine && lines[StateLine].StartsWith("ready", StringComparison.Ordinal))
            {
                return int.Parse(lines[PortLine], CultureInfo.InvariantCulture);
            }

            Thread.Sleep(100);
        }

        return null;
    }

    /// <summary>
    /// PostgreSQL takes a stale file for a live one if another process or a zombie has its id, so the id is replaced.
    /// The other lines stay, as they lead it to the shared memory of sessions that are still alive.
    /// </summary>
    private void MarkAsStale(string[] lines) =>
        File.WriteAllLines(_path, [int.MaxValue.ToString(CultureInfo.InvariantCulture), .. lines.Skip(1)]);

    private string[]? ReadLines()
    {
        try
        {
            return File.ReadAllLines(_path);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private bool IsOurServer(int pid)
    {
        try
        {
            using var process = Process.GetProcessById(pid);
            if (!process.ProcessName.StartsWith("postgres", StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }

            if (!OperatingSystem.IsLinux())
            {
                return true;
            }

            var isZombie = File.ReadAllText($"/proc/{pid}/cmdline") == "";
            return !isZombie && WorksInOurFolder(pid);
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
        catch (Exception error) when (error is ArgumentException or IOException or InvalidOperationException)
        {
            return false;
        }
    }

    /// <summary>The first three lines are the process, its data folder and its start time.</summary>
    private bool WorksInOurFolder(int pid)
    {
        var its = File.ReadLines($"/proc/{pid}/cwd/postmaster.pid").Take(3);
        return its.SequenceEqual(File.ReadLines(_path).Take(3));
    }
}
