using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SiteMapService.Postgres.Migrations
{
    /// <inheritdoc />
    public partial class LaterFields : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "canonical_redirects",
                schema: "sitemap",
                table: "sites",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string>(
                name: "collation",
                schema: "sitemap",
                table: "sites",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "languages",
                schema: "sitemap",
                table: "sites",
                type: "jsonb",
                nullable: false,
                defaultValueSql: "'[]'");

            migrationBuilder.AddColumn<string>(
                name: "on_delete",
                schema: "sitemap",
                table: "sites",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "slugs",
                schema: "sitemap",
                table: "sites",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "draft",
                schema: "sitemap",
                table: "products",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string>(
                name: "imported_state",
                schema: "sitemap",
                table: "products",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "last_modified",
                schema: "sitemap",
                table: "products",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "menu_title",
                schema: "sitemap",
                table: "products",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "noindex",
                schema: "sitemap",
                table: "products",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string[]>(
                name: "skip_in",
                schema: "sitemap",
                table: "products",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<string>(
                name: "translations",
                schema: "sitemap",
                table: "products",
                type: "jsonb",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_from",
                schema: "sitemap",
                table: "products",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_until",
                schema: "sitemap",
                table: "products",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "child_depth",
                schema: "sitemap",
                table: "nodes",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "draft",
                schema: "sitemap",
                table: "nodes",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string>(
                name: "imported_state",
                schema: "sitemap",
                table: "nodes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "last_modified",
                schema: "sitemap",
                table: "nodes",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "menu_title",
                schema: "sitemap",
                table: "nodes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "noindex",
                schema: "sitemap",
                table: "nodes",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string[]>(
                name: "skip_in",
                schema: "sitemap",
                table: "nodes",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<string>(
                name: "to_key",
                schema: "sitemap",
                table: "nodes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "translations",
                schema: "sitemap",
                table: "nodes",
                type: "jsonb",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_from",
                schema: "sitemap",
                table: "nodes",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_until",
                schema: "sitemap",
                table: "nodes",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "draft",
                schema: "sitemap",
                table: "categories",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<bool>(
                name: "heading",
                schema: "sitemap",
                table: "categories",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string>(
                name: "imported_state",
                schema: "sitemap",
                table: "categories",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "last_modified",
                schema: "sitemap",
                table: "categories",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "menu_title",
                schema: "sitemap",
                table: "categories",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "noindex",
                schema: "sitemap",
                table: "categories",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false");

            migrationBuilder.AddColumn<string[]>(
                name: "skip_in",
                schema: "sitemap",
                table: "categories",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<string>(
                name: "translations",
                schema: "sitemap",
                table: "categories",
                type: "jsonb",
                nullable: false,
                defaultValueSql: "'{}'");

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_from",
                schema: "sitemap",
                table: "categories",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "visible_until",
                schema: "sitemap",
                table: "categories",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.SqlFile("003_fields.sql");
        }
    }
}
