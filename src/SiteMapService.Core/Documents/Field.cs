using System.Text.Json;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>
/// One field of nodes, categories or products. Its values are those of its <see cref="Kind"/>, and null where it is
/// empty or false.
/// </summary>
public abstract class Field(int index, string name, ValueKind kind)
{
    /// <summary>Its place in <see cref="Fields.All"/>.</summary>
    public int Index => index;

    /// <summary>As in JSON.</summary>
    public string Name => name;

    public string Column { get; } = JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    public ValueKind Kind => kind;

    public required Headers Headers { get; init; }

    /// <summary>The <c>formatVersion</c> of the first exports that had it.</summary>
    public required int Since { get; init; }

    /// <summary>Whether a column of a linked source can fill it.</summary>
    public required bool IsLinkable { get; init; }

    public static FieldSet operator |(Field left, Field right) => (FieldSet)left | right;

    public abstract bool IsOf(ItemDocument item);

    public abstract object? Get(ItemDocument item);

    /// <summary>The value as it is stored: trimmed, sorted and so on.</summary>
    public abstract object? GetTidy(ItemDocument item);

    /// <exception cref="FormatException">The value is no word or JSON of this field.</exception>
    public abstract ItemDocument Set(ItemDocument item, object? value);

    public abstract void Check(ItemDocument item, UrlPolicy urls, FaultList faults);

    public override string ToString() => name;
}

/// <summary>Adds a fault if the field may not have the value.</summary>
internal delegate void Rule<in T>(string field, T value, UrlPolicy urls, FaultList faults);

internal sealed class Field<TItem, T>(
    int index,
    string name,
    FieldType<T> type,
    Func<TItem, T> get,
    Func<TItem, T, ItemDocument> set,
    Rule<T>? rule
) : Field(index, name, type.Kind)
    where TItem : ItemDocument
{
    public override bool IsOf(ItemDocument item) => item is TItem;

    public override object? Get(ItemDocument item)
    {
        var value = get((TItem)item);
        return value is null ? null : type.ToValue(value);
    }

    public override object? GetTidy(ItemDocument item)
    {
        var value = get((TItem)item);
        return value is null ? null : type.ToValue(type.Tidy(value));
    }

    public override ItemDocument Set(ItemDocument item, object? value) =>
        set((TItem)item, value is null ? default! : type.FromValue(value));

    public override void Check(ItemDocument item, UrlPolicy urls, FaultList faults) =>
        rule?.Invoke(Name, get((TItem)item), urls, faults);
}

/// <summary>
/// The usual headers of a field's column in other people's tables: lower-case letters and digits, between spaces, the
/// likeliest first.
/// </summary>
public sealed record Headers(string OfAll = "")
{
    public string OfNodes { get; init; } = "";

    public string OfCategories { get; init; } = "";

    public string OfProducts { get; init; } = "";

    public string[] In(ItemTable collection)
    {
        var own = collection.Empty switch
        {
            NodeDocument => OfNodes,
            CategoryDocument => OfCategories,
            _ => OfProducts,
        };
        return $"{OfAll} {own}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
