using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>Reads JSON a token or a value at a time, and knows the line.</summary>
internal sealed partial class JsonInput : IDisposable
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly InputFile _file;
    private readonly Stream _stream;
    private byte[] _buffer = new byte[64 * 1024];
    private JsonReaderState _state = new(
        new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = 4 * Limits.Depth,
        }
    );
    private int _start;
    private int _end;
    private int _line = 1;
    private bool _atEnd;

    public JsonInput(InputFile file)
    {
        _file = file;
        _stream = OpenAsUtf8(file);
        FileLine = file.At(1);
        Fill();
        if (_buffer.AsSpan(0, _end).StartsWith(Encoding.UTF8.Preamble))
        {
            _start = Encoding.UTF8.Preamble.Length;
        }
    }

    public JsonTokenType Token { get; private set; }

    /// <summary>The bytes of the token or value, until the next is read.</summary>
    public ReadOnlyMemory<byte> Bytes { get; private set; }

    /// <summary>The name, or the text of a string.</summary>
    public string Text { get; private set; } = "";

    public FileLine FileLine { get; private set; }

    /// <summary>A string's text, or any other value as it is written.</summary>
    public string ValueText => Token == JsonTokenType.String ? Text : Encoding.UTF8.GetString(Bytes.Span);

    public static string Cause(Exception error)
    {
        var cause = Position().Replace(error.Message, "");
        return cause[..Math.Min(cause.Length, 300)];
    }

    /// <summary>Reads the start of an object or array. False for null.</summary>
    public bool Enter(JsonTokenType start, string what)
    {
        if (Read(whole: false) != start && Token != JsonTokenType.Null)
        {
            var kind = start == JsonTokenType.StartArray ? "array" : "object";
            throw ImportReport.Refusal(FileLine, $"{what} must be a JSON {kind}.");
        }

        return Token == start;
    }

    /// <summary>Passes over the next value, however large it is.</summary>
    /// <returns>Its first token.</returns>
    public JsonTokenType SkipValue()
    {
        var first = Read(whole: false);
        var open = LevelsOpenedBy(first);
        while (open > 0)
        {
            open += LevelsOpenedBy(Read(whole: false));
        }

        return first;
    }

    public bool NextMember() => Read(whole: false) == JsonTokenType.PropertyName;

    /// <summary>Reads a whole value. False at the end of an array.</summary>
    public bool NextValue() => Read(whole: true) != JsonTokenType.EndArray;

    public JsonTokenType Read(bool whole)
    {
        try
        {
            while (!TryRead(whole))
            {
                Fill();
            }

            return Token;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } number } ? (int)number + 1 : _line;
            throw ImportReport.Refusal(_file.At(line), $"The JSON is malformed. {Cause(error)}");
        }
    }

    public void Dispose() => _stream.Dispose();

    private static Stream OpenAsUtf8(InputFile file)
    {
        if (file.Encoding is UTF8Encoding)
        {
            return file.Open();
        }

        return Encoding.CreateTranscodingStream(file.Open(), file.Encoding, Encoding.UTF8);
    }

    private static int LevelsOpenedBy(JsonTokenType token) =>
        token switch
        {
            JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
            JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
            _ => 0,
        };

    private bool TryRead(bool whole)
    {
        var rest = _buffer.AsSpan(_start, _end - _start);
        var reader = new Utf8JsonReader(rest, _atEnd, _state);
        if (!reader.Read())
        {
            Token = JsonTokenType.None;
            return _atEnd;
        }

        var from = (int)reader.TokenStartIndex;
        Token = reader.TokenType;
        Text = Token is JsonTokenType.PropertyName or JsonTokenType.String ? reader.GetString()! : "";
        if (whole && !reader.TrySkip())
        {
            return false;
        }

        var used = (int)reader.BytesConsumed;
        Bytes = _buffer.AsMemory(_start + from, used - from);
        FileLine = _file.At(_line + rest[..from].Count((byte)'\n'));
        _line += rest[..used].Count((byte)'\n');
        _start += used;
        _state = reader.CurrentState;
        return true;
    }

    private void Fill()
    {
        var kept = _end - _start;
        if (kept >= ImportLimits.RowLength)
        {
            throw ImportReport.Refusal(
                _file.At(_line),
                $"What starts here is longer than the limit of {ImportLimits.RowLength >> 20} MB for one item. "
                    + "Shorten it.",
                ProblemCodes.TooLarge
            );
        }

        var target = kept == _buffer.Length ? new byte[kept * 2] : _buffer;
        _buffer.AsSpan(_start, kept).CopyTo(target);
        _buffer = target;
        _start = 0;
        _end = kept + _stream.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false);
        _atEnd = _end < _buffer.Length;
    }

    [GeneratedRegex(@" (Path: \S* \| )?LineNumber: \d+ \| BytePositionInLine: \d+\.\z")]
    private static partial Regex Position();
}
