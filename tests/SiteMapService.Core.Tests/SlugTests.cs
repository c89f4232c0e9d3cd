using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tests;

/// <summary>Live URLs are made of these slugs. If a new version of a library changes one, keep the old result.</summary>
public class SlugTests
{
    [Theory]
    [InlineData("en", "Men's T-Shirts & Tops", "mens-t-shirts-tops", "mens-t-shirts-tops", "mens-t-shirts-tops")]
    [InlineData("en", "C++", "c", "c-plus-plus", "c")]
    [InlineData("en", "C# #1", "c-1", "c-sharp-1", "c-1")]
    [InlineData("en", "Tea™ 🍵 ½ kg", "teatm-1-2-kg", "tea-12-kg", "tea-kg")]
    [InlineData("en", "Größe", "grosse", "grosse", "größe")]
    [InlineData("de-CH", "Größe Äpfel Übel", "grosse-apfel-ubel", "groesse-aepfel-uebel", "größe-äpfel-übel")]
    [InlineData("de", "Gro\u0308ße", "grosse", "groesse", "größe")]
    [InlineData("da", "Blåbær Smørrebrød", "blabaer-smorrebrod", "blaabaer-smoerrebroed", "blåbær-smørrebrød")]
    [InlineData("sv", "Blåbär Öl", "blabar-ol", "blabar-ol", "blåbär-öl")]
    [InlineData("is", "Þórður", "thordur", "thordur", "þórður")]
    [InlineData("fr", "L’œuvre d'été", "loeuvre-dete", "loeuvre-dete", "lœuvre-dété")]
    [InlineData("es", "¿Año nuevo?", "ano-nuevo", "ano-nuevo", "año-nuevo")]
    [InlineData("pl", "Żółć Łódź", "zolc-lodz", "zolc-lodz", "żółć-łódź")]
    [InlineData("cs", "Příliš žluťoučký", "prilis-zlutoucky", "prilis-zlutoucky", "příliš-žluťoučký")]
    [InlineData("tr", "Çay Bardağı Şişe", "cay-bardagi-sise", "cay-bardagi-sise", "çay-bardağı-şişe")]
    [InlineData("vi", "Trà Đà Lạt", "tra-da-lat", "tra-da-lat", "trà-đà-lạt")]
    [InlineData("ru", "Чай", "", "chay", "чай")]
    [InlineData("ru", "Объявления: щётки, соль", "", "obyavleniya-shchetki-sol", "объявления-щётки-соль")]
    [InlineData("uk", "Гарний Київ", "", "harnyy-kyyiv", "гарний-київ")]
    [InlineData("bg", "Български щанд", "", "balgarski-shtand", "български-щанд")]
    [InlineData("sr", "Чај Ђурђевак", "", "caj-djurdjevak", "чај-ђурђевак")]
    [InlineData("el", "Τσάι βουνού", "", "tsai-voynoy", "τσάι-βουνού")]
    [InlineData("hy", "Թեյ", "", "tey", "թեյ")]
    [InlineData("ka", "ჩაი", "", "chai", "ჩაი")]
    [InlineData("ar", "شاي أخضر", "", "shy-khdr", "شاي-أخضر")]
    [InlineData("he", "תה ירוק", "", "th-yrvk", "תה-ירוק")]
    [InlineData("hi", "हरी चाय", "", "hri-cay", "हरी-चाय")]
    [InlineData("th", "ชาเขียว", "", "chaekhiyw", "ชาเขียว")]
    [InlineData("zh", "绿茶 2", "2", "lucha-2", "绿茶-2")]
    [InlineData("ja", "おちゃ・カップ", "", "ochiya-katpu", "おちゃ-カップ")]
    [InlineData("ko", "녹차", "", "nogcha", "녹차")]
    public void A_name_has_one_slug_in_each_style(
        string language,
        string name,
        string ascii,
        string transliterated,
        string unicode
    ) =>
        Assert.Equal(
            (ascii, transliterated, unicode),
            (Slug.From(name), Transliteration.SlugOf(name, language), Slug.InOwnScript(name))
        );
}
