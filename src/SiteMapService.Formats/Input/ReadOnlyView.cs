using System.IO.Compression;
using System.IO.Hashing;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>Reads another stream, and turns damage in packed data into a refusal.</summary>
/// <param name="rewind">The view has a position of its own, from 0, and leaves the stream open.</param>
internal sealed class ReadOnlyView(Stream inner, string? name, bool rewind) : Stream
{
    /// <summary>Bytes that may still be read. It keeps a zip's directory, which is read whole, small.</summary>
    public long Budget { get; set; } = long.MaxValue;

    public override bool CanRead => true;

    public override bool CanSeek => rewind;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position { get; set; }

    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or EndOfStreamException or NotSupportedException or ArgumentException;

    public static ProblemException Damaged(string? name, Exception error) =>
        new(
            400,
            ProblemCodes.InvalidFile,
            $"{name ?? "The file"} cannot be unpacked: {error.Message} Pack it again, without a password."
        );

    public static Stream Of(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw Damaged(entry.FullName, new InvalidDataException("It is encrypted."));
        }

        try
        {
            return new ReadOnlyView(entry.Open(), entry.FullName, rewind: false);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(entry.FullName, error);
        }
    }

    /// <summary>ZipArchive skips the checksum, and damaged data can unpack to a file that looks sound.</summary>
    public static void Verify(ZipArchiveEntry entry)
    {
        using var stream = Of(entry);
        var checksum = new Crc32();
        checksum.Append(stream);
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw Damaged(entry.FullName, new InvalidDataException("Its checksum is wrong."));
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            if (rewind)
            {
                inner.Position = Math.Min(Position, inner.Length);
            }

            var read = inner.Read(buffer);
            Position += read;
            Budget -= read;
            if (Budget < 0)
            {
                throw new ProblemException(
                    413,
                    ProblemCodes.TooLarge,
                    $"The zip's list of files is too long; the limit is {ImportLimits.FilesInZip} files. "
                        + "Pack only the site map and what it refers to."
                );
            }

            return read;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(name, error);
        }
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        var start = origin switch
        {
            SeekOrigin.Begin => 0,
            SeekOrigin.Current => Position,
            _ => Length,
        };
        Position = start + offset;
        return Position;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && !rewind)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
