using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Migrations;

/// <summary>The table of webhooks is not in the EF Core model, so this migration is SQL alone.</summary>
[DbContext(typeof(SiteMapDbContext))]
[Migration("20261223051500_Webhooks")]
public sealed class AddWebhooks : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.SqlFile("003_webhooks.sql");
}
