namespace SiteMapService.Core.Collections;

/// <summary>What leaves a collection and what enters it. A changed item does both.</summary>
public sealed record Difference<T>(IReadOnlyList<T> Removed, IReadOnlyList<T> Added)
{
    /// <summary>From this size on, work is spread over the cores.</summary>
    private const int Many = 20_000;

    public bool IsEmpty => Removed.Count + Added.Count == 0;

    public bool IsLarge => Added.Count > Many;

    public bool Any(Func<T, bool> predicate) => Removed.Any(predicate) || Added.Any(predicate);

    /// <param name="set">Gets each item, and whether it is present from now on. Removals come first.</param>
    public void Apply(Action<T, bool> set)
    {
        foreach (var item in Removed)
        {
            set(item, false);
        }

        foreach (var item in Added)
        {
            set(item, true);
        }
    }
}
