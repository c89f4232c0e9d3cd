-- When a URL changes, the old state is kept as a redirect. For the catalogue that is one record of the changed row,
-- from which the service works out the old URLs of everything below it.
-- Rows made in the same transaction are passed over, as nobody has seen their URLs.

CREATE FUNCTION sitemap.former_id(until timestamptz, item text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT 'auto-' || to_hex((extract(epoch FROM until) * 1000000)::bigint) || '-' || left(md5(item), 16)
$$;

-- A link only points at a page, which does not move when the link changes.
CREATE FUNCTION sitemap.record_node_urls() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
BEGIN
    INSERT INTO sitemap.redirects (site, id, from_url, to_key, former_until)
    SELECT site, sitemap.former_id(changed_at, key), url, key, changed_at
    FROM (SELECT site, key, url FROM old_rows WHERE url <> '' AND kind NOT IN ('link', 'mount') AND created_at <> now()
          EXCEPT SELECT site, key, url FROM new_rows) moved
    JOIN sitemap.site_versions USING (site)
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;

-- Arguments: the column of the parent, and the prefix of the key.
CREATE FUNCTION sitemap.record_catalog_urls() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
DECLARE
    changed record;
    templates text;
    uses_path boolean;
    url_parts text;
    has_moved boolean;
BEGIN
    FOR changed IN
        SELECT name, category_url, product_url FROM sitemap.sites WHERE name = ANY (ARRAY(SELECT DISTINCT site FROM old_rows))
    LOOP
        -- Former templates count too: their URLs are worked out from the same records.
        SELECT string_agg(CASE TG_TABLE_NAME WHEN 'products' THEN product_url ELSE category_url || replace(product_url, '{slug}', '') END, '') INTO templates
        FROM (SELECT changed.category_url, changed.product_url
              UNION ALL SELECT former_category_url, former_product_url FROM sitemap.redirects
                        WHERE site = changed.name AND former_product_url IS NOT NULL) used (category_url, product_url);
        uses_path := strpos(templates, '{path}') > 0;
        CONTINUE WHEN TG_OP = 'DELETE' AND NOT uses_path;

        url_parts := concat_ws(', ', 'id, url',
            CASE WHEN strpos(templates, '{slug}') > 0 OR (uses_path AND TG_TABLE_NAME = 'categories') THEN 'coalesce(slug, lower(name))' END,
            CASE WHEN uses_path THEN quote_ident(TG_ARGV[0]) END);
        url_parts := format('SELECT %1$s FROM old_rows WHERE site = $1 AND created_at <> now()'
            || CASE TG_OP WHEN 'UPDATE' THEN ' EXCEPT SELECT %1$s FROM new_rows WHERE site = $1' ELSE '' END, url_parts);
        EXECUTE format('SELECT EXISTS (%s)', url_parts) INTO has_moved USING changed.name;
        CONTINUE WHEN NOT has_moved;

        EXECUTE format($insert$
            INSERT INTO sitemap.redirects (site, id, from_url, to_key, former_until, former_name, former_slug, former_parent_id)
            SELECT site, sitemap.former_id($2, $3 || id), nullif(url, ''), $3 || id, $2, name, slug, %I
            FROM old_rows WHERE site = $1 AND (id IN (SELECT id FROM (%s) moved))
            ON CONFLICT DO NOTHING
            $insert$, TG_ARGV[0], url_parts)
        USING changed.name, (SELECT changed_at FROM sitemap.site_versions WHERE site = changed.name), TG_ARGV[1];
    END LOOP;
    RETURN NULL;
END
$$;

CREATE FUNCTION sitemap.record_site_urls() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    INSERT INTO sitemap.redirects (site, id, former_until, former_base_url, former_category_url, former_product_url)
    SELECT site, sitemap.former_id(changed_at, ''), changed_at, before.base_url, before.category_url, before.product_url
    FROM old_rows before JOIN new_rows after USING (name) JOIN sitemap.site_versions ON site = name
    WHERE before.created_at <> now() AND (
        rtrim(regexp_replace(coalesce(before.base_url, ''), '^[^/]*//[^/]*', ''), '/') <> rtrim(regexp_replace(coalesce(after.base_url, ''), '^[^/]*//[^/]*', ''), '/')
        OR (before.category_url <> after.category_url AND EXISTS (SELECT FROM sitemap.categories category WHERE category.site = before.name))
        OR (before.product_url <> after.product_url AND EXISTS (SELECT FROM sitemap.products product WHERE product.site = before.name)))
    ON CONFLICT DO NOTHING;

    INSERT INTO sitemap.redirects (site, id, from_url, to_key, former_until)
    SELECT site, sitemap.former_id(changed_at, 'uncategorized'), uncategorized_url, 'uncategorized', changed_at
    FROM (SELECT name, uncategorized_url FROM old_rows WHERE uncategorized_url <> '' AND created_at <> now()
          EXCEPT SELECT name, uncategorized_url FROM new_rows) moved
    JOIN sitemap.site_versions ON site = name
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;

CALL sitemap.add_statement_triggers('c_record_urls', 'nodes', '{update}', 'sitemap.record_node_urls()');
CALL sitemap.add_statement_triggers('c_record_urls', 'categories', '{update,delete}', 'sitemap.record_catalog_urls(parent_id, ''category:'')');
CALL sitemap.add_statement_triggers('c_record_urls', 'products', '{update}', 'sitemap.record_catalog_urls(category_id, ''product:'')');
CALL sitemap.add_statement_triggers('c_record_urls', 'sites', '{update}', 'sitemap.record_site_urls()');
