using SiteMapService.Core.Documents;

namespace SiteMapService.Demo;

/// <summary>The shop's words in German and Arabic. A few products have none, to show what that looks like.</summary>
internal static class DemoTranslations
{
    private static readonly Dictionary<string, (string German, string Arabic)> Titles = new()
    {
        ["Home"] = ("Start", "الرئيسية"),
        ["About us"] = ("Über uns", "من نحن"),
        ["Our story"] = ("Unsere Geschichte", "قصتنا"),
        ["Growers"] = ("Teebauern", "المزارعون"),
        ["Help"] = ("Hilfe", "المساعدة"),
        ["Delivery"] = ("Lieferung", "التوصيل"),
        ["Returns"] = ("Rückgabe", "الإرجاع"),
        ["Contact"] = ("Kontakt", "اتصل بنا"),
        ["How to brew"] = ("Zubereitung", "طريقة التحضير"),
        ["My account"] = ("Mein Konto", "حسابي"),
        ["Orders"] = ("Bestellungen", "الطلبات"),
        ["Order {id}"] = ("Bestellung {id}", "الطلب {id}"),
        ["Edit"] = ("Ändern", "تعديل"),
        ["Wholesale"] = ("Großhandel", "البيع بالجملة"),
        ["Sign in"] = ("Anmelden", "تسجيل الدخول"),
        ["Privacy"] = ("Datenschutz", "الخصوصية"),
        ["Top bar"] = ("Kopfleiste", "الشريط العلوي"),
        ["Footer"] = ("Fußzeile", "التذييل"),
        ["Shop"] = ("Laden", "المتجر"),
        ["Service"] = ("Service", "الخدمة"),
        ["Company"] = ("Unternehmen", "الشركة"),
        ["On sale"] = ("Im Angebot", "عرض خاص"),
        ["Tea"] = ("Tee", "الشاي"),
        ["Green tea"] = ("Grüner Tee", "شاي أخضر"),
        ["Black tea"] = ("Schwarzer Tee", "شاي أسود"),
        ["Herbal tea"] = ("Kräutertee", "شاي أعشاب"),
        ["Teaware"] = ("Teegeschirr", "أدوات الشاي"),
        ["Teapots"] = ("Teekannen", "أباريق الشاي"),
        ["Cups"] = ("Tassen", "أكواب"),
        ["Gifts"] = ("Geschenke", "هدايا"),
        ["Sencha"] = ("Sencha", "سنشا"),
        ["Dragon Well"] = ("Drachenbrunnen", "بئر التنين"),
        ["Assam"] = ("Assam", "آسام"),
        ["Darjeeling"] = ("Darjeeling", "دارجيلنغ"),
        ["Camomile"] = ("Kamille", "بابونج"),
        ["Maté"] = ("Mate", "متة"),
        ["Cast iron teapot"] = ("Gusseiserne Teekanne", "إبريق من الحديد الزهر"),
        ["Glass teapot"] = ("Glaskanne", "إبريق زجاجي"),
        ["Porcelain cup"] = ("Porzellantasse", "كوب من الخزف"),
        ["Tasting set"] = ("Probierset", "مجموعة تذوق"),
    };

    private static readonly Dictionary<string, string> GermanUrls = new()
    {
        ["~/about"] = "~/ueber-uns",
        ["~/about/story"] = "~/ueber-uns/geschichte",
        ["~/about/growers"] = "~/ueber-uns/teebauern",
    };

    public static NodeDocument Translate(NodeDocument node)
    {
        if (!Titles.TryGetValue(node.Title ?? "", out var title))
        {
            return node;
        }

        var german = new TranslationDocument
        {
            Title = title.German,
            Url = GermanUrls.GetValueOrDefault(node.Url ?? ""),
        };
        return node with { Translations = Both(german, new() { Title = title.Arabic }) };
    }

    public static CategoryDocument Translate(CategoryDocument category) =>
        category with
        {
            Translations = NamesOf(category),
        };

    public static ProductDocument Translate(ProductDocument product) =>
        product with
        {
            Translations = NamesOf(product),
        };

    private static Dictionary<string, TranslationDocument>? NamesOf(CatalogItemDocument item) =>
        Titles.TryGetValue(item.Name!, out var name)
            ? Both(new() { Name = name.German }, new() { Name = name.Arabic })
            : null;

    private static Dictionary<string, TranslationDocument> Both(
        TranslationDocument german,
        TranslationDocument arabic
    ) => new() { ["de"] = german, ["ar"] = arabic };
}
