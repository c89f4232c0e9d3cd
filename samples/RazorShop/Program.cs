using SiteMapService.AspNetCore;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSiteMap(builder.Configuration.GetSection("SiteMap"));
builder.Services.AddRazorPages();
builder.Services.AddAuthentication().AddCookie();

var app = builder.Build();
app.UseStatusCodePagesWithReExecute("/missing");
app.UseStaticFiles();
app.UseRouting();
app.UseAuthentication();
app.UseSiteMap();
app.UseAuthorization();
app.MapRazorPages();
app.Run();
