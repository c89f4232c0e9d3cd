namespace SiteMapService.Tests.Events;

/// <summary>Two things take 15 s. One test waits for both, beside the other classes.</summary>
public sealed class LongWaitTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    [Fact]
    public async Task A_quiet_stream_gets_a_comment_and_a_receiver_that_hangs_times_out_and_holds_up_nothing()
    {
        using var stream = await EventStream.OpenAsync((await fixture.NewSiteAsync()).Admin);
        await stream.NextVersionAsync();
        await using var hanging = await Receiver.StartAsync(Receiver.Hang);
        await using var quick = await Receiver.StartAsync();
        var site = await fixture.NewSiteAsync();
        await site.HookAsync(hanging, "hanging");
        await site.HookAsync(quick, "quick");

        await site.AddAsync("first");
        await hanging.NextAsync();
        await quick.NextAsync();
        var second = await site.AddAsync("second");
        Assert.Equal(second.Version, (await quick.NextAsync()).Version());
        Assert.Null((await site.Admin.GetAsync("/webhooks/hanging")).Json["lastError"]);

        hanging.Answer = Receiver.Status(200);
        Assert.StartsWith(":", await stream.NextBlockAsync());
        Assert.Equal(second.Version, (await hanging.NextAsync()).Version());

        // The wait is longer than a lease, so this also shows that the lease was renewed.
        await Eventually.TrueAsync(() => fixture.Service.Process.Output.Contains("did not answer within 15 s"));
        Assert.Equal(2, hanging.Calls.Count);
        await site.WriteAsync("DELETE", "?cascade=true");
    }
}
