using System.Numerics;
using System.Runtime.InteropServices;

namespace SiteMapService.Core.Collections;

/// <summary>
/// An immutable map from a hash to the items filed under it, at 12 bytes an item. It stores no keys: callers check
/// what they find. A change copies one bucket and two short arrays, and shares the rest.
/// </summary>
internal sealed class HashIndex<T> where T : class
{
    public static readonly HashIndex<T> Empty = new([[new Bucket([], [])]], 1, 0);

    private const int PageBits = 7;
    private const int PageMask = (1 << PageBits) - 1;
    private const int BucketSize = 64;

    private readonly Bucket[][] _pages;
    private readonly int _bucketCount;

    private HashIndex(Bucket[][] pages, int bucketCount, int count) => (_pages, _bucketCount, Count) = (pages, bucketCount, count);

    public int Count { get; }

    public IEnumerable<T> All => _pages.SelectMany(page => page).SelectMany(bucket => bucket.Items);

    public Matches this[int hash]
    {
        get
        {
            var number = hash & (_bucketCount - 1);
            var bucket = _pages[number >> PageBits][number & PageMask];
            return new Matches(bucket.Hashes, bucket.Items, hash);
        }
    }

    public Editor Edit() => new(this);

    private static HashIndex<T> Build(ReadOnlySpan<int> hashes, ReadOnlySpan<T> items)
    {
        var room = new int[BitOperations.RoundUpToPowerOf2((uint)(hashes.Length / BucketSize + 1))];
        foreach (var hash in hashes)
        {
            room[hash & (room.Length - 1)]++;
        }

        var buckets = Array.ConvertAll(room, size => new Bucket(new int[size], new T[size]));
        for (var index = 0; index < hashes.Length; index++)
        {
            var number = hashes[index] & (room.Length - 1);
            var slot = --room[number];
            buckets[number].Hashes[slot] = hashes[index];
            buckets[number].Items[slot] = items[index];
        }

        return new HashIndex<T>([.. buckets.Chunk(1 << PageBits)], room.Length, hashes.Length);
    }

    private readonly record struct Bucket(int[] Hashes, T[] Items);

    public struct Matches(int[] hashes, T[] items, int hash)
    {
        private int _next;

        public readonly T Current => items[_next - 1];

        public readonly int Count => hashes.AsSpan().Count(hash);

        public readonly Matches GetEnumerator() => this;

        public bool MoveNext()
        {
            var distance = hashes.AsSpan(_next).IndexOf(hash);
            _next += distance + 1;
            return distance >= 0;
        }
    }

    /// <summary>Collects changes and makes the next index. Removals apply to what the old index holds.</summary>
    public sealed class Editor(HashIndex<T> old)
    {
        private readonly List<int> _hashes = [];
        private readonly List<T> _items = [];
        private readonly HashSet<(int Hash, T Item)> _removed = [];

        public void Reserve(int count)
        {
            _hashes.EnsureCapacity(count);
            _items.EnsureCapacity(count);
        }

        public void Add(int hash, T item)
        {
            _hashes.Add(hash);
            _items.Add(item);
        }

        public void Remove(int hash, T item) => _removed.Add((hash, item));

        public void Set(int hash, T item, bool present)
        {
            if (present)
            {
                Add(hash, item);
            }
            else
            {
                Remove(hash, item);
            }
        }

        public HashIndex<T> ToIndex()
        {
            if (_items.Count + _removed.Count == 0)
            {
                return old;
            }

            if (old.Count + _items.Count <= old._bucketCount * BucketSize * 2)
            {
                return Patch();
            }

            foreach (var (hash, item) in old._pages.SelectMany(page => page).SelectMany(Kept))
            {
                Add(hash, item);
            }

            return Build(CollectionsMarshal.AsSpan(_hashes), CollectionsMarshal.AsSpan(_items));
        }

        private HashIndex<T> Patch()
        {
            var mask = old._bucketCount - 1;
            var added = _hashes.Zip(_items).ToLookup(pair => pair.First & mask);
            var pages = (Bucket[][])old._pages.Clone();
            var count = old.Count;
            foreach (var number in added.Select(group => group.Key).Union(_removed.Select(pair => pair.Hash & mask)))
            {
                ref var page = ref pages[number >> PageBits];
                page = page == old._pages[number >> PageBits] ? (Bucket[])page.Clone() : page;
                ref var bucket = ref page[number & PageMask];
                var pairs = Kept(bucket).Concat(added[number]).ToArray();
                count += pairs.Length - bucket.Items.Length;
                bucket = new Bucket(Array.ConvertAll(pairs, pair => pair.Item1), Array.ConvertAll(pairs, pair => pair.Item2));
            }

            return new HashIndex<T>(pages, old._bucketCount, count);
        }

        private IEnumerable<(int, T)> Kept(Bucket bucket) => bucket.Hashes.Zip(bucket.Items).Where(pair => !_removed.Contains(pair));
    }
}
