using System.Text;

namespace SiteMapService.Formats.Tests;

public class EncodingTests
{
    static EncodingTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Every_format_is_read_in_every_form_of_unicode(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var sample in Samples.ByName.Values)
        {
            var read = Imported.From(encoding.GetBytes((hasMark ? "\ufeff" : "") + sample));

            Assert.Equivalent(Imported.From(sample).Rows, read.Rows, strict: true);
            Assert.Equal(encoding.WebName, read.Report.Encoding);
        }
    }

    [Theory]
    [InlineData("windows-1252", "Café crème für 3 €")]
    [InlineData("windows-1252", "Educação e promoções")]
    [InlineData("windows-1252", "Sää ja pääsivu")]
    [InlineData("windows-1251", "Чай и кофе Arabica")]
    [InlineData("windows-1250", "Żółta herbata, świeże ciasto i słodkie śliwki z własnego ogrodu")]
    [InlineData("windows-1251", "Зелёный чай и чёрный кофе с молоком")]
    [InlineData("shift_jis", "緑茶とコーヒーのおすすめ商品はこちらです")]
    public void A_code_page_is_guessed_with_a_warning(string name, string text)
    {
        var read = Imported.From(Encoding.GetEncoding(name).GetBytes($"CategoryID;Name\n1;Tea\n2;{text}"));

        Assert.Equal(text, read.Categories[1].Name);
        Assert.Equal([3], read.WarningLines(WarningCodes.EncodingGuessed));
    }

    [Fact]
    public void The_option_and_a_declaration_need_no_guess()
    {
        var named = Imported.From(
            Encoding.GetEncoding(1253).GetBytes("CategoryID,Name\n1,Τσάι"),
            new() { Encoding = "cp1253" }
        );
        var declared = Imported.From(
            Encoding
                .GetEncoding(936)
                .GetBytes("<?xml version='1.0' encoding='gb2312'?>" + Samples.SiteMap("", "title='茶'"))
        );

        Assert.Equal(("Τσάι", "茶"), (named.Categories[0].Name, declared.Nodes[0].Title));
        Assert.Empty(named.Report.Warnings.Concat(declared.Report.Warnings));
        Assert.Equal("invalid-option", Imported.Refusal("x", new() { Encoding = "klingon" }).Code);
    }

    [Theory]
    [InlineData("静黄度韩静黄度韩静")]
    [InlineData("捣里秆零捣里秆零捣里")]
    public void Too_little_text_to_guess_from_is_refused(string text) =>
        Assert.Contains(
            "name its encoding",
            Imported.Refusal(Encoding.GetEncoding(936).GetBytes($"id,name\n1,{text}")).Message
        );

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_with_its_line() =>
        Assert.StartsWith(
            "Line 3: These bytes are not valid utf-8",
            Imported.Refusal([.. "id,name\n1,Café crème\n2,Th"u8, 0xe9, .. "\n"u8]).Message
        );
}
