namespace SiteMapService.Client.Transport;

/// <summary>A parsed reply, with what is needed to ask whether it still holds.</summary>
internal sealed class CachedReply(
    object? value,
    string? tag,
    long bodyBytes,
    DateTimeOffset confirmedAt,
    TimeSpan freshFor
)
{
    public object? Value { get; } = value;

    public string? Tag { get; } = tag;

    public long BodyBytes { get; } = bodyBytes;

    public DateTimeOffset ConfirmedAt { get; } = confirmedAt;

    public long? Version { get; set; }

    public string? Language { get; set; }

    /// <summary>The service said that it may be behind its database.</summary>
    public bool IsBehind { get; set; }

    public bool IsFreshAt(DateTimeOffset now) => now >= ConfirmedAt && now - ConfirmedAt < freshFor;
}

/// <summary>
/// Replies within a budget of memory; the one unused for longest goes first. SiteMapService.SystemWeb compiles this
/// file too. MemoryCache would turn away new entries when full, and could then keep a reply that a newer one has to
/// replace.
/// </summary>
internal sealed class ReplyCache(long budget)
{
    public const long StandardBytes = 32 * 1024 * 1024;

    public static readonly TimeSpan StandardMaxStale = TimeSpan.FromDays(1);

    private const int BytesOfBookkeeping = 300;

    private readonly Dictionary<string, LinkedListNode<(string Key, CachedReply Reply)>> _entries = [];
    private readonly LinkedList<(string Key, CachedReply Reply)> _byLastUse = new();
    private long _used;

    public CachedReply? Find(string key)
    {
        lock (_entries)
        {
            if (!_entries.TryGetValue(key, out var entry))
            {
                return null;
            }

            _byLastUse.Remove(entry);
            _byLastUse.AddLast(entry);
            return entry.Value.Reply;
        }
    }

    /// <summary>Replaces what is kept under the key; null just removes it.</summary>
    public void Set(string key, CachedReply? reply)
    {
        lock (_entries)
        {
            if (_entries.TryGetValue(key, out var old))
            {
                Remove(old);
            }

            if (reply is null || SizeOf(key, reply) > budget)
            {
                return;
            }

            _entries[key] = _byLastUse.AddLast((key, reply));
            _used += SizeOf(key, reply);
            while (_used > budget)
            {
                Remove(_byLastUse.First!);
            }
        }
    }

    /// <summary>Text takes two bytes a character in memory, and objects have headers.</summary>
    private static long SizeOf(string key, CachedReply reply) =>
        (2L * key.Length) + (3 * reply.BodyBytes) + BytesOfBookkeeping;

    private void Remove(LinkedListNode<(string Key, CachedReply Reply)> entry)
    {
        _byLastUse.Remove(entry);
        _entries.Remove(entry.Value.Key);
        _used -= SizeOf(entry.Value.Key, entry.Value.Reply);
    }
}
