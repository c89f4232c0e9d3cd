using System.Text;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>There may be millions, so id, name and slug share one UTF-8 array.</summary>
public class Product : Entry, ICatalogEntry
{
    private readonly byte[] _text;
    private readonly ushort _idEnd;
    private readonly ushort _nameEnd;

    /// <param name="text">The product keeps its array.</param>
    /// <param name="categoryId">Share one string among the products of a category.</param>
    /// <param name="details">Share it too where it is equal.</param>
    /// <param name="position">Its position among siblings.</param>
    /// <param name="modified">When it was last changed.</param>
    public Product(ProductText text, string? categoryId, Details details, int position, DateTime modified)
        : base(details, position, modified)
    {
        _text = text.Utf8;
        _idEnd = checked((ushort)text.IdLength);
        _nameEnd = checked((ushort)(text.IdLength + text.NameLength));
        ParentId = categoryId;
    }

    public ReadOnlySpan<byte> IdUtf8 => _text.AsSpan(0, _idEnd);

    public sealed override ReadOnlySpan<byte> TitleUtf8 => _text.AsSpan(_idEnd, _nameEnd - _idEnd);

    public string Id => Encoding.UTF8.GetString(IdUtf8);

    public string? ParentId { get; }

    public string? StoredSlug => _nameEnd < _text.Length ? Encoding.UTF8.GetString(_text.AsSpan(_nameEnd)) : null;

    public sealed override string Key => ItemKeys.OfProduct(Id);

    public sealed override string Title => Encoding.UTF8.GetString(TitleUtf8);

    internal ProductText Text => new(_text, _idEnd, _nameEnd - _idEnd);

    internal override Entry? NextTranslation => null;

    /// <summary>The categories that list it, its own first; a single null if there is none.</summary>
    internal string?[] CategoryIds
    {
        get
        {
            if (Details.AlsoIn.Length == 0)
            {
                return [ParentId];
            }

            return [.. Details.AlsoIn.Prepend(ParentId).OfType<string>().Distinct()];
        }
    }

    /// <summary>A copy with other text and details, followed by more translations.</summary>
    internal Product With(ProductText text, Details details, Entry? next)
    {
        if (next is null)
        {
            return new Product(text, ParentId, details, Position, Modified);
        }

        return new Chained(this, text, details, next);
    }

    internal bool HasId(string id) => Ascii.IsValid(id) ? Ascii.Equals(IdUtf8, id) : Id == id;

    /// <summary>A class of its own, so that a product without translations has no field for them.</summary>
    private sealed class Chained(Product like, ProductText text, Details details, Entry next)
        : Product(text, like.ParentId, details, like.Position, like.Modified)
    {
        internal override Entry NextTranslation => next;
    }
}

/// <summary>A product's id, name and stored slug, one after the other. The lengths are in bytes.</summary>
public readonly record struct ProductText(byte[] Utf8, int IdLength, int NameLength)
{
    public static ProductText Of(string id, string name, string? slug) =>
        new(Encoding.UTF8.GetBytes(id + name + slug), Encoding.UTF8.GetByteCount(id), Encoding.UTF8.GetByteCount(name));
}
