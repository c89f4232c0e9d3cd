using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>A node of a nested file, as names and texts. A format rewrites its own names into our fields.</summary>
/// <param name="Depth">0 for a top node.</param>
internal sealed record RawNode(int Depth, FileLine FileLine, List<KeyValuePair<string, string>> Values)
{
    /// <summary>It comes from our own export, so its values are exact and complete.</summary>
    public bool IsExact { get; init; }

    /// <summary>Names are fields if exports of this version have them, and else attributes.</summary>
    public int FieldVersion { get; init; } = 1;

    /// <summary>The role that stands for its state, unless it is published.</summary>
    public string? State { get; init; }

    public Hints Hints { get; init; }

    /// <summary>It must have no URL, even as the root, which otherwise keeps the one that it has.</summary>
    public bool HasNoUrl { get; set; }

    /// <summary>Further URLs that reached the same page.</summary>
    public List<string> OtherUrls { get; } = [];

    public Dictionary<TranslatedField, string> Translations { get; } = [];

    /// <summary>The trimmed value, in any letter case of the name; null if it is blank.</summary>
    public string? this[string name]
    {
        get => Values.Find(each => IsNamed(each, name)).Value?.Trim() is { Length: > 0 } value ? value : null;
        set
        {
            Values.RemoveAll(each => IsNamed(each, name));
            if (value is not null)
            {
                Values.Add(new(name, value));
            }
        }
    }

    public bool Has(string name) => Values.Exists(each => IsNamed(each, name));

    public string? Take(string name)
    {
        var value = this[name];
        this[name] = null;
        return value;
    }

    public bool TakeIf(string name, string word) => word.Equals(Take(name), StringComparison.OrdinalIgnoreCase);

    private static bool IsNamed(KeyValuePair<string, string> value, string name) =>
        value.Key.Equals(name, StringComparison.OrdinalIgnoreCase);
}
