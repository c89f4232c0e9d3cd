using SiteMapService.AspNetCore;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSiteMap(builder.Configuration.GetSection("SiteMap"));
builder.Services.AddRazorPages(pages => pages.RootDirectory = "/");

var app = builder.Build();
app.UseSiteMap();
app.MapRazorPages();
app.Run();
