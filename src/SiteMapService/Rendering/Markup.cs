using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace SiteMapService.Rendering;

/// <summary>Writes HTML as UTF-8. Only literals go in as they are; every string is encoded.</summary>
/// <param name="output">Takes it.</param>
/// <param name="isInJson">Whether it is the inside of a JSON string.</param>
internal readonly struct Markup(ReplyBuffer output, bool isInJson)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    /// <summary>Markup in JSON is for a program, so its angle brackets need no escapes.</summary>
    private static readonly SearchValues<byte> EscapedInJson = ReplyBuffer.ControlsAnd("\"\\"u8);

    private static readonly SearchValues<byte> NothingEscaped = SearchValues.Create(ReadOnlySpan<byte>.Empty);

    private readonly SearchValues<byte> _escaped = isInJson ? EscapedInJson : NothingEscaped;

    public void Literal(ReadOnlySpan<byte> literal) => output.Text(literal, _escaped);

    public void LiteralIf(bool condition, ReadOnlySpan<byte> literal)
    {
        if (condition)
        {
            Literal(literal);
        }
    }

    public void Text(string text) => output.Text(Encoder.Encode(text), _escaped);

    /// <summary>Left out if the value is null.</summary>
    public void Attribute(ReadOnlySpan<byte> name, string? value)
    {
        if (value is null)
        {
            return;
        }

        output.Raw(" "u8);
        output.Raw(name);
        Literal("=\""u8);
        Text(value);
        Literal("\""u8);
    }

    /// <summary>The attributes <c>lang</c> and <c>dir</c>, unless the language is not known.</summary>
    public void LanguageAttributes(string? tag)
    {
        if (tag is not null)
        {
            Attribute("lang"u8, tag);
            Attribute("dir"u8, TextDirection.Of(tag));
        }
    }
}
