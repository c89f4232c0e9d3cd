using System.Buffers.Binary;
using System.IO.Compression;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Rendering;

/// <summary>A part of a reply that is kept, to be used again.</summary>
/// <param name="Bytes">As they are sent: plain, or from <see cref="JoinedGzip.Deflate"/>.</param>
/// <param name="Checksum">Of the plain bytes.</param>
internal readonly record struct Piece(byte[] Bytes, Checksum Checksum);

/// <summary>
/// A gzip stream that is joined from pieces which were compressed earlier. Deflate allows that: a piece from a compressor
/// of its own refers to nothing before it, and a flush ends it on a whole byte (RFC 1951 and 1952).
/// </summary>
internal sealed class JoinedGzip
{
    /// <summary>
    /// Shorter text is sent as it is, since to start a compressor takes as long as the rest of the reply.
    /// </summary>
    private const int LeastBytesToCompress = 1_600;

    private readonly ReplyBuffer _output = new();

    public JoinedGzip() => _output.Raw(Header);

    public Checksum Checksum { get; private set; }

    /// <summary>The magic number, the method "deflate", no flags, no time and an unknown system.</summary>
    private static ReadOnlySpan<byte> Header => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];

    private static ReadOnlySpan<byte> EmptyLastBlock => [3, 0];

    public static Piece Deflate(ReadOnlySpan<byte> plain, CompressionLevel level)
    {
        using var packed = new MemoryStream(plain.Length / 2);
        using var compressor = new DeflateStream(packed, level);
        compressor.Write(plain);
        compressor.Flush();

        // Taken before the compressor is disposed, which adds a block that ends the stream.
        return new Piece(packed.ToArray(), Checksum.Of(plain));
    }

    public void Add(Piece piece)
    {
        _output.Raw(piece.Bytes);
        Checksum = Checksum.Then(piece.Checksum);
    }

    public void Add(ReadOnlySpan<byte> plain)
    {
        if (plain.Length >= LeastBytesToCompress)
        {
            Add(Deflate(plain, CompressionLevel.Fastest));
        }
        else if (!plain.IsEmpty)
        {
            Store(plain);
        }
    }

    public ReplyBuffer Finish()
    {
        Span<byte> trailer = stackalloc byte[8];
        BinaryPrimitives.WriteUInt32LittleEndian(trailer, Checksum.Crc);
        BinaryPrimitives.WriteInt32LittleEndian(trailer[4..], Checksum.Length);
        _output.Raw(EmptyLastBlock);
        _output.Raw(trailer);
        return _output;
    }

    /// <summary>A stored block is a zero byte, its length, the complement of that, and its bytes.</summary>
    private void Store(ReadOnlySpan<byte> plain)
    {
        Span<byte> start = [0, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt16LittleEndian(start[1..], (ushort)plain.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(start[3..], (ushort)~plain.Length);
        _output.Raw(start);
        _output.Raw(plain);
        Checksum = Checksum.Then(Checksum.Of(plain));
    }
}
