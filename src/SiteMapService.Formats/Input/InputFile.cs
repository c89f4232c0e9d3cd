using System.Buffers.Binary;
using System.Text;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

internal readonly record struct TextLine(string Text, FileLine FileLine)
{
    public bool IsComment => Text[0] == '#';
}

/// <summary>One file of an upload, which can be opened again and again.</summary>
internal sealed class InputFile(
    string? name,
    long length,
    Func<Stream> open,
    ImportOptions options,
    ImportReport report
)
{
    private const int HeadBytes = 16 * 1024;

    private Encoding? _encoding;

    /// <summary>Its path in the zip, if it is in one.</summary>
    public string? Name => name;

    public long Length => length;

    public bool IsZip => StartsWith("PK\x03\x04"u8) || StartsWith("PK\x05\x06"u8);

    public bool StartsAsXml => Head.TrimStart().StartsWith('<');

    /// <summary>The start of the text, decoded just well enough to tell the format.</summary>
    public string Head
    {
        get
        {
            var bytes = Start(HeadBytes);
            var encoding = CodePages.Marked(bytes) ?? Encoding.UTF8;
            return Encoding.GetEncoding(encoding.CodePage).GetString(bytes).TrimStart('\ufeff');
        }
    }

    /// <summary>An encoding in which the whole file is valid.</summary>
    public Encoding Encoding
    {
        get
        {
            _encoding ??= TextEncodings.Of(this, Start(HeadBytes), options.Encoding, report);
            report.Encoding ??= _encoding.WebName;
            return _encoding;
        }
    }

    public FileLine At(int line) => new(name, line);

    public bool HasExtension(string extension) => name?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;

    public bool StartsWith(ReadOnlySpan<byte> bytes) => bytes.SequenceEqual(Start(bytes.Length));

    public bool EndsWithNumber(uint number)
    {
        using var stream = OpenSeekable();
        var last = new byte[sizeof(uint)];
        stream.Position = Math.Max(0, stream.Length - last.Length);
        stream.ReadAtLeast(last, last.Length, throwOnEndOfStream: false);
        return BinaryPrimitives.ReadUInt32LittleEndian(last) == number;
    }

    public InputFile WithContent(long newLength, Func<Stream> newOpen) =>
        new(name, newLength, newOpen, options, report);

    public static InputFile Part(string partName, long partLength, Func<Stream> openPart) =>
        new(partName, partLength, openPart, new ImportOptions(), new ImportReport());

    public Stream Open() => open();

    public Stream OpenSeekable()
    {
        var stream = open();
        if (stream.CanSeek)
        {
            return stream;
        }

        using (stream)
        {
            if (length > ImportLimits.LookupBytes)
            {
                throw ImportReport.Refusal(
                    At(1),
                    $"A packed file inside another has a limit of {ImportLimits.LookupBytes >> 20} MB. "
                        + "Send it by itself.",
                    ProblemCodes.TooLarge
                );
            }

            var copy = new MemoryStream((int)length);
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    /// <param name="longestRun">The most characters that may be read between two marks.</param>
    public BoundedReader OpenText(int longestRun) =>
        new(new StreamReader(open(), Encoding, detectEncodingFromByteOrderMarks: false, 64 * 1024), this, longestRun);

    /// <summary>The lines that are not blank, trimmed.</summary>
    public IEnumerable<TextLine> Lines()
    {
        using var text = OpenText(ImportLimits.RowLength);
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            var content = line.Trim().TrimStart('\ufeff').TrimStart();
            if (content.Length > 0)
            {
                yield return new TextLine(content, At(number));
            }
        }
    }

    private byte[] Start(int count)
    {
        using var stream = open();
        var bytes = new byte[count];
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }
}
