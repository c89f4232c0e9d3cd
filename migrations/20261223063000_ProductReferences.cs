using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Migrations;

/// <summary>What it changes is not in the EF Core model, so this migration is SQL alone.</summary>
[DbContext(typeof(SiteMapDbContext))]
[Migration("20261223063000_ProductReferences")]
public sealed class ProductReferences : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.SqlFile("006_product_references.sql");
}
