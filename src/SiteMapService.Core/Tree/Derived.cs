using System.Collections.Concurrent;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>What took a tree to its next version.</summary>
/// <param name="Tree">The next version.</param>
/// <param name="Entries">In the default language.</param>
/// <param name="Redirects">Stored and automatic ones.</param>
public sealed record TreePatch(SiteTree Tree, Difference<Entry> Entries, Difference<RedirectDocument> Redirects);

/// <summary>An index or a cache that is worked out from a tree when it is first needed, and kept with it.</summary>
public interface IDerived
{
    /// <summary>It counts toward the memory budget.</summary>
    long EstimatedBytes { get; }

    /// <returns>What the next version starts with; null to have it worked out again.</returns>
    IDerived? After(TreePatch patch);
}

/// <summary>
/// All that has been derived from one version of a tree. So the tree knows nothing of redirects, menus or renderings,
/// and yet they are patched, counted and dropped with it.
/// </summary>
internal sealed class Derivations
{
    private readonly ConcurrentDictionary<Type, Lazy<IDerived>> _byType = [];

    public long EstimatedBytes => Finished.Sum(derived => derived.EstimatedBytes);

    private IEnumerable<IDerived> Finished =>
        _byType.Select(pair => pair.Value).Where(lazy => lazy.IsValueCreated).Select(lazy => lazy.Value);

    public T Get<T>(SiteTree tree, Func<SiteTree, T> derive)
        where T : IDerived
    {
        if (!_byType.TryGetValue(typeof(T), out var lazy))
        {
            lazy = Start(tree, derive);
        }

        return (T)lazy.Value;
    }

    public void TakeOver(Derivations earlier, TreePatch patch)
    {
        foreach (var derived in earlier.Finished)
        {
            if (derived.After(patch) is { } next)
            {
                // A Lazy that is given its value counts as finished.
                _byType[derived.GetType()] = new Lazy<IDerived>(next);
            }
        }
    }

    private Lazy<IDerived> Start<T>(SiteTree tree, Func<SiteTree, T> derive)
        where T : IDerived => _byType.GetOrAdd(typeof(T), new Lazy<IDerived>(() => derive(tree)));
}
