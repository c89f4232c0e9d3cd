namespace SiteMapService.Postgres.Model;

/// <summary>PostgreSQL's times reach further than .NET's, so they are read as the nearest that .NET has.</summary>
internal static class StoredTimes
{
    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly long Earliest = (DateTime.MinValue - Epoch).Ticks / TimeSpan.TicksPerMicrosecond;
    private static readonly long Latest = (DateTime.MaxValue - Epoch).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <param name="microseconds">As PostgreSQL counts them, from the year 2000.</param>
    public static DateTime Nearest(long microseconds) =>
        Epoch.AddTicks(Math.Clamp(microseconds, Earliest, Latest) * TimeSpan.TicksPerMicrosecond);

    public static long MicrosecondsOf(DateTime utc) => (utc - Epoch).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <summary>
    /// The SQL condition that a time has to be moved. An infinite one means what it should without a word.
    /// </summary>
    public static string IsFarSql(string time) =>
        $"(isfinite({time}) AND ({time} < '0001-01-01 00:00Z' OR {time} >= '10000-01-01 00:00Z'))";

    /// <summary>SQL for the nearest time as RFC 3339 text, whatever the session's time zone is.</summary>
    public static string TextSql(string time)
    {
        var nearest = $"least(greatest({time} AT TIME ZONE 'UTC', '0001-01-01'), '9999-12-31 23:59:59.999999')";
        return $"CASE WHEN {time} IS NOT NULL THEN to_char({nearest}, 'YYYY-MM-DD\"T\"HH24:MI:SS.US\"Z\"') END";
    }
}
