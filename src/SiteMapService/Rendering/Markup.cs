using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace SiteMapService.Rendering;

/// <summary>Writes HTML as UTF-8. Only literals go in as they are; every string is encoded.</summary>
internal readonly struct Markup(IBufferWriter<byte> output)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public void Literal(ReadOnlySpan<byte> literal) => output.Write(literal);

    public void LiteralIf(bool condition, ReadOnlySpan<byte> literal)
    {
        if (condition)
        {
            Literal(literal);
        }
    }

    public void Text(string text) => Encoding.UTF8.GetBytes(Encoder.Encode(text), output);

    /// <summary>Left out if the value is null.</summary>
    public void Attribute(ReadOnlySpan<byte> name, string? value)
    {
        if (value is null)
        {
            return;
        }

        Literal(" "u8);
        Literal(name);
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
