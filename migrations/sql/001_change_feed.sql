-- Every statement that writes to a site locks the site's version row until it commits, and logs what it changed.
-- The lock gives versions the order of commits, without gaps, and makes writers check the hierarchy one at a time.
-- Triggers fire in the order of their names, so "a_log" holds the lock before any check runs.
-- They run as their owner: whoever writes by SQL needs rights on that one table only.

CREATE FUNCTION sitemap.lock_site(locked_site text) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM FROM sitemap.site_versions WHERE site = locked_site FOR UPDATE;
    IF NOT FOUND THEN
        INSERT INTO sitemap.site_versions (site, version, stamp, previous_stamp, transaction_id, started_at, changed_at)
        VALUES (locked_site, 0, 0, 0, 0, now(), now())
        ON CONFLICT (site) DO UPDATE SET site = excluded.site;
    END IF;
END
$$;

-- changed_ids is NULL for "too many to list".
CREATE FUNCTION sitemap.log_change(changed_site text, changed_collection text, changed_ids text[]) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM sitemap.lock_site(changed_site);

    -- One version a transaction. The stamp is not from random(), which a session can seed.
    UPDATE sitemap.site_versions
    SET version = version + 1,
        previous_stamp = stamp,
        stamp = ('x' || left(md5(gen_random_uuid()::text), 16))::bit(64)::bigint,
        transaction_id = txid_current(),
        started_at = now(),
        changed_at = greatest(clock_timestamp(), changed_at + interval '1 microsecond')
    WHERE site = changed_site AND (transaction_id, started_at) <> (txid_current(), now());
    IF FOUND THEN
        PERFORM pg_notify('sitemap', changed_site);
    END IF;

    INSERT INTO sitemap.changes (site, version, previous_stamp, collection, ids)
    SELECT site, version, previous_stamp, changed_collection, changed_ids FROM sitemap.site_versions WHERE site = changed_site;
END
$$;

-- Arguments: the columns of the site and of the id.
CREATE FUNCTION sitemap.log_rows() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
DECLARE
    most_listed CONSTANT int := 20000;
    rows_of CONSTANT text := format('SELECT %I AS site, %I AS id FROM ', TG_ARGV[0], TG_ARGV[1]);
    touched CONSTANT text := CASE TG_OP
        WHEN 'INSERT' THEN rows_of || 'new_rows'
        WHEN 'DELETE' THEN rows_of || 'old_rows'
        ELSE rows_of || 'old_rows UNION ALL ' || rows_of || 'new_rows' END;
    is_bulk boolean;
    changed record;
BEGIN
    IF TG_OP = 'DELETE' THEN
        is_bulk := EXISTS (SELECT FROM old_rows OFFSET most_listed);
    ELSE
        is_bulk := EXISTS (SELECT FROM new_rows OFFSET most_listed);
    END IF;

    FOR changed IN EXECUTE format('SELECT site, %s AS ids FROM (%s) touched GROUP BY site ORDER BY site',
        CASE WHEN is_bulk THEN 'NULL::text[]' ELSE 'array_agg(DISTINCT id)' END, touched)
    LOOP
        PERFORM sitemap.log_change(changed.site, TG_TABLE_NAME, changed.ids);
    END LOOP;
    RETURN NULL;
END
$$;

CREATE FUNCTION sitemap.log_truncate() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM sitemap.log_change(site, TG_TABLE_NAME, NULL) FROM (SELECT site FROM sitemap.site_versions ORDER BY site) every_site;
    RETURN NULL;
END
$$;

-- Keys belong to no site, and are versioned under a name that no site can have.
CREATE FUNCTION sitemap.log_keys() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM sitemap.log_change('$keys', TG_TABLE_NAME, NULL);
    RETURN NULL;
END
$$;

CREATE TRIGGER a_log AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON sitemap.api_keys
    FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_keys();

-- A trigger with transition tables takes one event only.
CREATE PROCEDURE sitemap.add_statement_triggers(trigger_name text, on_table text, events text[], call text)
LANGUAGE plpgsql AS $$
DECLARE
    event text;
BEGIN
    FOREACH event IN ARRAY events LOOP
        EXECUTE format('CREATE TRIGGER %I AFTER %s ON sitemap.%I REFERENCING %s FOR EACH STATEMENT EXECUTE FUNCTION %s',
            trigger_name || '_' || event, event, on_table,
            CASE event WHEN 'insert' THEN 'NEW TABLE AS new_rows'
                       WHEN 'delete' THEN 'OLD TABLE AS old_rows'
                       ELSE 'OLD TABLE AS old_rows NEW TABLE AS new_rows' END,
            call);
    END LOOP;
END
$$;

DO $$
DECLARE
    logged record;
BEGIN
    FOR logged IN VALUES ('sites', 'name, name'), ('nodes', 'site, key'), ('categories', 'site, id'), ('products', 'site, id'), ('redirects', 'site, id') LOOP
        CALL sitemap.add_statement_triggers('a_log', logged.column1, '{insert,update,delete}', format('sitemap.log_rows(%s)', logged.column2));
        EXECUTE format('CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.%I FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate()', logged.column1);
    END LOOP;
END
$$;
