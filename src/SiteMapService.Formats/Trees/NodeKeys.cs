using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>Hands out the keys of one import: the file's own, else from the URL, else from parent and title.</summary>
internal sealed class NodeKeys(ImportReport report)
{
    private readonly HashSet<ulong> _taken = [];
    private readonly Dictionary<ulong, int> _repeats = [];

    /// <summary>A key that cannot be stored becomes one that can, the same wherever it is mentioned.</summary>
    public static string Storable(string key)
    {
        var isTooLong = key.Length > 2 * Limits.IdLength || key.EnumerateRunes().Count() > Limits.IdLength;
        var isReserved = key is ItemKeys.Uncategorized or "." or ".." || key.AsSpan().ContainsAny(':', '/');
        return isTooLong || isReserved ? DerivedNames.Hashed(key, key) : key;
    }

    /// <summary>Keeps derived keys clear of one that the file gives.</summary>
    public void Reserve(string key) => _taken.Add(DerivedNames.Hash(key));

    public string For(NodeDocument node, FileLine place)
    {
        if (node.Key is { } own)
        {
            var key = own == ItemKeys.Root ? DerivedNames.Hashed(own, own) : Storable(own);
            if (key != own)
            {
                report.Warn(
                    WarningCodes.KeyChanged,
                    place,
                    $"The key {Quote.Value(own)} cannot be stored here, and became '{key}'."
                );
            }

            return key;
        }

        if (node.Url is not null)
        {
            var ofUrl = DerivedNames.KeyOfUrl(node.Url);
            if (_taken.Add(DerivedNames.Hash(ofUrl)))
            {
                return ofUrl;
            }
        }

        var below = DerivedNames.KeyBelow(node.ParentKey ?? ItemKeys.Root, node.Title ?? "");
        var hash = DerivedNames.Hash(below);
        var unique = below;
        while (!_taken.Add(DerivedNames.Hash(unique)))
        {
            _repeats[hash] = _repeats.GetValueOrDefault(hash, 1) + 1;
            unique = $"{below}_{_repeats[hash]}";
        }

        return unique;
    }
}
