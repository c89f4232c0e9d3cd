using Npgsql;

namespace SiteMapService.Postgres.Model;

/// <summary>PostgreSQL's times reach further than .NET's, so they are read as the nearest that .NET has.</summary>
internal static class StoredTimes
{
    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly long Earliest = (DateTime.MinValue - Epoch).Ticks / TimeSpan.TicksPerMicrosecond;
    private static readonly long Latest = (DateTime.MaxValue - Epoch).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <param name="row">The row.</param>
    /// <param name="ordinal">A column of the type <c>timestamptz</c> that is not NULL.</param>
    /// <param name="isFar">Set if the time is finite and yet had to be moved.</param>
    public static DateTime Read(NpgsqlDataReader row, int ordinal, ref bool isFar)
    {
        var microseconds = row.GetInt64(ordinal);
        var nearest = Math.Clamp(microseconds, Earliest, Latest);
        var isInfinite = microseconds is long.MinValue or long.MaxValue;
        isFar |= nearest != microseconds && !isInfinite;
        return Epoch.AddTicks(nearest * TimeSpan.TicksPerMicrosecond);
    }

    /// <summary>SQL for the nearest time as RFC 3339 text, whatever the session's time zone is.</summary>
    public static string TextSql(string time)
    {
        var nearest = $"least(greatest({time} AT TIME ZONE 'UTC', '0001-01-01'), '9999-12-31 23:59:59.999999')";
        return $"CASE WHEN {time} IS NOT NULL THEN to_char({nearest}, 'YYYY-MM-DD\"T\"HH24:MI:SS.US\"Z\"') END";
    }
}
