using System.Numerics;
using System.Runtime.InteropServices;

namespace SiteMapService.Core.Collections;

/// <summary>
/// An immutable map from a hash to the items filed under it, at about 20 bytes an item. It stores no keys: callers
/// check what they find. A change copies one bucket and two short arrays, and shares the rest.
/// </summary>
internal sealed class HashIndex<T>
    where T : class
{
    public static readonly HashIndex<T> Empty = Build([]);

    private const int PageBits = 8;
    private const int PageMask = (1 << PageBits) - 1;

    /// <summary>Two cache lines. In a large index, waiting for memory is all that a lookup costs.</summary>
    private const int BucketSize = 8;

    private readonly Slot[][][] _pages;
    private readonly int _bucketCount;

    private HashIndex(Slot[][][] pages, int bucketCount, int count)
    {
        _pages = pages;
        _bucketCount = bucketCount;
        Count = count;
    }

    public int Count { get; }

    public long EstimatedBytes => Count * 20L;

    public IEnumerable<T> All => Slots.Select(slot => slot.Item);

    private IEnumerable<Slot> Slots => _pages.SelectMany(page => page).SelectMany(bucket => bucket);

    public Matches this[int hash]
    {
        get
        {
            var number = hash & (_bucketCount - 1);
            return new Matches(_pages[number >> PageBits][number & PageMask], hash);
        }
    }

    /// <summary>Adds all that is filed under the hash to the list.</summary>
    public void Offer(int hash, List<T> offers)
    {
        foreach (var item in this[hash])
        {
            offers.Add(item);
        }
    }

    public Editor Edit() => new(this);

    private static HashIndex<T> Build(ReadOnlySpan<Slot> slots)
    {
        var bucketCount = (int)BitOperations.RoundUpToPowerOf2((uint)(slots.Length / BucketSize + 1));
        var room = new int[bucketCount];
        foreach (var slot in slots)
        {
            room[slot.Hash & (bucketCount - 1)]++;
        }

        var buckets = Array.ConvertAll(room, size => new Slot[size]);
        foreach (var slot in slots)
        {
            var number = slot.Hash & (bucketCount - 1);
            room[number]--;
            buckets[number][room[number]] = slot;
        }

        return new HashIndex<T>([.. buckets.Chunk(1 << PageBits)], bucketCount, slots.Length);
    }

    public readonly record struct Slot(int Hash, T Item);

    public struct Matches(Slot[] bucket, int hash)
    {
        private int _next;

        public readonly T Current => bucket[_next - 1].Item;

        public readonly int Count
        {
            get
            {
                var count = 0;
                foreach (var _ in this)
                {
                    count++;
                }

                return count;
            }
        }

        public readonly Matches GetEnumerator() => this;

        public bool MoveNext()
        {
            while (_next < bucket.Length)
            {
                if (bucket[_next++].Hash == hash)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Collects changes and makes the next index. Removals apply to what the old index holds.</summary>
    public sealed class Editor(HashIndex<T> old)
    {
        private readonly List<Slot> _added = [];
        private readonly HashSet<Slot> _removed = [];

        public void Reserve(int count) => _added.EnsureCapacity(count);

        public void Add(int hash, T item) => _added.Add(new Slot(hash, item));

        public void Remove(int hash, T item) => _removed.Add(new Slot(hash, item));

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
            if (_added.Count + _removed.Count == 0)
            {
                return old;
            }

            var stillFits = old.Count + _added.Count <= old._bucketCount * BucketSize * 2;
            if (stillFits)
            {
                return Patch();
            }

            _added.AddRange(old.Slots.Where(IsKept));
            return Build(CollectionsMarshal.AsSpan(_added));
        }

        private HashIndex<T> Patch()
        {
            var mask = old._bucketCount - 1;
            var added = _added.ToLookup(slot => slot.Hash & mask);
            var changedBuckets = added.Select(group => group.Key).Union(_removed.Select(slot => slot.Hash & mask));
            var pages = (Slot[][][])old._pages.Clone();
            var count = old.Count;
            foreach (var number in changedBuckets)
            {
                ref var page = ref pages[number >> PageBits];
                var isShared = page == old._pages[number >> PageBits];
                if (isShared)
                {
                    page = (Slot[][])page.Clone();
                }

                ref var bucket = ref page[number & PageMask];
                count -= bucket.Length;
                bucket = [.. bucket.Where(IsKept), .. added[number]];
                count += bucket.Length;
            }

            return new HashIndex<T>(pages, old._bucketCount, count);
        }

        private bool IsKept(Slot slot) => !_removed.Contains(slot);
    }
}
