using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Migrations;

/// <summary>Triggers, and the columns that they write.</summary>
[DbContext(typeof(SiteMapDbContext))]
[Migration("20261223053000_OldUrls")]
public sealed class RememberOldUrls : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.SqlFile("003_old_urls_of_items.sql");
        migrationBuilder.SqlFile("003_old_urls_of_sites.sql");
    }
}
