using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Search;

/// <summary>
/// Entries of one run that follow each other in tree order. Only the last may have children, or be a mount.
/// </summary>
/// <param name="Parent">The entry above them.</param>
/// <param name="Slot">The run's number in the index: its group, and its bit there.</param>
/// <param name="Start">The index of the first in the run.</param>
/// <param name="End">The index after the last.</param>
/// <param name="EndsInMount">
/// A mount's title and children are another site's, so the index knows nothing of them.
/// </param>
internal readonly record struct Section(Entry Parent, int Slot, short Start, short End, bool EndsInMount);

/// <summary>
/// Tells a search which runs of one edition it need not look at. Versions share nearly all their runs, so the next
/// version's index takes over nearly all the groups of this one.
/// </summary>
internal sealed class TitleIndex
{
    private const int BytesOfASection = 24;

    /// <param name="edition">It may be seen by anyone: the search checks each hit.</param>
    /// <param name="earlier">The index of any earlier version.</param>
    public TitleIndex(Edition edition, TitleIndex? earlier)
    {
        var parts = new List<(Entry Parent, Entry[] Run, int Start, int End)>();
        if (edition.Root is { } root)
        {
            CollectBelow(root, edition, parts);
        }

        var runs = parts.Where(part => part.Start == 0).Select(part => part.Run).ToArray();
        Groups = GroupsOf(runs, earlier?.Groups ?? []);

        var slots = new Dictionary<Entry[], int>(runs.Length);
        for (var group = 0; group < Groups.Length; group++)
        {
            foreach (var (bit, run) in Groups[group].Runs.Index())
            {
                slots[run] = group * RunGroup.MostRuns + bit;
            }
        }

        var hasMounts = edition.Entries.Nodes.All.Any(IsMount);
        Sections =
        [
            .. parts.Select(part => new Section(
                part.Parent,
                slots[part.Run],
                (short)part.Start,
                (short)part.End,
                hasMounts && IsMount(part.Run[part.End - 1])
            )),
        ];
    }

    public RunGroup[] Groups { get; }

    /// <summary>All below the root, in tree order.</summary>
    public Section[] Sections { get; }

    public long EstimatedBytes => Groups.Sum(group => group.EstimatedBytes) + (long)Sections.Length * BytesOfASection;

    private static bool IsMount(Entry entry) => entry.Traits.Kind == ItemKind.Mount;

    private static void CollectBelow(Entry parent, Edition edition, List<(Entry, Entry[], int, int)> parts)
    {
        foreach (var run in edition.ChildrenOf(parent)?.Runs ?? [])
        {
            var start = 0;
            var areAllProducts = Array.TrueForAll(run.Traits, traits => traits.Kind == ItemKind.Product);
            for (var index = 0; index < run.Entries.Length && !areAllProducts; index++)
            {
                var entry = run.Entries[index];
                if (IsMount(entry) || edition.ChildrenOf(entry) is not null)
                {
                    parts.Add((parent, run.Entries, start, index + 1));
                    start = index + 1;
                    CollectBelow(entry, edition, parts);
                }
            }

            if (start < run.Entries.Length)
            {
                parts.Add((parent, run.Entries, start, run.Entries.Length));
            }
        }
    }

    /// <summary>A group is kept while more than half of its bits are for runs that still exist.</summary>
    private static RunGroup[] GroupsOf(Entry[][] runs, RunGroup[] earlier)
    {
        var ungrouped = runs.ToHashSet();
        var kept = Array.FindAll(earlier, group => group.Runs.Count(ungrouped.Contains) > RunGroup.MostRuns / 2);
        ungrouped.ExceptWith(kept.SelectMany(group => group.Runs));

        var added = runs.Where(ungrouped.Contains).Chunk(RunGroup.MostRuns).Select(chunk => new RunGroup(chunk));
        return [.. kept, .. added];
    }
}
