using System.Xml.Linq;

namespace SiteMapService.Libraries.Tests;

/// <summary>Runs the Web Forms sample on Mono, with the pages of the folder Site and further providers.</summary>
public sealed class WebFormsFixture(ServiceFixture service) : IAsyncLifetime, IDisposable
{
    public const string OddTitle = "Q&A <img src=x>";

    /// <summary>By key. web.config denies all but the first two to anonymous users.</summary>
    public static readonly OrderedDictionary<string, string> GuardedUrls = new()
    {
        ["open"] = "~/open",
        ["foreign"] = "https://elsewhere.example/deeper",
        ["plain"] = "~/deeper",
        ["query"] = "~/deeper?a=b:c",
        ["fragment"] = "~/deeper#part",
        ["slash"] = "~/deeper/",
        ["below"] = "~/deeper/Page.aspx",
        ["case"] = "~/DEEPER",
        ["encoded"] = "~/d%65eper",
        ["dots"] = "~/open/../deeper",
        ["absolute"] = "https://guarded.example/deeper",
        ["letters"] = "~/Büro 1/Page.aspx",
        ["friendly"] = "~/Denied",
        ["current"] = "~/Trimmed.aspx",
    };

    private readonly Dictionary<string, Site> _sites = [];
    private readonly TempFolder _folder = new();
    private ChildProcess? _server;
    private Relay _down = null!;

    public Api App { get; private set; } = null!;

    public Site Site { get; private set; } = null!;

    public Site Timed => _sites["Timed"];

    public Relay Relay { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Relay = await Relay.StartAsync(service.Service);
        _down = await Relay.StartAsync(service.Service);
        _down.Fault = Relay.Failure("cut");
        Site = await service.NewSiteAsync(new { baseUrl = "https://www.example" });
        await Site.AddAsync("help", "~/help");
        await Site.AddAsync("faq", "~/help/faq", "help", new { title = OddTitle, description = "\"><img src=y>" });
        await Site.AddAsync("deep", "~/Controls.aspx", "faq");
        await Site.AddAsync("deeper", "~/deeper", "deep");
        await Site.AddAsync("same", "~/help", "help", new { kind = "link", hiddenIn = new[] { "top" } });
        await Site.AddAsync(
            "nodes",
            "~/Nodes.aspx",
            "help",
            new
            {
                description = "About",
                target = "_top",
                attributes = new { colour = "red" },
                hiddenIn = new[] { "top" },
            }
        );
        await Site.AddAsync("staff", "~/staff", fields: new { roles = new[] { "Zürich, HQ", "Staff" } });

        var large = await service.NewSiteAsync();
        var rows = Enumerable
            .Range(0, 15)
            .Select(index => $"s{index},,Shelf")
            .Concat(Enumerable.Range(0, 10_496).Select(index => $"p{index},s{index % 15},Page"));
        await large.WriteAsync("POST", "/import", string.Join('\n', rows.Prepend("key,parent,title")));

        Copy(Repository.PathOf("samples/WebForms"), _folder.Path);
        Copy(Repository.PathOf("tests/SiteMapService.Libraries.Tests/SystemWeb/Site"), _folder.Path);
        Copy(Web.OutputOf("tests/SiteMapService.Libraries.Tests/MonoHost", "net472"), _folder["bin"]);
        _sites["Large"] = large;
        await AddSitesAsync();
        Configure();

        // Any URL with a provider in its query shows the tests' controls in place of the sample's page.
        var global = await File.ReadAllTextAsync(_folder["Global.asax"]);
        await File.WriteAllTextAsync(
            _folder["Global.asax"],
            global.Replace("\"~/Shelf.aspx\"", "Request[\"provider\"] == null ? \"~/Shelf.aspx\" : \"~/Controls.aspx\"")
        );
        _server = new ChildProcess(
            ["mono", "bin/MonoHost.exe"],
            [new("TMPDIR", Directory.CreateDirectory(_folder["App_Data"]).FullName)],
            _folder.Path
        );
        App = await _server.WaitUntilListeningAsync();
    }

    public async Task DisposeAsync()
    {
        await (_server?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Relay.DisposeAsync();
        await _down.DisposeAsync();
    }

    public void Dispose() => _folder.Dispose();

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        Array.ForEach(Directory.GetFiles(from), file => File.Copy(file, Path.Combine(to, Path.GetFileName(file))));
    }

    private static XElement Denial(string path) =>
        XElement.Parse(
            $"""
            <location path="{path}">
              <system.web><authorization><deny users="?" /></authorization></system.web>
            </location>
            """
        );

