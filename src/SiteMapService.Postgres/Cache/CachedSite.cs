using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Feed;

namespace SiteMapService.Postgres.Cache;

/// <summary>The live state of one site in one instance.</summary>
public sealed class CachedSite
{
    private volatile SiteTree? _tree;
    private long _lastRead = Environment.TickCount64;

    internal CachedSite(string name, Func<CachedSite, Task> refresh)
    {
        Name = name;
        Refresher = new Coalescer(() => refresh(this));
    }

    public string Name { get; }

    /// <summary>Null until the first build ends.</summary>
    public SiteTree? Tree
    {
        get => _tree;
        internal set => _tree = value;
    }

    /// <summary>When the tree was last built from all its rows.</summary>
    public DateTimeOffset BuiltAt { get; internal set; }

    /// <summary>The last attempt to catch up failed.</summary>
    public bool IsBehind { get; internal set; }

    internal Coalescer Refresher { get; }

    internal long LastRead => _lastRead;

    internal CachedSite MarkRead()
    {
        // Writing on every read would make the cores fight over this cache line.
        var now = Environment.TickCount64;
        if (now != _lastRead)
        {
            _lastRead = now;
        }

        return this;
    }

    /// <param name="loaded">Null if the site is gone.</param>
    internal void Take(LoadedTree? loaded)
    {
        if (loaded is { WasBuilt: true })
        {
            BuiltAt = DateTimeOffset.UtcNow;
        }

        Tree = loaded?.Tree;
        IsBehind = false;
    }
}
