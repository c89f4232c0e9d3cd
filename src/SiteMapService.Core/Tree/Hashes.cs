using System.Buffers;
using System.Text;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tree;

/// <summary>How the catalogue is filed. Letter case is left out, so that keys and URLs can use one index.</summary>
internal static class Hashes
{
    public static int OfId(string id) =>
        string.GetHashCode(Ascii.IsValid(id) ? id : Folding.Case(id), StringComparison.OrdinalIgnoreCase);

    public static int OfId(Product product)
    {
        Span<char> id = stackalloc char[32];
        if (Ascii.ToUtf16(product.IdUtf8, id, out var length) == OperationStatus.Done)
        {
            return string.GetHashCode(id[..length], StringComparison.OrdinalIgnoreCase);
        }

        return OfId(product.Id);
    }

    public static int OfSlug(string slug) => OfId(slug);

    public static int OfSlugIn(string? parentId, string slug) => HashCode.Combine(parentId, OfId(slug));
}
