using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace SiteMapService.Postgres.Migrations
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "sitemap");

            migrationBuilder.CreateTable(
                name: "api_keys",
                schema: "sitemap",
                columns: table => new
                {
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    name = table.Column<string>(type: "text", nullable: true),
                    role = table.Column<string>(type: "text", nullable: false),
                    sites = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    hash = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_api_keys", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "categories",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    parent_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    url = table.Column<string>(type: "text", nullable: true),
                    description = table.Column<string>(type: "text", nullable: true),
                    roles = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    hidden_in = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    position = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "0"),
                    attributes = table.Column<string>(type: "jsonb", nullable: false, defaultValueSql: "'{}'"),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    updated_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    name = table.Column<string>(type: "text", nullable: false),
                    slug = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_categories", x => new { x.site, x.id });
                });

            migrationBuilder.CreateTable(
                name: "changes",
                schema: "sitemap",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    previous_stamp = table.Column<long>(type: "bigint", nullable: false),
                    collection = table.Column<string>(type: "text", nullable: false),
                    ids = table.Column<string[]>(type: "text[]", nullable: true),
                    logged_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_changes", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "nodes",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    parent_key = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    kind = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'page'"),
                    title = table.Column<string>(type: "text", nullable: true),
                    target = table.Column<string>(type: "text", nullable: true),
                    sort = table.Column<string>(type: "text", nullable: true),
                    sort_descending = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false"),
                    global_navigation = table.Column<string>(type: "text", nullable: true),
                    local_navigation = table.Column<string>(type: "text", nullable: true),
                    hide_kinds = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    hide_menus = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    mount_site = table.Column<string>(type: "text", nullable: true),
                    mount_key = table.Column<string>(type: "text", nullable: true),
                    mount_depth = table.Column<int>(type: "integer", nullable: true),
                    url = table.Column<string>(type: "text", nullable: true),
                    description = table.Column<string>(type: "text", nullable: true),
                    roles = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    hidden_in = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    position = table.Column<int>(type: "integer", nullable: false),
                    attributes = table.Column<string>(type: "jsonb", nullable: false, defaultValueSql: "'{}'"),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    updated_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_nodes", x => new { x.site, x.key });
                });

            migrationBuilder.CreateTable(
                name: "products",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    category_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    also_in = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    url = table.Column<string>(type: "text", nullable: true),
                    description = table.Column<string>(type: "text", nullable: true),
                    roles = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    hidden_in = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    position = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "0"),
                    attributes = table.Column<string>(type: "jsonb", nullable: false, defaultValueSql: "'{}'"),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    updated_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    name = table.Column<string>(type: "text", nullable: false),
                    slug = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_products", x => new { x.site, x.id });
                });

            migrationBuilder.CreateTable(
                name: "redirects",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    from_url = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "301"),
                    to_key = table.Column<string>(type: "text", nullable: true),
                    to_url = table.Column<string>(type: "text", nullable: true),
                    keep_query = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false"),
                    disabled = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false"),
                    former_until = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    former_name = table.Column<string>(type: "text", nullable: true),
                    former_slug = table.Column<string>(type: "text", nullable: true),
                    former_parent_id = table.Column<string>(type: "text", nullable: true),
                    former_base_url = table.Column<string>(type: "text", nullable: true),
                    former_category_url = table.Column<string>(type: "text", nullable: true),
                    former_product_url = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_redirects", x => new { x.site, x.id });
                });

            migrationBuilder.CreateTable(
                name: "site_versions",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    stamp = table.Column<long>(type: "bigint", nullable: false),
                    previous_stamp = table.Column<long>(type: "bigint", nullable: false),
                    transaction_id = table.Column<long>(type: "bigint", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    changed_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_site_versions", x => x.site);
                });

            migrationBuilder.CreateTable(
                name: "sites",
                schema: "sitemap",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    title = table.Column<string>(type: "text", nullable: true),
                    base_url = table.Column<string>(type: "text", nullable: true),
                    aliases = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    language = table.Column<string>(type: "text", nullable: true),
                    default_documents = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{default.aspx,index.html,index.htm,index.php}'"),
                    ignore_extensions = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'"),
                    ignore_query = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false"),
                    cache_seconds = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "0"),
                    menus = table.Column<string>(type: "jsonb", nullable: false, defaultValueSql: "'{\"top\": {\"start\": \"global\", \"depth\": 2}, \"side\": {\"start\": \"local\", \"expand\": \"path\"}, \"footer\": {\"showStart\": true, \"flat\": true}}'"),
                    catalog_parent_key = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'root'"),
                    category_url = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'~/categories/{id}'"),
                    product_url = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'~/products/{id}'"),
                    uncategorized_title = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'Uncategorized'"),
                    uncategorized_url = table.Column<string>(type: "text", nullable: true),
                    hide_empty_categories = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false"),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_sites", x => x.name);
                });

            migrationBuilder.CreateTable(
                name: "sources",
                schema: "sitemap",
                columns: table => new
                {
                    site = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    collection = table.Column<string>(type: "text", nullable: false),
                    relation = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_sources", x => new { x.site, x.collection });
                });

            migrationBuilder.CreateIndex(
                name: "ix_api_keys_hash",
                schema: "sitemap",
                table: "api_keys",
                column: "hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_categories_site_parent_id",
                schema: "sitemap",
                table: "categories",
                columns: new[] { "site", "parent_id" });

            migrationBuilder.CreateIndex(
                name: "ix_changes_site_version",
                schema: "sitemap",
                table: "changes",
                columns: new[] { "site", "version" });

            migrationBuilder.CreateIndex(
                name: "ix_nodes_site_mount_site",
                schema: "sitemap",
                table: "nodes",
                columns: new[] { "site", "mount_site" },
                filter: "mount_site IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_nodes_site_parent_key_position",
                schema: "sitemap",
                table: "nodes",
                columns: new[] { "site", "parent_key", "position" });

            migrationBuilder.CreateIndex(
                name: "ix_products_also_in",
                schema: "sitemap",
                table: "products",
                column: "also_in",
                filter: "also_in <> '{}'")
                .Annotation("Npgsql:IndexMethod", "gin");

            migrationBuilder.CreateIndex(
                name: "ix_products_site_category_id",
                schema: "sitemap",
                table: "products",
                columns: new[] { "site", "category_id" });

            migrationBuilder.CreateIndex(
                name: "ix_redirects_former_templates",
                schema: "sitemap",
                table: "redirects",
                column: "site",
                filter: "former_product_url IS NOT NULL");

            migrationBuilder.SqlFile("001_constraints.sql");
            migrationBuilder.SqlFile("001_change_feed.sql");
            migrationBuilder.SqlFile("001_defaults.sql");
            migrationBuilder.SqlFile("001_hierarchy.sql");
            migrationBuilder.SqlFile("001_automatic_redirects.sql");
        }
    }
}
