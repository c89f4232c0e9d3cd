using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Migrations;

/// <summary>Its tables are not in the EF Core model, so this migration is SQL alone.</summary>
[DbContext(typeof(SiteMapDbContext))]
[Migration("20261223055300_History")]
public sealed class AddHistory : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.SqlFile("005_history.sql");
}
