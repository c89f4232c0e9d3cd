using System.IO.Compression;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;
using SiteMapService.Http;

namespace SiteMapService.Rendering;

/// <summary>
/// The body of one read. Most of a menu is the same on many pages, so those parts are kept as pieces, and only the rest
/// is written anew. For a caller that accepts gzip the pieces are kept compressed.
/// </summary>
internal sealed class Reply(HttpContext context, CurrentPage page, Notation notation, bool mayCompress = true)
{
    /// <summary>A shorter list is written quickly, and compresses better together with what is around it.</summary>
    private const int LeastItemsForPieces = 16;

    private const int BytesOfAKey = 80;

    private ViewerCache<Stretch, Piece>.Shelf? _shelf;
    private bool _hasLookedForShelf;
    private bool _compresses;
    private bool _isInPiece;
    private JoinedGzip? _gzip;

    /// <summary>The plain bytes since the last compressed piece.</summary>
    public ReplyBuffer Buffer { get; } = new();

    /// <summary>Of all the plain bytes so far.</summary>
    public int Length => (_gzip?.Checksum.Length ?? 0) + Buffer.Length;

    /// <param name="items">Siblings.</param>
    /// <param name="writeAt">Writes the one at an index, with all below it.</param>
    public void WriteList(IReadOnlyList<ListedItem> items, Action<int> writeAt)
    {
        if (_isInPiece || !IsLong(items) || FindShelf() is not { } shelf)
        {
            WriteEach(items, 0, items.Count, writeAt);
            return;
        }

        var start = 0;
        while (start < items.Count)
        {
            var end = Stretch.EndOf(items, start);
            if (Stretch.Of(items[start], end - start, page.Links) is not { } stretch || IsRare(items, start, end))
            {
                WriteEach(items, start, end, writeAt);
            }
            else if (shelf.TryGet(stretch, out var piece))
            {
                Add(piece);
            }
            else if (shelf.IsFull)
            {
                WriteEach(items, start, end, writeAt);
            }
            else
            {
                piece = MakePiece(items, start, end, writeAt);
                shelf.TryAdd(stretch, piece, piece.Bytes.Length + BytesOfAKey);
                Add(piece);
            }

            start = end;
        }
    }

    /// <param name="mediaType">Of the body.</param>
    /// <param name="headers">What the headers say and the body does not, so that the ETag stands for that too.</param>
    public async Task SendAsync(string mediaType, string? headers = null)
    {
        _gzip?.Add(Buffer.Written.Span);
        var checksum = _gzip?.Checksum ?? Checksum.Of(Buffer.Written.Span);
        var packed = _gzip?.Finish();
        if (!EntityTags.IsNotModified(context, EntityTags.Of(checksum.Crc, checksum.Length, headers)))
        {
            if (packed is not null)
            {
                Compression.MarkAsGzip(context.Response);
            }

            await context.Response.SendAsync((packed ?? Buffer).Written, mediaType);
        }

        packed?.Return();
        Buffer.Return();
    }

    private static void WriteEach(IReadOnlyList<ListedItem> items, int start, int end, Action<int> writeAt)
    {
        ListedItem.PrefetchTitles(items, start, end);
        for (var index = start; index < end; index++)
        {
            writeAt(index);
        }
    }

    private static bool IsLong(IReadOnlyList<ListedItem> items)
    {
        var count = 0;
        for (var index = 0; index < items.Count && count < LeastItemsForPieces; index++)
        {
            count += items[index].Count;
        }

        return count >= LeastItemsForPieces;
    }

    /// <summary>Products are too many to keep plain, or in one variant for each that may be current.</summary>
    private bool IsRare(IReadOnlyList<ListedItem> items, int start, int end)
    {
        if (items[start] is not ClosedItem { Place.Entry: Product })
        {
            return false;
        }

        var isBesideCurrent = (start > 0 && items[start - 1].Current) || (end < items.Count && items[end].Current);
        return !_compresses || isBesideCurrent;
    }

    /// <returns>Null if nothing of this reply may be kept.</returns>
    private ViewerCache<Stretch, Piece>.Shelf? FindShelf()
    {
        if (_hasLookedForShelf || page.Links.HaveRequestText)
        {
            return _shelf;
        }

        var kept = KeptPieces.Of(page.View.Tree);
        _hasLookedForShelf = true;
        _compresses = mayCompress && Compression.AcceptsGzip(context.Request) && kept.IsWorthCompressing();
        _shelf = kept.For(page.View.Scope, notation, _compresses);
        return _shelf;
    }

    private Piece MakePiece(IReadOnlyList<ListedItem> items, int start, int end, Action<int> writeAt)
    {
        var lengthBefore = Buffer.Length;
        _isInPiece = true;
        WriteEach(items, start, end, writeAt);
        _isInPiece = false;

        var plain = Buffer.Written.Span[lengthBefore..];
        var piece = _compresses
            ? JoinedGzip.Deflate(plain, CompressionLevel.Optimal)
            : new Piece(plain.ToArray(), Checksum.Of(plain));
        Buffer.Truncate(lengthBefore);
        return piece;
    }

    private void Add(Piece piece)
    {
        if (!_compresses)
        {
            Buffer.Raw(piece.Bytes);
            return;
        }

        _gzip ??= new JoinedGzip();
        _gzip.Add(Buffer.Written.Span);
        _gzip.Add(piece);
        Buffer.Truncate(0);
    }
}
