using System.Runtime.CompilerServices;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>Steps through the children that a listing shows. Runs that are listed wholly or not at all are never looked into.</summary>
internal struct ChildCursor(Place parent, Listing listing)
{
    private readonly Siblings.Run[] _runs =
        parent.Level < parent.Scope.DeepestLevel ? parent.Scope.Tree.ChildrenOf(parent.Entry)?.Runs ?? [] : [];
    private int _run = -1;
    private int _index;
    private int _step = 1;
    private Entry[] _entries = [];
    private bool _listsWholeRun;

    /// <summary>How many entries the current run has left, listed or not.</summary>
    public readonly int LeftInRun => _entries.Length - _index;

    /// <summary>The listed sibling after the place, or before it for a step of -1.</summary>
    public static Place? Beside(Place place, Listing listing, int step)
    {
        if (place.Parent is not { } parent)
        {
            return null;
        }

        var cursor = new ChildCursor(parent, listing) { _step = step };
        (cursor._run, cursor._index) = parent.Scope.Tree.ChildrenOf(parent.Entry)!.Locate(place.Slot);
        cursor._entries = cursor._runs[cursor._run].Entries;
        cursor._index += step;
        return cursor.Next();
    }

    public Place? Next()
    {
        while ((uint)_index < (uint)_entries.Length || EnterNextRun())
        {
            var entry = _entries[_index];
            _index += _step;
            if (_listsWholeRun)
            {
                return new Place(entry, parent.Scope, parent);
            }

            if (parent.Scope.Child(parent, entry) is { } place && listing.Lists(place))
            {
                return place;
            }
        }

        return null;
    }

    /// <summary><see cref="Next"/>, for a caller that will go through all the children.</summary>
    public Place? NextOfAll()
    {
        var run = _run;
        var place = Next();
        _ = Prefetch(run == _run ? 0 : LeftInRun);
        return place;
    }

    /// <summary>
    /// Reads a little of each of the next children. They lie all over memory, and in so short a loop the processor
    /// fetches many at once instead of waiting for one after the other.
    /// </summary>
    /// <returns>A number of no meaning, which keeps the reads from being compiled away.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly int Prefetch(int count)
    {
        var sum = 0;
        foreach (var entry in _entries.AsSpan(_index, count))
        {
            sum += entry is Product product && product.TitleUtf8 is [.., var last] ? last : 0;
        }

        return sum;
    }

    public bool FindsAny() => EnterNextRun() && (_listsWholeRun || Next() is not null);

    public void Skip(int count)
    {
        while (count > 0 && (_index < _entries.Length || EnterNextRun()))
        {
            var skipped = _listsWholeRun ? Math.Min(count, _entries.Length - _index) : 0;
            _index += skipped;
            count -=
                skipped > 0 ? skipped
                : Next() is null ? count
                : 1;
        }
    }

    /// <summary>Counts the listed children: all of them, or those before one.</summary>
    public int Count(Place? until = null)
    {
        var (lastRun, end) = until is null
            ? (_runs.Length, 0)
            : parent.Scope.Tree.ChildrenOf(parent.Entry)!.Locate(until.Slot);
        var count = 0;
        while (EnterNextRun() && _run <= lastRun)
        {
            foreach (var entry in _listsWholeRun ? [] : _entries.AsSpan(0, _run == lastRun ? end : _entries.Length))
            {
                count += parent.Scope.Child(parent, entry) is { } place && listing.Lists(place) ? 1 : 0;
            }

            count +=
                !_listsWholeRun ? 0
                : _run == lastRun ? end
                : _entries.Length;
        }

        return count;
    }

    private bool EnterNextRun()
    {
        for (_run += _step; (uint)_run < (uint)_runs.Length; _run += _step)
        {
            var (some, all) = (false, true);
            foreach (var traits in _runs[_run].Traits)
            {
                var listed = listing.ListsAll(traits, parent);
                some |= listed != false;
                all &= listed == true;
            }

            if (some)
            {
                (_entries, _listsWholeRun) = (_runs[_run].Entries, all);
                _index = _step > 0 ? 0 : _entries.Length - 1;
                return true;
            }
        }

        return false;
    }
}
