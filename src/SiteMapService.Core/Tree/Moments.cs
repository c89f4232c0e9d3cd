using System.Collections.Immutable;
using SiteMapService.Core.Collections;

namespace SiteMapService.Core.Tree;

/// <summary>The times at which some item of a site appears or disappears.</summary>
internal sealed class Moments(ImmutableSortedSet<DateTimeOffset> times, ImmutableDictionary<DateTimeOffset, int> uses)
{
    public static readonly Moments None = new([], []);

    public int Count => times.Count;

    public DateTimeOffset? After(DateTimeOffset moment)
    {
        var passed = CountPassed(moment);
        return passed < times.Count ? times[passed] : null;
    }

    /// <summary>How many of the times are at or before the moment.</summary>
    public int CountPassed(DateTimeOffset moment)
    {
        var index = times.IndexOf(moment);
        return index < 0 ? ~index : index + 1;
    }

    public Moments With(Difference<Entry> entries)
    {
        if (!entries.Any(entry => entry.Traits.Schedule is not null))
        {
            return this;
        }

        var newTimes = times.ToBuilder();
        var newUses = uses.ToBuilder();
        entries.Apply(
            (entry, present) =>
            {
                Count(entry.Traits.Schedule?.From, present);
                Count(entry.Traits.Schedule?.Until, present);
            }
        );
        return new Moments(newTimes.ToImmutable(), newUses.ToImmutable());

        void Count(DateTimeOffset? time, bool present)
        {
            if (time is not { } moment)
            {
                return;
            }

            var count = newUses.GetValueOrDefault(moment) + (present ? 1 : -1);
            if (count > 0)
            {
                newTimes.Add(moment);
                newUses[moment] = count;
            }
            else
            {
                newTimes.Remove(moment);
                newUses.Remove(moment);
            }
        }
    }
}
