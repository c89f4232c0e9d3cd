using System.Globalization;
using SiteMapService.Core.Documents;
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
    private readonly Read _read;
    private readonly Navigator _navigator;
    private readonly Reply _reply;
    private readonly Markup _html;
    private readonly HtmlRenderer _renderer;

    public HtmlReplies(Read read, Navigator navigator)
    {
        var isInJson = read.Request.Format == ReplyFormat.Parts;
        _read = read;
        _navigator = navigator;
        _reply = new Reply(read.Context, navigator.Page, isInJson ? Notation.HtmlInJson : Notation.Html);
        _html = new Markup(_reply.Buffer, isInJson);
        _renderer = new HtmlRenderer(navigator.Page, _reply, _html);
    }

    private ReadRequest Request => _read.Request;

    private ReplyBuffer Json => _reply.Buffer;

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
        return SendAsync($"{_navigator.Status} {_navigator.Location}");
    }

    public Task PartsAsync(List<ListedItem> trail, Menu[] menus)
    {
        var head = PageHead.Of(_navigator.Page);
        Json.Raw("{\"status\":"u8);
        Json.Number(_navigator.Status);
        Json.Member(",\"location\":"u8, _navigator.Location);
        WritePart(",\"breadcrumb\":\""u8, () => WriteBreadcrumb(trail));
        WriteMenuParts(Array.FindAll(menus, menu => menu.Items.Count > 0));
        WritePart(",\"jsonLd\":\""u8, () => WriteJsonLd(trail));
        WritePart(",\"head\":\""u8, () => HeadHtml.WriteHead(_html, head));
        WritePart(",\"languages\":\""u8, () => HeadHtml.WriteSwitcher(_html, head, _navigator.View.Language.Tag));
        WriteFacts();
        if (Request.Data)
        {
            Json.Raw(",\"data\":"u8);
            var data = new NavigationJson(_read.Context, _navigator, mayCompress: false);
            data.Page(Request.Shape([.. trail]), trail, menus).MoveTo(Json);
        }

        Json.Raw("}"u8);
        return _reply.SendAsync(ApiJson.MediaType);
    }

    private void WriteFacts()
    {
        if (_navigator.View.Language.Tag is { } language)
        {
            Json.Member(",\"lang\":"u8, language);
            Json.Member(",\"dir\":"u8, TextDirection.Of(language));
        }

        if (_navigator.Match is { } match)
        {
            Json.Member(",\"match\":"u8, Words.Of(match.Kind));
        }
    }

    private void WriteMenuParts(Menu[] menus)
    {
        if (menus.Length == 0)
        {
            return;
        }

        Json.Raw(",\"menus\":{"u8);
        foreach (var menu in menus)
        {
            Json.String(menu.Name!);
            Json.Raw(":\""u8);
            _renderer.Menu(menu);
            Json.Raw("\","u8);
        }

        Json.Close('}');
    }

    /// <summary>Writes a member whose value is markup, unless there is none.</summary>
    private void WritePart(ReadOnlySpan<byte> opening, Action writeMarkup)
    {
        Json.Raw(opening);
        var lengthBefore = _reply.Length;
        writeMarkup();
        if (_reply.Length == lengthBefore)
        {
            Json.Truncate(Json.Length - opening.Length);
            return;
        }

        Json.Raw("\""u8);
    }

    private void WriteBreadcrumb(List<ListedItem> trail) =>
        _renderer.Breadcrumb(Request.Shape([.. trail]), Request.Reverse, Request.Label, Request.CurrentLink);

    /// <summary>Our JSON escapes every <c>&lt;</c>, so no title can end the script.</summary>
    private void WriteJsonLd(List<ListedItem> trail)
    {
        if (!JsonLd.IsPossible(_navigator.Page, trail))
        {
            return;
        }

        var json = new ReplyBuffer();
        JsonLd.Write(json, _navigator.Links, trail);
        _html.Literal("<script type=\"application/ld+json\">"u8);
        _html.Literal(json.Written.Span);
        _html.Literal("</script>"u8);
        json.Return();
    }

    private Task SendAsync(string? headers = null)
    {
        // The editor shares this origin, so a reply that is opened as a page may run nothing.
        _read.Context.Response.Headers.ContentSecurityPolicy = "script-src 'none'";
        return _reply.SendAsync(Routes.HtmlMediaType, headers);
    }
}
