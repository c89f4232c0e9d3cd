using System.Text;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>There may be millions, so id, name and slug share one UTF-8 array.</summary>
public sealed class Product : Entry, ICatalogEntry
{
    private readonly byte[] _text;
    private readonly ushort _idEnd;
    private readonly ushort _nameEnd;

    /// <param name="text">Id, name and stored slug, one after the other. The product keeps the array.</param>
    /// <param name="idLength">Bytes of the id.</param>
    /// <param name="nameLength">Bytes of the name.</param>
    /// <param name="categoryId">Share one string among the products of a category.</param>
    /// <param name="details">Share it too where it is equal.</param>
    /// <param name="position">Its position among siblings.</param>
    /// <param name="modified">When it was last changed.</param>
    public Product(
        byte[] text,
        int idLength,
        int nameLength,
        string? categoryId,
        Details details,
        int position,
        DateTime modified
    )
        : base(details, position, modified)
    {
        _text = text;
        _idEnd = checked((ushort)idLength);
        _nameEnd = checked((ushort)(idLength + nameLength));
        ParentId = categoryId;
    }

    public Product(ProductDocument product, DateTime modified)
        : this(
            Encoding.UTF8.GetBytes(product.Id + product.Name + product.Slug),
            Encoding.UTF8.GetByteCount(product.Id!),
            Encoding.UTF8.GetByteCount(product.Name!),
            product.CategoryId,
            Details.Of(product, ItemKind.Product),
            product.Position ?? 0,
            modified
        ) { }

    public ReadOnlySpan<byte> IdUtf8 => _text.AsSpan(0, _idEnd);

    public override ReadOnlySpan<byte> TitleUtf8 => _text.AsSpan(_idEnd, _nameEnd - _idEnd);

    public string Id => Encoding.UTF8.GetString(IdUtf8);

    public string? ParentId { get; }

    public string Slug =>
        _nameEnd < _text.Length
            ? Encoding.UTF8.GetString(_text.AsSpan(_nameEnd))
            : ICatalogEntry.SlugOf(null, Title, Id);

    public override string Key => ItemKeys.OfProduct(Id);

    public override string Title => Encoding.UTF8.GetString(TitleUtf8);

    /// <summary>The categories that list it, its own first; a single null if there is none.</summary>
    internal string?[] CategoryIds =>
        Details.AlsoIn.Length == 0 ? [ParentId] : [.. Details.AlsoIn.Prepend(ParentId).OfType<string>().Distinct()];

    internal bool HasId(string id) => Ascii.IsValid(id) ? Ascii.Equals(IdUtf8, id) : Id == id;
}
