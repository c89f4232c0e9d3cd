namespace SiteMapService.Core.Tree;

/// <summary>
/// The children of one parent: immutable, sorted and cut into runs. A change copies one run, and a reader skips
/// a run whose traits it would not list, so 100,000 siblings cost little more than a hundred.
/// </summary>
internal sealed class Siblings(string parentKey, SiblingOrder order, Siblings.Run[] runs)
{
    private const int RunLength = 256;

    public string ParentKey { get; } = parentKey;

    public SiblingOrder Order { get; } = order;

    /// <summary>None is empty.</summary>
    public Run[] Runs { get; } = runs;

    /// <summary>Where the entry is, or would go.</summary>
    public (int Run, int Index) Locate(Entry entry) => Locate(Runs, entry);

    public Siblings With(List<Entry> added, List<Entry> removed, SiblingOrder newOrder)
    {
        if (newOrder != Order || (added.Count + removed.Count) > Runs.Length * 4)
        {
            var gone = removed.ToHashSet();
            added.AddRange(Runs.SelectMany(run => run.Entries).Where(entry => !gone.Contains(entry)));
            added.Sort(newOrder);
            return new Siblings(ParentKey, newOrder, [.. added.Chunk(RunLength).Select(entries => new Run(entries))]);
        }

        var runs = Runs;
        foreach (var entry in removed)
        {
            var (run, index) = Locate(runs, entry);
            runs = Replace(runs, run, [.. runs[run].Entries.AsSpan(0, index), .. runs[run].Entries.AsSpan(index + 1)]);
        }

        foreach (var entry in added)
        {
            var (run, index) = Locate(runs, entry);
            runs =
                runs.Length == 0
                    ? [new Run([entry])]
                    : Replace(
                        runs,
                        run,
                        [.. runs[run].Entries.AsSpan(0, index), entry, .. runs[run].Entries.AsSpan(index)]
                    );
        }

        return new Siblings(ParentKey, Order, runs);
    }

    private static Run[] Replace(Run[] runs, int at, Entry[] entries)
    {
        Run[] replacement = entries.Length switch
        {
            0 => [],
            < 2 * RunLength => [new Run(entries)],
            _ => [new Run(entries[..RunLength]), new Run(entries[RunLength..])],
        };
        return [.. runs.AsSpan(0, at), .. replacement, .. runs.AsSpan(at + 1)];
    }

    private (int Run, int Index) Locate(Run[] runs, Entry entry)
    {
        var (low, high) = (0, runs.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Order.Compare(runs[middle].Entries[^1], entry) < 0 ? (middle + 1, high) : (low, middle);
        }

        var index = runs.Length == 0 ? 0 : Array.BinarySearch(runs[low].Entries, entry, Order);
        return (low, index < 0 ? ~index : index);
    }

    public readonly struct Run(Entry[] entries)
    {
        private static readonly Traits[] OfPlainProducts = [Details.PlainProduct.Traits];

        public Entry[] Entries { get; } = entries;

        /// <summary>Each that occurs among the entries, once.</summary>
        public Traits[] Traits { get; } = DistinctTraits(entries);

        private static Traits[] DistinctTraits(Entry[] entries)
        {
            var distinct = new List<Traits>(1);
            foreach (var entry in entries)
            {
                if (!distinct.Contains(entry.Traits))
                {
                    distinct.Add(entry.Traits);
                }
            }

            return distinct.SequenceEqual(OfPlainProducts) ? OfPlainProducts : [.. distinct];
        }
    }
}
