namespace SiteMapService.Tests.Reads;

/// <summary>The plain model of old URLs: it is shown every item's URL after each edit, and remembers who had which.</summary>
internal sealed class UrlMemory
{
    private readonly Dictionary<string, Dictionary<Holder, int>> _lastHeld = [];
    private readonly Dictionary<Holder, string> _lastUrl = [];
    private Dictionary<Holder, string> _now = [];
    private int _step;

    public IEnumerable<string> EverServed => _lastHeld.Keys;

    public void Remember(Dictionary<Holder, string> urls)
    {
        _now = urls;
        _step++;
        foreach (var (holder, url) in urls)
        {
            _lastHeld.TryAdd(url, []);
            _lastHeld[url][holder] = _step;
            _lastUrl[holder] = url;
        }
    }

    /// <returns><c>200</c>, <c>404</c> or a location. There are several where items lost a shared URL together.</returns>
    public HashSet<string> Answers(string url) => _now.ContainsValue(url) ? ["200"] : Destinations(url, []);

    private HashSet<string> Destinations(string url, HashSet<string> followed)
    {
        var holders = _lastHeld.GetValueOrDefault(url) ?? [];
        var living = holders.Where(held => UrlOf(held.Key) is not null).ToArray();
        if (living.Length > 0)
        {
            var last = living.Max(held => held.Value);
            return [.. living.Where(held => held.Value == last).Select(held => UrlOf(held.Key)!)];
        }

        foreach (
            var together in holders.GroupBy(held => held.Value, held => held.Key).OrderByDescending(group => group.Key)
        )
        {
            var onward = together.Where(holder => _lastUrl[holder] != url && !followed.Contains(holder.Key));
            var found = onward
                .SelectMany(holder => Follow(holder, followed))
                .Where(answer => answer != "404")
                .ToHashSet();
            if (found.Count > 0)
            {
                return found;
            }
        }

        return ["404"];
    }

    private HashSet<string> Follow(Holder deleted, HashSet<string> followed)
    {
        var last = _lastUrl[deleted];
        return _now.ContainsValue(last) ? [last] : Destinations(last, [.. followed, deleted.Key]);
    }

    /// <summary>The URLs of a language that the site no longer has lead to the default one.</summary>
    private string? UrlOf(Holder holder) =>
        _now.GetValueOrDefault(holder) ?? _now.GetValueOrDefault(holder with { Language = "en" });

    internal sealed record Holder(string Key, string Language);
}