    private async Task AddSitesAsync()
    {
        _sites["Timed"] = await service.NewSiteAsync();
        _sites["imported"] = await service.NewSiteAsync();
        await _sites["imported"].WriteAsync("POST", "/import", await File.ReadAllBytesAsync(_folder["Stock.sitemap"]));

        var picked = await service.NewSiteAsync(new { baseUrl = "https://www.example" });
        await picked.AddAsync("help", "~/help", fields: new { title = "All our help", menuTitle = "Help" });
        await picked.AddAsync("faq", "~/help/faq", "help");
        await picked.AddAsync("answer", "~/help/faq/1", "faq");
        await picked.WriteAsync("PUT", "/nodes/pick", """{"kind": "link", "toKey": "help", "childDepth": 1}""");
        await picked.AddGermanAsync();
        _sites["Picked"] = picked;

        var guarded = await service.NewSiteAsync(new { baseUrl = "https://guarded.example" });
        await guarded.WriteAsync("PATCH", "/nodes/root", new { url = "~/deeper/Home.aspx" });
        await File.WriteAllTextAsync(_folder["Denied.aspx"], "");
        foreach (var (key, url) in GuardedUrls)
        {
            await guarded.AddAsync(key, url);
            await guarded.AddAsync("in-" + key, "~/open/" + key, key);
        }

        _sites["Guarded"] = guarded;
    }

    private void Configure()
    {
        var config = XDocument.Load(_folder["web.config"]);
        var providers = config.Descendants("providers").Single();
        foreach (var provider in providers.Elements())
        {
            provider.SetAttributeValue("address", Relay.Url);
            provider.SetAttributeValue("timeoutSeconds", 60);
        }

        config.Root!.AddFirst(
            XElement.Parse($"""<appSettings><add key="Key" value="{Service.AdminKey}" /></appSettings>""")
        );
        config.Root.Add(new[] { "deeper", "Büro 1", "Denied.aspx", "Trimmed.aspx" }.Select(Denial));

        // The rules are for the provider to read. Enforced, they would keep the tests from the page that asks it.
        providers.Parent!.AddAfterSelf(
            XElement.Parse("""<httpModules><remove name="UrlAuthorization" /></httpModules>"""),
            XElement.Parse(
                """
                <roleManager enabled="true" defaultProvider="Names">
                  <providers><clear /><add name="Names" type="MonoHost.NameRoleProvider, MonoHost" /></providers>
                </roleManager>
                """
            )
        );
        providers.Add(
            XElement.Parse("""<add name="stock" type="System.Web.XmlSiteMapProvider" siteMapFile="Stock.sitemap" />""")
        );
        Add("Own", ("depth", "2"), ("menu", "top"), ("apiKeySetting", "Key"), ("roles", "Admins, Staff"));
        Add("Whole");
        Add("Large", ("site", _sites["Large"].Name));
        Add("Timed", ("site", Timed.Name));
        Add("imported", ("site", _sites["imported"].Name));
        Add("Picked", ("site", _sites["Picked"].Name));
        Add("Cultured", ("site", _sites["Picked"].Name), ("language", "uiCulture"));
        Add("German", ("site", _sites["Picked"].Name), ("language", "de"));
        Add("Down", ("address", _down.Url));
        Add("Guarded", ("site", _sites["Guarded"].Name), ("securityTrimmingEnabled", "true"));
        Add(
            "GuardedAbsolute",
            ("site", _sites["Guarded"].Name),
            ("securityTrimmingEnabled", "true"),
            ("links", "absolute")
        );
        Add("Menus", ("encodeOutput", "menus"));
        Add("Outage", ("depth", "1"));
        Add("Raw", ("encodeOutput", "false"));
        Add("Encoded", ("encodeOutput", "true"));
        Add("Trimmed", ("securityTrimmingEnabled", "true"));
        Add("Missing", ("site", "no-such-site"));
        Add("Members", ("site", "shop"), ("apiKey", Service.AdminKey));
        Add("Portal", ("site", "portal"), ("links", "absolute"));
        config.Save(_folder["web.config"]);

        void Add(string name, params (string Name, string Value)[] attributes)
        {
            var provider = new XElement(providers.Elements().First());
            Array.ForEach(
                [("name", name), ("site", Site.Name), ("depth", "9"), .. attributes],
                ((string Name, string Value) attribute) => provider.SetAttributeValue(attribute.Name, attribute.Value)
            );
            providers.Add(provider);
        }
    }
}
