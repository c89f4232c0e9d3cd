using SiteMapService.Core.Documents;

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

    /// <summary>Whether a menu might skip one of them. For a mount that depends on its target.</summary>
    public bool MayBeSkipped { get; } =
        runs.Any(run => run.Traits.Any(traits => traits.SkipIn.Length > 0 || traits.Kind == ItemKind.Mount));

    public bool HasLinks { get; } = runs.Any(run => run.Traits.Any(traits => traits.Kind == ItemKind.Link));

    /// <summary>Where the entry is, or would go.</summary>
    public (int Run, int Index) Locate(Entry entry) => Locate(Runs, entry);

    /// <param name="added">The list is changed.</param>
    /// <param name="removed">Entries that are among these.</param>
    /// <param name="newOrder">The parent's order from now on.</param>
    public Siblings With(List<Entry> added, List<Entry> removed, SiblingOrder newOrder)
    {
        var isSortingQuicker = added.Count + removed.Count > Runs.Length * 4;
        if (newOrder != Order || isSortingQuicker)
        {
            var gone = removed.ToHashSet();
            added.AddRange(Runs.SelectMany(run => run.Entries).Where(entry => !gone.Contains(entry)));
            added.Sort(newOrder);
            return new Siblings(ParentKey, newOrder, [.. added.Chunk(RunLength).Select(entries => new Run(entries))]);
        }

        var runs = removed.Aggregate(Runs, Remove);
        return new Siblings(ParentKey, Order, added.Aggregate(runs, Insert));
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

    private Run[] Remove(Run[] runs, Entry entry)
    {
        var (run, index) = Locate(runs, entry);
        var entries = runs[run].Entries;
        return Replace(runs, run, [.. entries.AsSpan(0, index), .. entries.AsSpan(index + 1)]);
    }

    private Run[] Insert(Run[] runs, Entry entry)
    {
        if (runs.Length == 0)
        {
            return [new Run([entry])];
        }

        var (run, index) = Locate(runs, entry);
        var entries = runs[run].Entries;
        return Replace(runs, run, [.. entries.AsSpan(0, index), entry, .. entries.AsSpan(index)]);
    }

    private (int Run, int Index) Locate(Run[] runs, Entry entry)
    {
        var low = 0;
        var high = runs.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Order.Compare(runs[middle].Entries[^1], entry) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        var index = Array.BinarySearch(runs[low].Entries, entry, Order);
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
