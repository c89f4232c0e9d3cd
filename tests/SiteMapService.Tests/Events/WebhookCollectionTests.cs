using Microsoft.AspNetCore.Http;

namespace SiteMapService.Tests.Events;

[Collection(nameof(SharedService))]
public sealed class WebhookCollectionTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const string Token = "Bearer a-token-of-the-receiver";

    private Receiver _receiver = null!;
    private Site _site = null!;

    public async Task InitializeAsync()
    {
        _receiver = await Receiver.StartAsync();
        _site = await fixture.NewSiteAsync();
    }

    public async Task DisposeAsync()
    {
        await _site.WriteAsync("DELETE", "?cascade=true");
        await _receiver.DisposeAsync();
    }

    [Fact]
    public async Task Webhooks_are_created_listed_edited_and_deleted_without_a_new_version()
    {
        var version = (await _site.Admin.GetAsync("/root")).Version;
        var url = _receiver.Url + "/x";
        var posted = await _site.WriteAsync("POST", "/webhooks", new { url });
        var id = (string)posted.Json["id"]!;
        Assert.Equal(201, posted.Status);
        Assert.Equal($"/api/v1/sites/{_site.Name}/webhooks/{id}", posted.Header("Location"));
        var put = await _site.WriteAsync("PUT", "/webhooks/z%2F1", new { url });
        Assert.Equal(201, put.Status);
        Assert.NotEqual((string)posted.Json["secret"]!, (string)put.Json["secret"]!);
        (await _site.Admin.SendAsync("POST", "/webhooks", new { id, url })).IsProblem(409, "already-exists", id);

        var first = (await _site.Admin.GetAsync("/webhooks?limit=1")).Ok();
        Assert.Equal($$"""{"items":[{"id":"{{id}}","url":"{{url}}"}],"next":"{{id}}"}""", first.Text);
        Assert.Equal("z/1", Site.Outline((await _site.Admin.GetAsync($"/webhooks?after={id}")).Json["items"], "id"));

        var guarded = _site.Admin.With("If-Match", posted.Header("ETag")!);
        var patched = (await guarded.SendAsync("PATCH", $"/webhooks/{id}", new { disabled = true })).Ok();
        Assert.Equal($$"""{"id":"{{id}}","url":"{{url}}","disabled":true}""", patched.Text);
        (await guarded.SendAsync("DELETE", $"/webhooks/{id}")).IsProblem(412, "precondition-failed");

        var deleted = await _site.WriteAsync("DELETE", $"/webhooks/{id}");
        (await _site.Admin.GetAsync($"/webhooks/{id}")).IsProblem(404, "not-found", id);
        (await _site.Admin.SendAsync("PATCH", $"/webhooks/{id}", new { })).IsProblem(404, "not-found", id);
        (await _site.Admin.SendAsync("POST", $"/webhooks/{id}/test")).IsProblem(404, "not-found", id);
        Assert.Equal(version, deleted.Version);
        Assert.Empty(_receiver.Calls);
    }

    [Fact]
    public async Task A_webhook_that_is_written_back_as_it_was_read_keeps_its_secret_and_headers()
    {
        var secret = await _site.HookAsync(_receiver, headers: new { Authorization = Token, Old = "1" });
        var read = await _site.Admin.GetAsync("/webhooks/hook");
        Assert.Equal("********", (string?)read.Json["headers"]!["Authorization"]);

        await _site.WriteAsync("PUT", "/webhooks/hook", read.Text);
        await _site.WriteAsync("PATCH", "/webhooks/hook", """{"headers": {"Old": null, "New": "2"}}""");
        var tested = await _site.WriteAsync("POST", "/webhooks/hook/test");

        var call = Assert.Single(_receiver.Calls);
        call.AssertSigned(secret);
        Assert.Equal(Token, call.Headers["Authorization"]);
        Assert.Equal("2", call.Headers["New"]);
        Assert.DoesNotContain("Old", call.Headers);
        Assert.NotNull(tested.Json["deliveredAt"]);
    }

    [Fact]
    public async Task Secrets_and_header_values_are_in_no_reply_log_export_or_other_table()
    {
        _receiver.Answer = context =>
        {
            context.Response.StatusCode = 500;
            return context.Response.WriteAsync(Token);
        };
        var secret = await _site.HookAsync(_receiver, headers: new { Authorization = Token });
        var tested = await _site.WriteAsync("POST", "/webhooks/hook/test");
        Assert.Equal("The receiver answered 500.", (string?)tested.Json["lastError"]);
        var log = fixture.Service.Process;
        await Eventually.TrueAsync(() => log.Output.Contains($"of the site {_site.Name} was not delivered"));

        var otherTables = await Sql.ScalarAsync<string>(
            fixture.ConnectionString,
            """
            SELECT string_agg(query_to_xml(
                format('SELECT * FROM sitemap.%I t WHERE t::text ~ %L', tablename, 'whsec_|a-token-of'),
                false, false, '')::text, '')
            FROM pg_tables WHERE schemaname = 'sitemap' AND tablename <> 'webhooks'
            """
        );
        var list = await _site.Admin.GetAsync("/webhooks");
        var export = await _site.Admin.GetAsync("/export?format=json");
        var everything = string.Concat(tested.Text, list.Text, export.Text, otherTables, log.Output, log.Errors);
        Assert.DoesNotContain(secret, everything);
        Assert.DoesNotContain(Token, everything);
    }

    [Theory]
    [InlineData("""{}""", "no http or https URL")]
    [InlineData("""{"url": "/hook"}""", "no http or https URL")]
    [InlineData("""{"url": "ftp://OWN/hook"}""", "no http or https URL")]
    [InlineData("""{"url": "http://localhost:PORT/hook"}""", "SiteMap__WebhookHosts")]
    [InlineData("""{"url": "http://name:word@OWN/"}""", "Authorization")]
    [InlineData("""{"url": "http://OWN/", "id": ".."}""", "segment")]
    [InlineData("""{"url": "http://OWN/", "headers": {"Host": "x"}}""", "set by the service")]
    [InlineData("""{"url": "http://OWN/", "headers": {"Webhook-Id": "x"}}""", "set by the service")]
    [InlineData("""{"url": "http://OWN/", "headers": {"A B": "x"}}""", "name of a header")]
    [InlineData("""{"url": "http://OWN/", "headers": {"A": "x\r\nB: y"}}""", "one line")]
    [InlineData("""{"url": "http://OWN/", "headers": {"A": "x", "a": "y"}}""", "twice")]
    [InlineData("""{"url": "http://OWN/", "headers": {"A": "********"}}""", "no stored value")]
    public async Task A_bad_webhook_is_refused_with_the_cause(string body, string cause)
    {
        var own = new Uri(_receiver.Url);
        body = body.Replace("OWN", own.Authority).Replace("PORT", $"{own.Port}");

        (await _site.Admin.SendAsync("POST", "/webhooks", body)).IsProblem(400, "invalid-value", cause);

        Assert.Equal("""{"items":[]}""", (await _site.Admin.GetAsync("/webhooks")).Text);
    }

    [Fact]
    public async Task Webhooks_need_an_admin_key_and_a_site()
    {
        var wanted = new { role = "editor", sites = new[] { _site.Name } };
        var key = (await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", wanted)).Ok().Json;

        (await _site.Anonymous.With("X-Api-Key", (string)key["key"]!).GetAsync("/webhooks")).IsProblem(
            403,
            "forbidden"
        );
        (await new Site(fixture.Service, "absent").Admin.GetAsync("/webhooks")).IsProblem(404, "site-not-found");
    }
}
