using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace SiteMapService.Core.Collections;

/// <summary>Keeps values until they fill a number of bytes, and no more after that. Any thread may use it.</summary>
public sealed class BoundedCache<TKey, TValue>(long mostBytes, IEqualityComparer<TKey>? comparer = null)
    where TKey : notnull
{
    private const int BytesOfAnEntry = 80;

    private readonly ConcurrentDictionary<TKey, TValue> _values = new(comparer);
    private long _bytes;
    private volatile bool _isFull;

    public long Bytes => Interlocked.Read(ref _bytes);

    /// <summary>Whether a value has been turned away.</summary>
    public bool IsFull => _isFull;

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value) => _values.TryGetValue(key, out value);

    /// <returns>False if there is no room, or the key has a value already.</returns>
    public bool TryAdd(TKey key, TValue value, long bytes)
    {
        var size = bytes + BytesOfAnEntry;
        var fits = Interlocked.Add(ref _bytes, size) <= mostBytes;
        if (fits && _values.TryAdd(key, value))
        {
            return true;
        }

        Interlocked.Add(ref _bytes, -size);
        _isFull |= !fits;
        return false;
    }
}
