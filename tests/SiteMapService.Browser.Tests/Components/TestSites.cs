using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>
/// A service with the demo and three more sites, which the tests only read. It runs under a path base, so that a URL
/// that is not relative shows.
/// </summary>
[CollectionDefinition(Collection)]
public sealed class TestSites : ServiceFixture, ICollectionFixture<TestSites>
{
    public const string Collection = "Components";
    public const string Garden = "garden";
    public const string Arabic = "arabic";
    public const string Hostile = "hostile";
    public const string HostileText = """</script></a>"'><img src=x onerror="document.title='run'"> &amp; {key} <!--""";

    private const string PathBase = "/navigation";
    private const string Issuer = "tests";

    private static readonly byte[] SigningKey = RandomNumberGenerator.GetBytes(32);

    /// <summary>With the path base, and without a trailing slash.</summary>
    public string Address => new Uri(Service.Url).GetLeftPart(UriPartial.Authority) + PathBase;

    protected override (string Name, string? Value)[] OtherSettings =>
        [
            ("SiteMap__PathBase", PathBase),
            ("Authentication__Schemes__Bearer__ValidIssuer", Issuer),
            ("Authentication__Schemes__Bearer__ValidAudiences__0", Issuer),
            ("Authentication__Schemes__Bearer__SigningKeys__0__Issuer", Issuer),
            ("Authentication__Schemes__Bearer__SigningKeys__0__Value", Convert.ToBase64String(SigningKey)),
        ];

    public static string TokenFor(string role) =>
        new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Issuer,
                Audience = Issuer,
                Claims = new Dictionary<string, object> { ["role"] = role },
                SigningCredentials = new SigningCredentials(
                    new SymmetricSecurityKey(SigningKey),
                    SecurityAlgorithms.HmacSha256
                ),
            }
        );

    public Site this[string name] => new(Service, name);

    public async Task<string> ReadAsync(string site, string query) =>
        (await this[site].Anonymous.GetAsync("/" + query)).Ok().Text;

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        var menus = new
        {
            top = new { depth = 4 },
            side = new { expand = "path" },
            plain = new { expand = "path" },
            footer = new { flat = true },
        };
        await AddAsync(
            Garden,
            new
            {
                title = "Garden",
                baseUrl = "https://garden.example",
                language = "en",
                menus,
            },
            GardenNodes()
        );
        await AddAsync(
            Arabic,
            new
            {
                title = "الرئيسية",
                language = "ar-EG",
                menus,
            },
            ArabicNodes()
        );
        await AddAsync(
            Hostile,
            new
            {
                title = HostileText,
                baseUrl = "https://hostile.example",
                menus,
            },
            HostileNodes()
        );
    }

    private static Node[] GardenNodes() =>
        [
            new("plants", "Plants", "/plants") { Description = "All that grows" },
            new("trees", "Trees", "/plants/trees", "plants"),
            new("fruit", "Fruit", "/plants/trees/fruit", "trees"),
            new("apples", "Apples", "/plants/trees/fruit/apples", "fruit") { Attributes = new() { ["badge"] = "New" } },
            new("pears", "Pears", "/plants/trees/fruit/pears", "fruit"),
            new("conifers", "Conifers", "/plants/trees/conifers", "trees"),
            new("herbs", "Herbs", "/plants/herbs", "plants")
            {
                Attributes = new() { ["ImageUrl"] = "~/leaf.svg", ["imageAlt"] = "Leaf" },
            },
            new("secret", "Secret", "/plants/secret", "plants") { HiddenIn = ["*"] },
            new("tools", "Tools", "/tools"),
            new("spades", "Spades", "/tools/spades", "tools"),
            new("shears", "Shears", "/tools/shears", "tools"),
            new("help", "Help", null) { Kind = "heading" },
            new("faq", "FAQ", "/faq", "help"),
            new("contact", "Contact", "/contact", "help"),
            new("seeds", "Seeds", "/seeds") { Attributes = new() { ["expanded"] = "False" } },
            .. Enumerable
                .Range(1, 7)
                .Select(number => new Node($"seed-{number}", $"Seed {number}", $"/seeds/{number}", "seeds")),
            new("archive", "Archive", "/archive")
            {
                Attributes = new() { ["selectable"] = "false", ["expanded"] = "true" },
                HiddenIn = ["plain"],
            },
            new("old-news", "Old news", "/archive/news", "archive"),
            new("staff", "Staff", "/staff") { Roles = ["staff"] },
            new("forum", "Forum", "https://forum.example/") { Kind = "link", Target = "_blank" },
        ];

    private static Node[] ArabicNodes() =>
        [
            new("books", "الكتب", "/books"),
            new("poetry", "الشعر", "/books/poetry", "books"),
            new("verse", "الشعر الحر", "/books/poetry/verse", "poetry"),
            new("novels", "الروايات", "/books/novels", "books"),
            new("about", "من نحن", "/about"),
        ];

    private static Node[] HostileNodes() =>
        [
            new("outer", HostileText, "/outer")
            {
                Description = HostileText,
                Target = "\" onmouseover=\"document.title='run'",
                Attributes = new()
                {
                    ["imageUrl"] = " JavaScript:document.title='run'",
                    ["link"] = "java\tscript:document.title='run'",
                    [HostileText] = HostileText,
                },
            },
            new("inner", HostileText, "/inner?q=\"><img src=x>", "outer"),
            new("innermost", HostileText, "/innermost", "inner"),
            new("\"'><img src=x onerror=alert(1)>]\\", "Key", "/key"),
        ];

    private async Task AddAsync(string site, object settings, Node[] nodes)
    {
        await this[site].WriteAsync("PUT", "", settings);
        var operations = nodes.Select(node => new
        {
            method = "POST",
            path = "/nodes",
            body = node,
        });
        await this[site]
            .WriteAsync("POST", "/batch", JsonSerializer.Serialize(new { operations }, JsonSerializerOptions.Web));
    }

    private sealed record Node(string Key, string Title, string? Url, string ParentKey = "root")
    {
        public string? Kind { get; init; }

        public string? Description { get; init; }

        public string? Target { get; init; }

        public string[]? Roles { get; init; }

        public string[]? HiddenIn { get; init; }

        public Dictionary<string, string>? Attributes { get; init; }
    }
}
