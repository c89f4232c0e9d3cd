using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Keys;

/// <summary>The stored keys, in memory, so that no request asks the database who it is from.</summary>
public sealed class KeyRing(Database database)
{
    private volatile Dictionary<string, ApiKey> _keys = [];
    private SiteVersion _version;

    public ApiKey? Find(string hash) => _keys.GetValueOrDefault(hash);

    /// <summary>Reads the keys anew if they have another version than last time. One call runs at a time.</summary>
    internal async Task FollowAsync(SiteVersion version, CancellationToken cancellation)
    {
        if (version != _version)
        {
            _keys = await new KeyStore(database).LoadAsync(cancellation);
            _version = version;
        }
    }
}
