using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Questions;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Rendering;

namespace SiteMapService.Navigation;

/// <summary>Answers one read with markup: <c>format=html</c>, and <c>format=parts</c> of a page.</summary>
internal sealed class HtmlReplies
{
    // The parts are JSON for a program, never placed in a page as they are, so their angle brackets need no escapes.
    private static readonly JsonWriterOptions PartsOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly ArrayBufferWriter<byte> _markup = new(4_096);
    private readonly Read _read;
    private readonly Navigator _navigator;
    private readonly HtmlRenderer _renderer;

    public HtmlReplies(Read read, Navigator navigator)
    {
        _read = read;
        _navigator = navigator;
        _renderer = new HtmlRenderer(navigator.Page, read.Request.Page.AbsoluteLinks, new Markup(_markup));
    }

    private ReadRequest Request => _read.Request;

    public Task BreadcrumbAsync(List<ListedItem> trail)
    {
        WriteBreadcrumb(trail);
        return SendAsync();
    }

    public Task MenuAsync(Menu menu)
    {
        _renderer.Menu(menu, Request.Label, Request.Offset);
        return SendAsync();
    }

    public Task SubtreeAsync(ListedItem top)
    {
        _renderer.Subtree(top, Request.Label, Request.Offset);
        return SendAsync();
    }

    public Task WholePageAsync(List<ListedItem> trail, Menu[] menus)
    {
        WriteBreadcrumb(trail);
        foreach (var menu in menus)
        {
            _renderer.Menu(menu);
        }

        WriteJsonLd(trail);
        var headers = _read.Context.Response.Headers;
        headers[Routes.StatusHeader] = _navigator.Status.ToString(CultureInfo.InvariantCulture);
        headers[Routes.LocationHeader] = _navigator.Location;

        // A miss and a redirect have the same body, and a 304 cannot take a header away.
        return SendAsync(EntityTags.Of(_markup.WrittenSpan, $"{_navigator.Status} {_navigator.Location}"));
    }

    public Task PartsAsync(List<ListedItem> trail, Menu[] menus)
    {
        var body = new ArrayBufferWriter<byte>(4_096);
        using var json = new Utf8JsonWriter(body, PartsOptions);
        json.WriteStartObject();
        json.WriteNumber("status", _navigator.Status);
        if (_navigator.Location is { } location)
        {
            json.WriteString("location", location);
        }

        WriteBreadcrumb(trail);
        TakePart(json, "breadcrumb");
        TakeMenus(json, menus);
        WriteJsonLd(trail);
        TakePart(json, "jsonLd");

        var head = PageHead.Of(_navigator.Page);
        HeadHtml.WriteHead(new Markup(_markup), head);
        TakePart(json, "head");
        HeadHtml.WriteSwitcher(new Markup(_markup), head, _navigator.View.Language.Tag);
        TakePart(json, "languages");

        json.WriteEndObject();
        json.Flush();
        return _read.Context.SendTaggedAsync(body.WrittenMemory, ApiJson.MediaType);
    }

    private void TakeMenus(Utf8JsonWriter json, Menu[] menus)
    {
        if (menus.All(menu => menu.Items.Count == 0))
        {
            return;
        }

        json.WriteStartObject("menus");
        foreach (var menu in menus)
        {
            _renderer.Menu(menu);
            TakePart(json, menu.Name!);
        }

        json.WriteEndObject();
    }

    /// <summary>Moves the markup that was written into a member, unless there is none.</summary>
    private void TakePart(Utf8JsonWriter json, string name)
    {
        if (_markup.WrittenCount > 0)
        {
            json.WriteString(name, _markup.WrittenSpan);
            _markup.ResetWrittenCount();
        }
    }

    private void WriteBreadcrumb(List<ListedItem> trail) =>
        _renderer.Breadcrumb(Request.Shape([.. trail]), Request.Reverse, Request.Label, Request.CurrentLink);

    /// <summary>The JSON writer escapes every <c>&lt;</c>, so no title can end the script.</summary>
    private void WriteJsonLd(List<ListedItem> trail)
    {
        if (NavigationJson.HasJsonLd(_navigator, trail))
        {
            _markup.Write("<script type=\"application/ld+json\">"u8);
            new NavigationJson(_navigator).JsonLd(trail).MoveTo(_markup);
            _markup.Write("</script>"u8);
        }
    }

    private Task SendAsync(string? tag = null)
    {
        // The editor shares this origin, so a reply that is opened as a page may run nothing.
        var context = _read.Context;
        context.Response.Headers.ContentSecurityPolicy = "script-src 'none'";
        if (EntityTags.IsNotModified(context, tag ?? EntityTags.Of(_markup.WrittenSpan)))
        {
            return Task.CompletedTask;
        }

        return context.Response.SendAsync(_markup.WrittenMemory, Routes.HtmlMediaType);
    }
}
