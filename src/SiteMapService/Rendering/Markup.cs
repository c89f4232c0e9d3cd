using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace SiteMapService.Rendering;

/// <summary>Writes HTML as UTF-8. Only literals go in as they are; every string is encoded.</summary>
internal readonly struct Markup(IBufferWriter<byte> output)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public Markup Literal(ReadOnlySpan<byte> literal)
    {
        output.Write(literal);
        return this;
    }

    public Markup LiteralIf(bool condition, ReadOnlySpan<byte> literal) => condition ? Literal(literal) : this;

    public Markup Text(string text)
    {
        Encoding.UTF8.GetBytes(Encoder.Encode(text), output);
        return this;
    }

    /// <summary>Left out if the value is null.</summary>
    public Markup Attribute(ReadOnlySpan<byte> name, string? value) =>
        value is null ? this : Literal(" "u8).Literal(name).Literal("=\""u8).Text(value).Literal("\""u8);
}
