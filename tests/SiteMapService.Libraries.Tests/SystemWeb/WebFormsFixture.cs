using System.Xml.Linq;

namespace SiteMapService.Libraries.Tests;

/// <summary>Runs the Web Forms sample on Mono, with the pages of the folder Site and further providers.</summary>
public sealed class WebFormsFixture(ServiceFixture service) : IAsyncLifetime, IDisposable
{
    public const string OddTitle = "Q&A <img src=x>";

    private readonly TempFolder _folder = new();
    private ChildProcess? _server;

    public Api App { get; private set; } = null!;

    public Site Site { get; private set; } = null!;

    public Relay Relay { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Relay = await Relay.StartAsync(service.Service);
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
        Configure(large);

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
    }

    public void Dispose() => _folder.Dispose();

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        Array.ForEach(Directory.GetFiles(from), file => File.Copy(file, Path.Combine(to, Path.GetFileName(file))));
    }

    private void Configure(Site large)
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
        config.Root.Add(
            XElement.Parse(
                """<location path="deeper"><system.web><authorization><deny users="?" /></authorization></system.web></location>"""
            )
        );
        providers.Parent!.AddAfterSelf(
            XElement.Parse(
                """<roleManager enabled="true" defaultProvider="Names"><providers><clear /><add name="Names" type="MonoHost.NameRoleProvider, MonoHost" /></providers></roleManager>"""
            )
        );
        Add("Own", ("depth", "2"), ("menu", "top"), ("apiKeySetting", "Key"), ("roles", "Admins, Staff"));
        Add("Whole");
        Add("Large", ("site", large.Name));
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
