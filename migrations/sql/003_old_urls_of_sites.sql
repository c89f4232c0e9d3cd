-- The old URLs that a change of a site's settings leaves, and what happens when records are deleted or imported.

-- Each language without what has no bearing on URLs.
CREATE FUNCTION sitemap.url_settings_of(languages jsonb) RETURNS SETOF jsonb
LANGUAGE sql IMMUTABLE AS $$
    SELECT value - '{title,missing,uncategorizedTitle}'::text[] FROM jsonb_array_elements(languages)
    WHERE jsonb_typeof(value) = 'object'
$$;

CREATE FUNCTION sitemap.record_settings(settings sitemap.sites, kind text) RETURNS void
LANGUAGE sql AS $$
    INSERT INTO sitemap.redirects (site, id, keep_query, former_until, former_kind,
        former_base_url, former_category_url, former_product_url, former_details)
    SELECT site, sitemap.former_id(changed_at, ''), true, changed_at, kind,
        settings.base_url, settings.category_url, settings.product_url,
        nullif(jsonb_strip_nulls(jsonb_build_object(
            'language', settings.language, 'languages', nullif(settings.languages, '[]'), 'slugs', settings.slugs)), '{}')
    FROM sitemap.site_versions WHERE site = settings.name
    ON CONFLICT DO NOTHING
$$;

CREATE FUNCTION sitemap.moves_urls(before sitemap.sites, after sitemap.sites) RETURNS boolean
LANGUAGE plpgsql STABLE AS $$
DECLARE
    origin CONSTANT text := '^[^/]*//([^/]*)';
    changes_slugs CONSTANT boolean := coalesce(before.slugs, 'ascii') <> coalesce(after.slugs, 'ascii')
        OR (before.slugs = 'transliterate' AND before.language IS DISTINCT FROM after.language);

    -- Deleted items have had URLs from the templates too.
    has_past CONSTANT boolean := EXISTS (
        SELECT FROM sitemap.redirects WHERE site = before.name AND former_until IS NOT NULL);
BEGIN
    RETURN rtrim(regexp_replace(coalesce(before.base_url, ''), origin, ''), '/')
            <> rtrim(regexp_replace(coalesce(after.base_url, ''), origin, ''), '/')
        OR lower(substring(before.base_url FROM origin)) <> lower(substring(after.base_url FROM origin))
        OR EXISTS (SELECT sitemap.url_settings_of(before.languages) EXCEPT SELECT sitemap.url_settings_of(after.languages))
        OR ((changes_slugs OR before.category_url <> after.category_url)
            AND (has_past OR EXISTS (SELECT FROM sitemap.categories WHERE site = before.name)))
        OR ((changes_slugs OR before.product_url <> after.product_url)
            AND (has_past OR EXISTS (SELECT FROM sitemap.products WHERE site = before.name)));
END
$$;

CREATE OR REPLACE FUNCTION sitemap.record_site_urls() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    before sitemap.sites;
    after sitemap.sites;
BEGIN
    FOR before IN SELECT * FROM old_rows WHERE created_at <> now() LOOP
        SELECT * INTO after FROM new_rows WHERE name = before.name;
        CONTINUE WHEN NOT FOUND;

        IF sitemap.moves_urls(before, after) THEN
            PERFORM sitemap.record_settings(before, NULL);
        ELSIF jsonb_array_length(after.languages) > jsonb_array_length(before.languages) THEN
            -- A new language moves no URL, but it had none before now.
            PERFORM sitemap.record_settings(before, 'unlisted');
        END IF;

        INSERT INTO sitemap.redirects (site, id, from_url, to_key, keep_query, former_until)
        SELECT site, sitemap.former_id(changed_at, 'uncategorized'), before.uncategorized_url, 'uncategorized', true, changed_at
        FROM sitemap.site_versions
        WHERE site = before.name AND before.uncategorized_url <> ''
            AND before.uncategorized_url IS DISTINCT FROM after.uncategorized_url
        ON CONFLICT DO NOTHING;
    END LOOP;

    RETURN NULL;
