using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>All that decides whether an entry is listed. Most entries share theirs, so whole runs can be judged at once.</summary>
public sealed record Traits(ItemKind Kind, string[] Roles, string[] HiddenIn, bool IsPattern = false)
{
    public bool Equals(Traits? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Kind == other.Kind
            && IsPattern == other.IsPattern
            && Roles.SequenceEqual(other.Roles)
            && HiddenIn.SequenceEqual(other.HiddenIn)
        );

    public override int GetHashCode() =>
        HashCode.Combine(Kind, Roles.Length, Roles.LastOrDefault(), HiddenIn.LastOrDefault());

    public bool IsHiddenIn(string? menu)
    {
        foreach (var name in HiddenIn)
        {
            if (name == "*" || name.Equals(menu, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>An entry's seldom-used fields, kept apart so that a plain product does not pay for them.</summary>
public sealed record Details(Traits Traits)
{
    public static readonly Details PlainProduct = new(new Traits(ItemKind.Product, [], []));

    private static readonly Details PlainCategory = new(new Traits(ItemKind.Category, [], []));

    public string? Url { get; init; }

    public string? Description { get; init; }

    public KeyValuePair<string, string>[] Attributes { get; init; } = [];

    public string[] AlsoIn { get; init; } = [];

    public static Details Of(ItemDocument item, ItemKind kind, bool isPattern = false) =>
        item is CategoryDocument { Url: null, Description: null, Roles: null, HiddenIn: null, Attributes: null }
            ? PlainCategory
            : new(new Traits(kind, [.. item.Roles ?? []], [.. item.HiddenIn ?? []], isPattern))
            {
                Url = string.IsNullOrWhiteSpace(item.Url) ? null : item.Url,
                Description = item.Description is "" ? null : item.Description,
                Attributes =
                [
                    .. item.Attributes?.OrderBy(pair => pair.Key, StringComparer.Ordinal).AsEnumerable() ?? [],
                ],
                AlsoIn = [.. (item as ProductDocument)?.AlsoIn ?? []],
            };
}
