using System.Buffers;
using System.Globalization;
using System.Text;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Rendering;

/// <summary>UTF-8 JSON in a pooled array. Utf8JsonWriter cannot take the cached first half of an object, which is most of a menu.</summary>
internal struct JsonBuffer()
{
    // '<' too, so that a reply is safe inside a script element.
    private static readonly SearchValues<byte> Escaped = SearchValues.Create([
        .. Enumerable.Range(0, 0x20).Select(code => (byte)code),
        .. "\"\\<"u8,
    ]);

    // Large enough for most replies. Only the part that is written is ever touched.
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(128 * 1024);

    public int Length { get; private set; }

    public readonly ReadOnlyMemory<byte> Written => _bytes.AsMemory(0, Length);

    public void Raw(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        Length += json.Length;
    }

    public void Number(int number)
    {
        number.TryFormat(Room(11), out var written, provider: CultureInfo.InvariantCulture);
        Length += written;
    }

    /// <summary>Writes the name, such as <c>,"url":</c>, and the value, or neither if that is null.</summary>
    public void Member(ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
        {
            Raw(name);
            String(value);
        }
    }

    public void String(string text)
    {
        var room = Room(Encoding.UTF8.GetMaxByteCount(text.Length) + 2);
        var utf8 = room.Slice(1, Encoding.UTF8.GetBytes(text, room[1..]));
        if (utf8.ContainsAny(Escaped))
        {
            var copy = utf8.ToArray();
            Raw("\""u8);
            Text(copy);
            Raw("\""u8);
            return;
        }

        room[0] = room[utf8.Length + 1] = (byte)'"';
        Length += utf8.Length + 2;
    }

    /// <summary>The inside of a string.</summary>
    public void Text(ReadOnlySpan<byte> text)
    {
        for (var at = text.IndexOfAny(Escaped); at >= 0; text = text[(at + 1)..], at = text.IndexOfAny(Escaped))
        {
            Raw(text[..at]);
            Raw(
                text[at] is (byte)'"' or (byte)'\\'
                    ? [(byte)'\\', text[at]]
                    : Encoding.ASCII.GetBytes($"\\u{text[at]:x4}")
            );
        }

        Raw(text);
    }

    /// <summary>Ends an array or object whose members were each followed by a comma.</summary>
    public void Close(char bracket)
    {
        Length -= _bytes[Length - 1] == ',' ? 1 : 0;
        Raw([(byte)bracket]);
    }

    public readonly void Return() => ArrayPool<byte>.Shared.Return(_bytes);

    private Span<byte> Room(int size)
    {
        if (size > _bytes.Length - Length)
        {
            Grow(size);
        }

        return _bytes.AsSpan(Length);
    }

    private void Grow(int size)
    {
        var larger = ArrayPool<byte>.Shared.Rent(Math.Max(Length + size, 2 * _bytes.Length));
        Written.Span.CopyTo(larger);
        Return();
        _bytes = larger;
    }
}