END
$$;

-- The URLs that other changes left are worked out from a record too. So one that someone deletes stays, unlisted and
-- disabled, unless no other is left. Our own triggers delete for good.
CREATE FUNCTION sitemap.keep_deleted_records() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
BEGIN
    IF pg_trigger_depth() > 1 OR NOT EXISTS (SELECT FROM old_rows WHERE former_until IS NOT NULL) THEN
        RETURN NULL;
    END IF;

    INSERT INTO sitemap.redirects
    SELECT (jsonb_populate_record(NULL::sitemap.redirects,
        to_jsonb(deleted) || '{"former_kind": "unlisted", "disabled": true}')).*
    FROM old_rows deleted
    WHERE former_until IS NOT NULL AND former_kind IS NULL
        AND EXISTS (SELECT FROM sitemap.sites WHERE name = deleted.site)
        AND EXISTS (SELECT FROM sitemap.redirects other WHERE other.site = deleted.site AND other.former_until IS NOT NULL)
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;

-- Records that come from a file tell of another site's past. Mixed by their times with this site's own, they would
-- describe states that neither had. So they are replayed after its own, a microsecond apart.
CREATE FUNCTION sitemap.adopt_records() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
DECLARE
    adopted record;
    until timestamptz;
    items text;
BEGIN
    IF pg_trigger_depth() > 1 THEN
        RETURN NULL;
    END IF;

    FOR adopted IN
        SELECT site, count(*), count(DISTINCT former_until) AS steps, max(former_until) AS latest,
               bool_or(to_key IS NULL) AS has_settings
        FROM new_rows WHERE former_until IS NOT NULL GROUP BY site ORDER BY site
    LOOP
        until := (SELECT changed_at FROM sitemap.site_versions WHERE site = adopted.site);

        -- Which items' ages matter has changed, so the site is read again.
        PERFORM sitemap.log_change(adopted.site, TG_TABLE_NAME, NULL);
        IF adopted.latest < until AND NOT EXISTS (
            SELECT FROM sitemap.redirects WHERE site = adopted.site AND former_until IS NOT NULL OFFSET adopted.count)
        THEN
            UPDATE sitemap.site_versions SET ages_count_from = clock_timestamp() WHERE site = adopted.site;
            CONTINUE;
        END IF;

        -- What the replay is about to change gets a record of how it stood here.
        FOREACH items IN ARRAY ARRAY['nodes', 'categories', 'products'] LOOP
            EXECUTE sitemap.record_sql(
                sitemap.states_sql(items, 'sitemap.' || items)
                    || ' states WHERE key IN (SELECT to_key FROM new_rows WHERE site = $1 AND former_until IS NOT NULL)',
                '''unlisted''',
                '') || 'ON CONFLICT DO NOTHING'
            USING adopted.site, until;
        END LOOP;

        PERFORM sitemap.record_settings(sites, 'unlisted') FROM sitemap.sites WHERE name = adopted.site AND adopted.has_settings;

        EXECUTE $replay$
            UPDATE sitemap.redirects SET former_until = $2 + step * interval '1 microsecond', former_since = NULL
            FROM (SELECT id, dense_rank() OVER (ORDER BY former_until) AS step
                  FROM new_rows WHERE site = $1 AND former_until IS NOT NULL) replayed
            WHERE site = $1 AND redirects.id = replayed.id
            $replay$ USING adopted.site, until;
        UPDATE sitemap.site_versions SET changed_at = until + (adopted.steps + 1) * interval '1 microsecond'
        WHERE site = adopted.site;
    END LOOP;

    RETURN NULL;
END
$$;

REVOKE EXECUTE ON FUNCTION sitemap.keep_deleted_records(), sitemap.adopt_records() FROM PUBLIC;

CALL sitemap.add_statement_triggers('c_keep', 'redirects', '{delete}', 'sitemap.keep_deleted_records()');
CALL sitemap.add_statement_triggers('c_adopt', 'redirects', '{insert}', 'sitemap.adopt_records()');
