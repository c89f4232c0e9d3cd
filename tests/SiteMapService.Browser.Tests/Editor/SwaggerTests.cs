using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

[Collection(EditorService.Collection)]
public sealed class SwaggerTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task Swagger_UI_takes_the_key_and_sends_a_request_under_a_path_base()
    {
        await Page.GotoAsync($"{Address}/swagger");

        await Button("Authorize").ClickAsync();
        var keyForm = Page.Locator(".auth-container", new() { HasText = "X-Api-Key" });
        await keyForm.GetByRole(AriaRole.Textbox).FillAsync(Service.AdminKey);
        await keyForm.GetByText("Authorize", new() { Exact = true }).ClickAsync();
        await keyForm.GetByText("Close").ClickAsync();

        var operation = Page.Locator(
            ".opblock-get",
            new() { Has = Page.Locator("[data-path='/api/v1/sites/{site}/nodes']") }
        );
        await operation.Locator(".opblock-summary-control").ClickAsync();
        await Button("Execute").ClickAsync();

        await Expect(operation.Locator(".live-responses-table tbody .response-col_status")).ToHaveTextAsync("200");
        await Expect(operation.Locator(".live-responses-table")).ToContainTextAsync("About us");
    }
}
