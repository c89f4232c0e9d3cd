SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA sitemap;
CREATE PROCEDURE sitemap.add_statement_triggers(IN trigger_name text, IN on_table text, IN events text[], IN call text)
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION sitemap.are_attributes(attributes jsonb) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE WHEN jsonb_typeof(attributes) <> 'object' THEN false ELSE (
        SELECT count(*) <= 50
           AND coalesce(bool_and(jsonb_typeof(value) = 'string'), true)
           AND coalesce(sum(octet_length(key) + octet_length(value #>> '{}')), 0) <= 8192
        FROM jsonb_each(attributes)) END
$$;
CREATE FUNCTION sitemap.check_also_in() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    SET enable_seqscan TO 'off'
    AS $$
DECLARE
    named record;
BEGIN
    FOR named IN SELECT DISTINCT site, unnest(also_in) AS id FROM new_rows WHERE also_in <> '{}' LOOP
        IF NOT EXISTS (SELECT FROM sitemap.categories WHERE site = named.site AND id = named.id) THEN
            PERFORM sitemap.refuse('23503', 'category_exists', 'also_in', format('The category %L does not exist in the site %L. Create it first.', named.id, named.site));
        END IF;
    END LOOP;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.check_catalog_parent() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
BEGIN
    PERFORM sitemap.lock_site(NEW.name);
    PERFORM sitemap.check_placed(NEW.name, NEW.catalog_parent_key,
        ARRAY(SELECT 'category:' || id FROM sitemap.categories WHERE site = NEW.name AND parent_id IS NULL), true, 'catalog.parent_key');
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.check_categories() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN
        PERFORM sitemap.check_placed(site, sitemap.parent_of_category(site, parent_id), ARRAY['category:' || min(id)], false, 'parent_id')
        FROM new_rows GROUP BY site, parent_id;
    ELSIF TG_OP = 'DELETE' THEN
        PERFORM sitemap.check_category_gone(site, id) FROM old_rows;
    ELSIF TG_OP = 'TRUNCATE' THEN
        PERFORM sitemap.check_vacated(site, parent_key) FROM sitemap.nodes WHERE starts_with(parent_key, 'category:');
    ELSE
        PERFORM sitemap.check_category_gone(site, id) FROM (SELECT site, id FROM old_rows EXCEPT SELECT site, id FROM new_rows) gone;
        PERFORM sitemap.check_placed(site, sitemap.parent_of_category(site, parent_id), array_agg('category:' || id), true, 'parent_id')
        FROM (SELECT site, id, parent_id FROM new_rows EXCEPT SELECT site, id, parent_id FROM old_rows) moved GROUP BY site, parent_id;
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.check_category_gone(in_site text, gone_id text) RETURNS void
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
DECLARE
    product text;
BEGIN
    PERFORM sitemap.check_vacated(in_site, 'category:' || gone_id);
    -- Filtering by site comes second, or the planner may read all of the site's products.
    WITH listed AS MATERIALIZED (SELECT site, id FROM sitemap.products WHERE also_in <> '{}' AND also_in @> ARRAY[gone_id COLLATE "default"])
    SELECT id INTO product FROM listed WHERE site = in_site AND EXISTS (SELECT FROM sitemap.sites WHERE name = in_site) LIMIT 1;
    IF FOUND THEN
        PERFORM sitemap.refuse('23503', 'no_orphan', 'id', format('The product %L is also in the category %L. Take it out first.', product, gone_id));
    END IF;
END
$$;
CREATE FUNCTION sitemap.check_nodes() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN
        PERFORM sitemap.check_placed(site, parent_key, ARRAY[min(key)], false, 'parent_key')
        FROM new_rows WHERE parent_key IS NOT NULL GROUP BY site, parent_key;
    ELSIF TG_OP = 'DELETE' THEN
        PERFORM sitemap.check_vacated(site, key) FROM old_rows;
    ELSE
        PERFORM sitemap.check_vacated(site, key)
        FROM (SELECT site, key FROM old_rows WHERE kind <> 'mount' EXCEPT SELECT site, key FROM new_rows WHERE kind <> 'mount') vacated;
        PERFORM sitemap.check_placed(site, parent_key, array_agg(key), true, 'parent_key')
        FROM (SELECT site, key, parent_key FROM new_rows EXCEPT SELECT site, key, parent_key FROM old_rows) moved GROUP BY site, parent_key;
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.check_placed(in_site text, parent text, items text[], were_moved boolean, at_column text) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    level int := sitemap.level_below(in_site, parent, at_column);
BEGIN
    WHILE cardinality(items) > 0 LOOP
        IF level > 64 THEN
            PERFORM sitemap.refuse('23514', 'depth_limit', at_column,
                format('%L would be more than 64 levels deep, which is the limit of depth. Choose a parent nearer to the root.', items[1]));
        END IF;
        EXIT WHEN NOT were_moved;
        items := ARRAY(SELECT sitemap.children_of(in_site, item) FROM unnest(items) item);
        level := level + 1;
    END LOOP;
END
$$;
CREATE FUNCTION sitemap.check_vacated(in_site text, item text) RETURNS void
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
DECLARE
    child text;
BEGIN
    IF NOT EXISTS (SELECT FROM sitemap.sites WHERE name = in_site) THEN
        RETURN;
    ELSIF item = 'root' THEN
        PERFORM sitemap.refuse('23503', 'no_orphan', 'key', 'The root stays as long as its site. Delete the nodes below it, or the site.');
    ELSIF EXISTS (SELECT FROM sitemap.sites WHERE name = in_site AND catalog_parent_key = item) THEN
        PERFORM sitemap.refuse('23503', 'no_orphan', 'key', format('The catalogue hangs below %L. Change the site''s catalog.parentKey first.', item));
    END IF;
    SELECT key INTO child FROM sitemap.nodes WHERE site = in_site AND parent_key = item ORDER BY position LIMIT 1;
    IF FOUND THEN
        PERFORM sitemap.refuse('23503', 'no_orphan', 'key', format('%L still holds %L. Move or delete that first.', item, child));
    END IF;
END
$$;
CREATE FUNCTION sitemap.children_of(in_site text, parent text) RETURNS SETOF text
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
BEGIN
    RETURN QUERY SELECT key FROM sitemap.nodes WHERE site = in_site AND parent_key = parent;
    IF starts_with(parent, 'category:') THEN
        RETURN QUERY SELECT 'category:' || id FROM sitemap.categories WHERE site = in_site AND parent_id = substr(parent, 10);
    ELSIF EXISTS (SELECT FROM sitemap.sites WHERE name = in_site AND catalog_parent_key = parent) THEN
        RETURN QUERY SELECT 'category:' || id FROM sitemap.categories WHERE site = in_site AND parent_id IS NULL;
    END IF;
END
$$;
CREATE FUNCTION sitemap.former_id(until timestamp with time zone, item text) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT 'auto-' || to_hex((extract(epoch FROM until) * 1000000)::bigint) || '-' || left(md5(item), 16)
$$;
CREATE FUNCTION sitemap.is_list(list text[]) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE WHEN list = '{}' THEN true
                WHEN array_ndims(list) = 1 AND array_lower(list, 1) = 1 THEN array_position(list, NULL) IS NULL
                ELSE false END
$$;
CREATE FUNCTION sitemap.keep_root() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
BEGIN
    IF TG_OP = 'UPDATE' THEN
        UPDATE sitemap.nodes SET title = coalesce(nullif(NEW.title, ''), NEW.name)
        WHERE site = NEW.name AND key = 'root' AND title = coalesce(nullif(OLD.title, ''), OLD.name);
        RETURN NULL;
    END IF;
    INSERT INTO sitemap.nodes (site, key, kind, title, url, position)
    SELECT name, 'root', 'area', coalesce(nullif(title, ''), name), '~/', 0 FROM sitemap.sites WHERE TG_OP = 'TRUNCATE' OR name = NEW.name;
    IF TG_OP = 'TRUNCATE' THEN
        UPDATE sitemap.sites SET catalog_parent_key = 'root' WHERE catalog_parent_key <> 'root';
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.level_below(in_site text, parent text, at_column text) RETURNS integer
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
DECLARE
    climbed text[] := '{}';
    above text;
    is_mount boolean;
BEGIN
    WHILE parent <> 'root' LOOP
        IF parent = ANY (climbed) THEN
            PERFORM sitemap.refuse('23514', 'no_cycle', at_column, format('%L would be its own ancestor, by way of %s. Choose a parent outside its branch.',
                parent, array_to_string(climbed[array_position(climbed, parent):], ' < ')));
        END IF;
        climbed := climbed || parent;
        EXIT WHEN cardinality(climbed) > 200;
        IF starts_with(parent, 'category:') THEN
            SELECT coalesce('category:' || parent_id, (SELECT catalog_parent_key FROM sitemap.sites WHERE name = in_site)), false INTO above, is_mount
            FROM sitemap.categories WHERE site = in_site AND id = substr(parent, 10);
        ELSE
            SELECT parent_key, kind = 'mount' INTO above, is_mount FROM sitemap.nodes WHERE site = in_site AND key = parent;
        END IF;
        IF NOT FOUND THEN
            PERFORM sitemap.refuse('23503', 'parent_exists', at_column,
                format('The parent %L does not exist in the site %L. Create it first, or name a node''s key or category:{id}.', parent, in_site));
        ELSIF is_mount THEN
            PERFORM sitemap.refuse('23514', 'mount_has_no_children', at_column,
                format('%L is a mount, whose children come from the other site. Add the item there, or choose another parent.', parent));
        END IF;
        parent := above;
    END LOOP;
    RETURN cardinality(climbed) + 1;
END
$$;
CREATE FUNCTION sitemap.lock_site(locked_site text) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM FROM sitemap.site_versions WHERE site = locked_site FOR UPDATE;
    IF NOT FOUND THEN
        INSERT INTO sitemap.site_versions (site, version, stamp, previous_stamp, transaction_id, started_at, changed_at)
        VALUES (locked_site, 0, 0, 0, 0, now(), now())
        ON CONFLICT (site) DO UPDATE SET site = excluded.site;
    END IF;
END
$$;
CREATE FUNCTION sitemap.log_change(changed_site text, changed_collection text, changed_ids text[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION sitemap.log_keys() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$
BEGIN
    PERFORM sitemap.log_change('$keys', TG_TABLE_NAME, NULL);
    RETURN NULL;
END
$_$;
CREATE FUNCTION sitemap.log_rows() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    AS $$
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
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
BEGIN
    PERFORM sitemap.log_change(site, TG_TABLE_NAME, NULL) FROM (SELECT site FROM sitemap.site_versions ORDER BY site) every_site;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.parent_of_category(in_site text, parent_id text) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT coalesce('category:' || parent_id, (SELECT catalog_parent_key FROM sitemap.sites WHERE name = in_site))
$$;
CREATE FUNCTION sitemap.place_node() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET enable_seqscan TO 'off'
    AS $$
BEGIN
    IF NEW.key <> 'root' THEN
        NEW.parent_key := coalesce(NEW.parent_key, 'root');
    END IF;
    -- Steps of ten leave room to move a node between two others without touching them.
    NEW.position := coalesce(NEW.position, (
        SELECT least(position + 10::bigint, 2147483647) FROM sitemap.nodes
        WHERE site = NEW.site AND parent_key = NEW.parent_key ORDER BY position DESC LIMIT 1), 10);
    RETURN NEW;
END
$$;
CREATE FUNCTION sitemap.record_catalog_urls() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    AS $_$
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
$_$;
CREATE FUNCTION sitemap.record_node_urls() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET jit TO 'off'
    AS $$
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
CREATE FUNCTION sitemap.record_site_urls() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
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
CREATE FUNCTION sitemap.refuse(state text, rule text, at_column text, message text) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION USING ERRCODE = state, CONSTRAINT = rule, COLUMN = at_column, MESSAGE = message;
END
$$;
CREATE FUNCTION sitemap.signal_orphans() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
BEGIN
    INSERT INTO sitemap.source_signals (site, collection, ids)
    SELECT site, collection, CASE WHEN count(*) <= 20000 THEN array_agg(id) END FROM sitemap.source_problems
    WHERE site = ANY (ARRAY(SELECT DISTINCT site FROM new_rows)) AND code = 'source-orphan' AND collection <> 'categories'
    GROUP BY site, collection;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.signal_source() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET lock_timeout TO '10ms'
    SET jit TO 'off'
    AS $$
DECLARE
    most_listed CONSTANT int := 20000;
    ids text[];
BEGIN
    IF TG_NARGS > 2 THEN
        BEGIN
            EXECUTE format('SELECT ARRAY(%s LIMIT %s)', concat_ws(' UNION ALL ',
                CASE WHEN TG_OP <> 'INSERT' THEN format('SELECT %I::text FROM old_rows', TG_ARGV[2]) END,
                CASE WHEN TG_OP <> 'DELETE' THEN format('SELECT %I::text FROM new_rows', TG_ARGV[2]) END), most_listed + 1) INTO ids;
            IF cardinality(ids) = 0 THEN
                RETURN NULL;
            ELSIF cardinality(ids) > most_listed OR array_position(ids, NULL) IS NOT NULL THEN
                ids := NULL;
            END IF;
        EXCEPTION WHEN OTHERS THEN
            ids := NULL;
        END;
    END IF;
    INSERT INTO sitemap.source_signals (site, collection, ids) VALUES (TG_ARGV[0], TG_ARGV[1], ids);
    RETURN NULL;
EXCEPTION WHEN OTHERS THEN
    RAISE WARNING 'The site map % was not told of this change: %. Run "sitemap-service sources sync".', TG_ARGV[0], SQLERRM;
    RETURN NULL;
END
$$;
CREATE FUNCTION sitemap.touch() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    OLD.position := NEW.position;
    IF NEW.updated_at = OLD.updated_at AND NEW IS DISTINCT FROM OLD THEN
        NEW.updated_at := now();
    END IF;
    RETURN NEW;
END
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.menu (
    id integer,
    parent_id integer,
    title text,
    url text
);
CREATE TABLE sitemap.api_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    name text,
    role text NOT NULL,
    sites text[] DEFAULT '{}'::text[] NOT NULL,
    hash text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT role_is_known CHECK ((role = ANY (ARRAY['admin'::text, 'editor'::text, 'reader'::text]))),
    CONSTRAINT sites_have_no_nulls CHECK (sitemap.is_list(sites))
);
CREATE TABLE sitemap.categories (
    site text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    parent_id text COLLATE pg_catalog."C",
    url text,
    description text,
    roles text[] DEFAULT '{}'::text[] NOT NULL,
    hidden_in text[] DEFAULT '{}'::text[] NOT NULL,
    "position" integer DEFAULT 0 NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    name text NOT NULL,
    slug text,
    CONSTRAINT attributes_are_at_most_50_texts_of_8_kb CHECK (((attributes = '{}'::jsonb) OR sitemap.are_attributes(attributes))),
    CONSTRAINT description_at_most_8000 CHECK ((char_length(description) <= 8000)),
    CONSTRAINT id_is_1_to_255_characters CHECK ((((char_length(id) >= 1) AND (char_length(id) <= 255)) AND (id <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT lists_have_no_nulls CHECK ((sitemap.is_list(roles) AND sitemap.is_list(hidden_in))),
    CONSTRAINT name_at_most_500 CHECK ((char_length(name) <= 500)),
    CONSTRAINT name_is_given CHECK ((name <> ''::text)),
    CONSTRAINT slug_is_a_segment_of_at_most_500 CHECK (((char_length(slug) <= 500) AND (slug <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT times_are_finite CHECK ((isfinite(created_at) AND isfinite(updated_at))),
    CONSTRAINT url_at_most_2048 CHECK ((char_length(url) <= 2048))
);
CREATE TABLE sitemap.changes (
    id bigint NOT NULL,
    site text NOT NULL COLLATE pg_catalog."C",
    version bigint NOT NULL,
    previous_stamp bigint NOT NULL,
    collection text NOT NULL,
    ids text[],
    logged_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE sitemap.changes ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME sitemap.changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sitemap.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE sitemap.nodes (
    site text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    parent_key text COLLATE pg_catalog."C",
    kind text DEFAULT 'page'::text NOT NULL,
    title text,
    target text,
    sort text,
    sort_descending boolean DEFAULT false NOT NULL,
    global_navigation text,
    local_navigation text,
    hide_kinds text[] DEFAULT '{}'::text[] NOT NULL,
    hide_menus text[] DEFAULT '{}'::text[] NOT NULL,
    mount_site text,
    mount_key text,
    mount_depth integer,
    url text,
    description text,
    roles text[] DEFAULT '{}'::text[] NOT NULL,
    hidden_in text[] DEFAULT '{}'::text[] NOT NULL,
    "position" integer NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT a_mount_names_its_site CHECK ((((kind = 'mount'::text) = (mount_site IS NOT NULL)) AND (mount_depth >= 0))),
    CONSTRAINT attributes_are_at_most_50_texts_of_8_kb CHECK (((attributes = '{}'::jsonb) OR sitemap.are_attributes(attributes))),
    CONSTRAINT description_at_most_8000 CHECK ((char_length(description) <= 8000)),
    CONSTRAINT hide_kinds_are_known CHECK ((sitemap.is_list(hide_kinds) AND (hide_kinds <@ '{page,area,heading,link,mount,category,product}'::text[]))),
    CONSTRAINT hide_menus_have_no_nulls CHECK (sitemap.is_list(hide_menus)),
    CONSTRAINT key_has_no_colon_or_slash CHECK (((key !~ '[:/]'::text) AND (key <> 'uncategorized'::text))),
    CONSTRAINT key_is_1_to_255_characters CHECK ((((char_length(key) >= 1) AND (char_length(key) <= 255)) AND (key <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT kind_is_known CHECK ((kind = ANY (ARRAY['page'::text, 'area'::text, 'heading'::text, 'link'::text, 'mount'::text]))),
    CONSTRAINT lists_have_no_nulls CHECK ((sitemap.is_list(roles) AND sitemap.is_list(hidden_in))),
    CONSTRAINT navigation_is_known CHECK (((global_navigation = ANY (ARRAY['inherit'::text, 'own'::text])) AND (local_navigation = ANY (ARRAY['own'::text, 'inherit'::text, 'siblings'::text])))),
    CONSTRAINT only_the_root_has_no_parent CHECK (((key = 'root'::text) = (parent_key IS NULL))),
    CONSTRAINT sort_is_known CHECK ((sort = ANY (ARRAY['manual'::text, 'title'::text, 'created'::text, 'modified'::text]))),
    CONSTRAINT the_root_is_no_mount CHECK (((key <> 'root'::text) OR (kind <> 'mount'::text))),
    CONSTRAINT times_are_finite CHECK ((isfinite(created_at) AND isfinite(updated_at))),
    CONSTRAINT title_at_most_500 CHECK ((char_length(title) <= 500)),
    CONSTRAINT title_is_given CHECK (((kind = 'mount'::text) OR (COALESCE(title, ''::text) <> ''::text))),
    CONSTRAINT url_at_most_2048 CHECK ((char_length(url) <= 2048))
);
CREATE TABLE sitemap.products (
    site text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    category_id text COLLATE pg_catalog."C",
    also_in text[] DEFAULT '{}'::text[] NOT NULL,
    url text,
    description text,
    roles text[] DEFAULT '{}'::text[] NOT NULL,
    hidden_in text[] DEFAULT '{}'::text[] NOT NULL,
    "position" integer DEFAULT 0 NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    name text NOT NULL,
    slug text,
    CONSTRAINT also_in_has_no_nulls CHECK (sitemap.is_list(also_in)),
    CONSTRAINT attributes_are_at_most_50_texts_of_8_kb CHECK (((attributes = '{}'::jsonb) OR sitemap.are_attributes(attributes))),
    CONSTRAINT description_at_most_8000 CHECK ((char_length(description) <= 8000)),
    CONSTRAINT id_is_1_to_255_characters CHECK ((((char_length(id) >= 1) AND (char_length(id) <= 255)) AND (id <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT lists_have_no_nulls CHECK ((sitemap.is_list(roles) AND sitemap.is_list(hidden_in))),
    CONSTRAINT name_at_most_500 CHECK ((char_length(name) <= 500)),
    CONSTRAINT name_is_given CHECK ((name <> ''::text)),
    CONSTRAINT slug_is_a_segment_of_at_most_500 CHECK (((char_length(slug) <= 500) AND (slug <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT times_are_finite CHECK ((isfinite(created_at) AND isfinite(updated_at))),
    CONSTRAINT url_at_most_2048 CHECK ((char_length(url) <= 2048))
);
CREATE TABLE sitemap.redirects (
    site text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    from_url text,
    status integer DEFAULT 301 NOT NULL,
    to_key text,
    to_url text,
    keep_query boolean DEFAULT false NOT NULL,
    disabled boolean DEFAULT false NOT NULL,
    former_until timestamp with time zone,
    former_name text,
    former_slug text,
    former_parent_id text,
    former_base_url text,
    former_category_url text,
    former_product_url text,
    CONSTRAINT has_from_and_one_target CHECK (((former_until IS NOT NULL) OR ((from_url IS NOT NULL) AND (num_nonnulls(to_key, to_url) = ((status <> 410))::integer)))),
    CONSTRAINT id_is_1_to_255_characters CHECK ((((char_length(id) >= 1) AND (char_length(id) <= 255)) AND (id <> ALL (ARRAY['.'::text, '..'::text])))),
    CONSTRAINT status_is_301_302_or_410 CHECK ((status = ANY (ARRAY[301, 302, 410]))),
    CONSTRAINT url_at_most_2048 CHECK ((GREATEST(char_length(from_url), char_length(to_url)) <= 2048))
);
CREATE TABLE sitemap.site_versions (
    site text NOT NULL COLLATE pg_catalog."C",
    version bigint NOT NULL,
    stamp bigint NOT NULL,
    previous_stamp bigint NOT NULL,
    transaction_id bigint NOT NULL,
    started_at timestamp with time zone NOT NULL,
    changed_at timestamp with time zone NOT NULL
);
CREATE TABLE sitemap.sites (
    name text NOT NULL COLLATE pg_catalog."C",
    title text,
    base_url text,
    aliases text[] DEFAULT '{}'::text[] NOT NULL,
    language text,
    default_documents text[] DEFAULT '{default.aspx,index.html,index.htm,index.php}'::text[] NOT NULL,
    ignore_extensions text[] DEFAULT '{}'::text[] NOT NULL,
    ignore_query boolean DEFAULT false NOT NULL,
    cache_seconds integer DEFAULT 0 NOT NULL,
    menus jsonb DEFAULT '{"top": {"depth": 2, "start": "global"}, "side": {"start": "local", "expand": "path"}, "footer": {"flat": true, "showStart": true}}'::jsonb NOT NULL,
    catalog_parent_key text DEFAULT 'root'::text NOT NULL,
    category_url text DEFAULT '~/categories/{id}'::text NOT NULL,
    product_url text DEFAULT '~/products/{id}'::text NOT NULL,
    uncategorized_title text DEFAULT 'Uncategorized'::text NOT NULL,
    uncategorized_url text,
    hide_empty_categories boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT cache_seconds_not_negative CHECK ((cache_seconds >= 0)),
    CONSTRAINT lists_have_no_nulls CHECK ((sitemap.is_list(aliases) AND sitemap.is_list(default_documents) AND sitemap.is_list(ignore_extensions))),
    CONSTRAINT menus_are_an_object CHECK ((jsonb_typeof(menus) = 'object'::text)),
    CONSTRAINT name_is_letters_digits_hyphens CHECK ((name ~ '^[a-z0-9-]{1,63}$'::text)),
    CONSTRAINT title_at_most_500 CHECK (((char_length(title) <= 500) AND (char_length(uncategorized_title) <= 500))),
    CONSTRAINT url_at_most_2048 CHECK ((GREATEST(char_length(base_url), char_length(category_url), char_length(product_url), char_length(uncategorized_url)) <= 2048))
);
CREATE TABLE sitemap.source_problems (
    site text NOT NULL COLLATE pg_catalog."C",
    collection text NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    code text NOT NULL,
    message text NOT NULL
);
CREATE TABLE sitemap.source_signals (
    id bigint NOT NULL,
    site text NOT NULL COLLATE pg_catalog."C",
    collection text NOT NULL,
    ids text[],
    logged_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE sitemap.source_signals ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME sitemap.source_signals_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE sitemap.sources (
    site text NOT NULL COLLATE pg_catalog."C",
    collection text NOT NULL,
    relation text NOT NULL,
    error text,
    mapping jsonb DEFAULT '{}'::jsonb NOT NULL,
    watched text[] DEFAULT '{}'::text[] NOT NULL,
    CONSTRAINT collection_is_known CHECK ((collection = ANY (ARRAY['nodes'::text, 'categories'::text, 'products'::text])))
);
INSERT INTO public.menu VALUES (1, NULL, 'Rules', '/rules');
INSERT INTO public.menu VALUES (2, 9, 'Stray', NULL);
INSERT INTO sitemap.api_keys VALUES ('cd7e5bf14370', 'recorded', 'editor', '{everything}', 'a0a44ed8cfc32b7e61befeb99bbff7706808c3fe4dcdf4750a8addb3ffcd4008', '2026-12-21 15:44:18.03056+00');
INSERT INTO sitemap.categories VALUES ('everything', '3', NULL, '~/trade', NULL, '{staff}', '{side}', 0, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00', 'Trade', NULL);
INSERT INTO sitemap.categories VALUES ('everything', '1', NULL, NULL, 'Leaves', '{}', '{}', 2, '{"a": "b"}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.880457+00', 'Tea', 'tea');
INSERT INTO sitemap.categories VALUES ('everything', '2', '1', NULL, NULL, '{}', '{}', 0, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.938961+00', 'Green', NULL);
INSERT INTO sitemap.changes VALUES (1, 'linked', 1, 0, 'nodes', '{root}', '2026-12-21 15:44:14.567429+00');
INSERT INTO sitemap.changes VALUES (2, 'linked', 1, 0, 'sites', '{linked}', '2026-12-21 15:44:14.567429+00');
INSERT INTO sitemap.changes VALUES (3, 'linked', 2, 4280101575730516328, 'sources', '{nodes}', '2026-12-21 15:44:16.823627+00');
INSERT INTO sitemap.changes VALUES (4, 'linked', 2, 4280101575730516328, 'nodes', '{1}', '2026-12-21 15:44:16.823627+00');
INSERT INTO sitemap.changes VALUES (5, 'linked', 2, 4280101575730516328, 'source_problems', '{nodes}', '2026-12-21 15:44:16.823627+00');
INSERT INTO sitemap.changes VALUES (6, 'everything', 1, 0, 'nodes', '{root}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (7, 'everything', 1, 0, 'sites', '{everything}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (8, 'everything', 1, 0, 'nodes', '{root}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (9, 'everything', 1, 0, 'sites', '{everything}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (10, 'everything', 1, 0, 'sites', '{everything}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (11, 'everything', 1, 0, 'categories', '{1,2,3}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (12, 'everything', 1, 0, 'nodes', '{more,order,out,pay,store,team,wiki}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (13, 'everything', 1, 0, 'products', '{8,9,"AB/12 x"}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (14, 'everything', 1, 0, 'redirects', '{blog,gone,off,old}', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.changes VALUES (15, 'everything', 2, 236383235185033116, 'nodes', '{store}', '2026-12-21 15:44:17.762218+00');
INSERT INTO sitemap.changes VALUES (16, 'everything', 2, 236383235185033116, 'redirects', '{auto-66326bb052541-8cd892b7b97ef948}', '2026-12-21 15:44:17.762218+00');
INSERT INTO sitemap.changes VALUES (17, 'everything', 3, 2153145673963474055, 'nodes', '{store}', '2026-12-21 15:44:17.863917+00');
INSERT INTO sitemap.changes VALUES (18, 'everything', 3, 2153145673963474055, 'redirects', '{auto-66326bb0580f6-8cd892b7b97ef948}', '2026-12-21 15:44:17.863917+00');
INSERT INTO sitemap.changes VALUES (19, 'everything', 4, 3803171977821053343, 'categories', '{1}', '2026-12-21 15:44:17.880457+00');
INSERT INTO sitemap.changes VALUES (20, 'everything', 4, 3803171977821053343, 'redirects', '{auto-66326bb06579a-b0656b5aae5d905a}', '2026-12-21 15:44:17.880457+00');
INSERT INTO sitemap.changes VALUES (21, 'everything', 5, 8093963588113098639, 'categories', '{2}', '2026-12-21 15:44:17.938961+00');
INSERT INTO sitemap.changes VALUES (22, 'everything', 5, 8093963588113098639, 'redirects', '{auto-66326bb06e8ad-a220a9bd62e17dc7}', '2026-12-21 15:44:17.938961+00');
INSERT INTO sitemap.changes VALUES (23, 'everything', 6, -1092295146911563189, 'sites', '{everything}', '2026-12-21 15:44:17.97493+00');
INSERT INTO sitemap.changes VALUES (24, 'everything', 6, -1092295146911563189, 'redirects', '{auto-66326bb0744e8-d41d8cd98f00b204}', '2026-12-21 15:44:17.97493+00');
INSERT INTO sitemap.changes VALUES (25, '$keys', 1, 0, 'api_keys', NULL, '2026-12-21 15:44:18.03056+00');
INSERT INTO sitemap.changes VALUES (26, '$keys', 2, 4920856088604567788, 'api_keys', NULL, '2026-12-21 15:44:18.115071+00');
INSERT INTO sitemap.migrations VALUES ('20261221124527_Initial', '10.0.15');
INSERT INTO sitemap.migrations VALUES ('20261221152436_Sources', '10.0.15');
INSERT INTO sitemap.nodes VALUES ('linked', 'root', NULL, 'area', 'Wiki', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '~/', NULL, '{}', '{}', 0, '{}', '2026-12-21 15:44:14.567429+00', '2026-12-21 15:44:14.567429+00');
INSERT INTO sitemap.nodes VALUES ('linked', '1', 'root', 'page', 'Rules', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '/rules', NULL, '{}', '{}', 0, '{}', '2026-12-21 15:44:16.823627+00', '2026-12-21 15:44:16.823627+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'root', NULL, 'area', 'Everything', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '~/', NULL, '{}', '{}', 0, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'team', 'root', 'area', 'Team', NULL, 'title', true, 'own', 'siblings', '{link}', '{near}', NULL, NULL, NULL, '~/team', 'Who we are', '{}', '{}', 15, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'pay', 'team', 'page', 'Pay', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '~/pay?year=1', NULL, '{staff}', '{}', 10, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'order', 'team', 'page', 'Order {id}', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '~/orders/{id}', NULL, '{}', '{top}', 20, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'more', 'team', 'heading', 'More', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, NULL, NULL, '{}', '{}', 30, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'out', 'team', 'link', 'Out', '_blank', NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, 'https://o.example', NULL, '{}', '{}', 40, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'wiki', 'root', 'mount', NULL, NULL, NULL, false, NULL, NULL, '{}', '{}', 'linked', 'root', 2, NULL, NULL, '{}', '{}', 25, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.nodes VALUES ('everything', 'store', 'root', 'page', 'Store', NULL, NULL, false, NULL, NULL, '{}', '{}', NULL, NULL, NULL, '~/store', NULL, '{}', '{}', 5, '{"icon": "<cart>"}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.863917+00');
INSERT INTO sitemap.products VALUES ('everything', 'AB/12 x', '2', '{3}', NULL, NULL, '{}', '{}', 1, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00', 'Sencha', 'sen');
INSERT INTO sitemap.products VALUES ('everything', '8', NULL, '{}', '~/card', 'Any sum', '{}', '{}', 0, '{"price": "5"}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00', 'Card', NULL);
INSERT INTO sitemap.products VALUES ('everything', '9', '1', '{}', NULL, NULL, '{staff}', '{*}', 0, '{}', '2026-12-21 15:44:17.400057+00', '2026-12-21 15:44:17.400057+00', 'Crate', NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'old', '~/Old.aspx?id=4', 302, 'team', NULL, true, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'blog', '~/blog/{*rest}', 301, NULL, 'https://blog.example/{rest}', false, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'gone', '~/gone', 410, NULL, NULL, false, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'off', '~/off', 301, 'root', NULL, false, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'auto-66326bb052541-8cd892b7b97ef948', '~/store', 301, 'store', NULL, false, false, '2026-12-21 15:44:17.847617+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'auto-66326bb0580f6-8cd892b7b97ef948', '~/shop', 301, 'store', NULL, false, false, '2026-12-21 15:44:17.871094+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'auto-66326bb06579a-b0656b5aae5d905a', NULL, 301, 'category:1', NULL, false, false, '2026-12-21 15:44:17.926042+00', 'Tea', 'teas', NULL, NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'auto-66326bb06e8ad-a220a9bd62e17dc7', NULL, 301, 'category:2', NULL, false, false, '2026-12-21 15:44:17.963181+00', 'Grüner Tee', NULL, '1', NULL, NULL, NULL);
INSERT INTO sitemap.redirects VALUES ('everything', 'auto-66326bb0744e8-d41d8cd98f00b204', NULL, 301, NULL, NULL, false, false, '2026-12-21 15:44:17.986792+00', NULL, NULL, NULL, 'https://www.example.com/app', '~/c/{path}', '~/p/{path}/{slug}');
INSERT INTO sitemap.site_versions VALUES ('linked', 2, 3450681300996721162, 4280101575730516328, 732, '2026-12-21 15:44:16.823627+00', '2026-12-21 15:44:16.835648+00');
INSERT INTO sitemap.site_versions VALUES ('everything', 6, -5134698942991913419, -1092295146911563189, 742, '2026-12-21 15:44:17.97493+00', '2026-12-21 15:44:17.986792+00');
INSERT INTO sitemap.site_versions VALUES ('$keys', 2, 1341694469226826174, 4920856088604567788, 744, '2026-12-21 15:44:18.115071+00', '2026-12-21 15:44:18.130408+00');
INSERT INTO sitemap.sites VALUES ('linked', 'Wiki', 'https://wiki.example', '{}', NULL, '{default.aspx,index.html,index.htm,index.php}', '{}', false, 0, '{"top": {"depth": 2, "start": "global"}, "side": {"start": "local", "expand": "path"}, "footer": {"flat": true, "showStart": true}}', 'root', '~/categories/{id}', '~/products/{id}', 'Uncategorized', NULL, false, '2026-12-21 15:44:14.567429+00');
INSERT INTO sitemap.sites VALUES ('everything', 'Everything', 'https://www.example.com/app', '{example.com}', 'de', '{start.html}', '{.aspx}', true, 30, '{"top": {"depth": 2, "limit": 50, "start": "global", "exclude": ["product"], "include": ["link"]}, "flat": {"flat": true, "startUrl": "~/team", "showStart": true, "trimNonAncestor": ["link"], "trimNonAncestorDescendant": ["page"]}, "near": {"depth": 3, "startKey": "team", "hideCousins": true, "hideNephews": true, "startOffset": -1}, "side": {"start": "local", "expand": "path", "trimFrom": "start", "trimNonCurrent": ["heading"]}}', 'store', '~/c/{path}', '~/products/{id}', 'Übriges', '~/rest', true, '2026-12-21 15:44:17.400057+00');
INSERT INTO sitemap.source_problems VALUES ('linked', 'nodes', '2', 'source-orphan', 'The row ''2'' is left out. It belongs below ''9'', which is missing or left out too. Add or mend that, or move this row.');
INSERT INTO sitemap.sources VALUES ('linked', 'nodes', 'public.menu', NULL, '{"key": "id", "url": "url", "title": "title", "parentKey": "parent_id"}', '{public.menu}');
SELECT pg_catalog.setval('sitemap.changes_id_seq', 26, true);
SELECT pg_catalog.setval('sitemap.source_signals_id_seq', 1, false);
ALTER TABLE ONLY sitemap.api_keys
    ADD CONSTRAINT pk_api_keys PRIMARY KEY (id);
ALTER TABLE ONLY sitemap.categories
    ADD CONSTRAINT pk_categories PRIMARY KEY (site, id);
ALTER TABLE ONLY sitemap.changes
    ADD CONSTRAINT pk_changes PRIMARY KEY (id);
ALTER TABLE ONLY sitemap.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY sitemap.nodes
    ADD CONSTRAINT pk_nodes PRIMARY KEY (site, key);
ALTER TABLE ONLY sitemap.products
    ADD CONSTRAINT pk_products PRIMARY KEY (site, id);
ALTER TABLE ONLY sitemap.redirects
    ADD CONSTRAINT pk_redirects PRIMARY KEY (site, id);
ALTER TABLE ONLY sitemap.site_versions
    ADD CONSTRAINT pk_site_versions PRIMARY KEY (site);
ALTER TABLE ONLY sitemap.sites
    ADD CONSTRAINT pk_sites PRIMARY KEY (name);
ALTER TABLE ONLY sitemap.source_problems
    ADD CONSTRAINT pk_source_problems PRIMARY KEY (site, collection, id, code);
ALTER TABLE ONLY sitemap.source_signals
    ADD CONSTRAINT pk_source_signals PRIMARY KEY (id);
ALTER TABLE ONLY sitemap.sources
    ADD CONSTRAINT pk_sources PRIMARY KEY (site, collection);
CREATE UNIQUE INDEX ix_api_keys_hash ON sitemap.api_keys USING btree (hash);
CREATE INDEX ix_categories_site_parent_id ON sitemap.categories USING btree (site, parent_id);
CREATE INDEX ix_changes_site_version ON sitemap.changes USING btree (site, version);
CREATE INDEX ix_nodes_site_mount_site ON sitemap.nodes USING btree (site, mount_site) WHERE (mount_site IS NOT NULL);
CREATE INDEX ix_nodes_site_parent_key_position ON sitemap.nodes USING btree (site, parent_key, "position");
CREATE INDEX ix_products_also_in ON sitemap.products USING gin (also_in) WHERE (also_in <> '{}'::text[]);
CREATE INDEX ix_products_site_category_id ON sitemap.products USING btree (site, category_id);
CREATE INDEX ix_redirects_former_templates ON sitemap.redirects USING btree (site) WHERE (former_product_url IS NOT NULL);
CREATE TRIGGER sitemap_nodes_2272bea616a0 AFTER INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.menu FOR EACH STATEMENT EXECUTE FUNCTION sitemap.signal_source('linked', 'nodes');
CREATE TRIGGER a_log AFTER INSERT OR DELETE OR UPDATE OR TRUNCATE ON sitemap.api_keys FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_keys();
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.categories REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.nodes REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'key');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.products REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.redirects REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.sites REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('name', 'name');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.source_problems REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER a_log_delete AFTER DELETE ON sitemap.sources REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.categories REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.nodes REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'key');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.products REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.redirects REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.sites REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('name', 'name');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.source_problems REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER a_log_insert AFTER INSERT ON sitemap.sources REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.categories FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate();
CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.nodes FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate();
CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.products FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate();
CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.redirects FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate();
CREATE TRIGGER a_log_truncate AFTER TRUNCATE ON sitemap.sites FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_truncate();
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.categories REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.nodes REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'key');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.products REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.redirects REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'id');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.sites REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('name', 'name');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.source_problems REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER a_log_update AFTER UPDATE ON sitemap.sources REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.log_rows('site', 'collection');
CREATE TRIGGER add_root AFTER INSERT ON sitemap.sites FOR EACH ROW EXECUTE FUNCTION sitemap.keep_root();
CREATE TRIGGER b_check_delete AFTER DELETE ON sitemap.categories REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_categories();
CREATE TRIGGER b_check_delete AFTER DELETE ON sitemap.nodes REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_nodes();
CREATE TRIGGER b_check_insert AFTER INSERT ON sitemap.categories REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_categories();
CREATE TRIGGER b_check_insert AFTER INSERT ON sitemap.nodes REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_nodes();
CREATE TRIGGER b_check_insert AFTER INSERT ON sitemap.products REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_also_in();
CREATE TRIGGER b_check_insert AFTER INSERT ON sitemap.sites FOR EACH ROW EXECUTE FUNCTION sitemap.check_catalog_parent();
CREATE TRIGGER b_check_truncate AFTER TRUNCATE ON sitemap.categories FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_categories();
CREATE TRIGGER b_check_update AFTER UPDATE ON sitemap.categories REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_categories();
CREATE TRIGGER b_check_update AFTER UPDATE ON sitemap.nodes REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_nodes();
CREATE TRIGGER b_check_update AFTER UPDATE ON sitemap.products REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_also_in();
CREATE TRIGGER b_check_update AFTER UPDATE ON sitemap.sites FOR EACH ROW WHEN ((new.catalog_parent_key <> old.catalog_parent_key)) EXECUTE FUNCTION sitemap.check_catalog_parent();
CREATE TRIGGER b_restore_roots AFTER TRUNCATE ON sitemap.nodes FOR EACH STATEMENT EXECUTE FUNCTION sitemap.keep_root();
CREATE TRIGGER c_record_urls_delete AFTER DELETE ON sitemap.categories REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.record_catalog_urls('parent_id', 'category:');
CREATE TRIGGER c_record_urls_update AFTER UPDATE ON sitemap.categories REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.record_catalog_urls('parent_id', 'category:');
CREATE TRIGGER c_record_urls_update AFTER UPDATE ON sitemap.nodes REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.record_node_urls();
CREATE TRIGGER c_record_urls_update AFTER UPDATE ON sitemap.products REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.record_catalog_urls('category_id', 'product:');
CREATE TRIGGER c_record_urls_update AFTER UPDATE ON sitemap.sites REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.record_site_urls();
CREATE TRIGGER d_signal_insert AFTER INSERT ON sitemap.categories REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION sitemap.signal_orphans();
CREATE TRIGGER place BEFORE INSERT ON sitemap.nodes FOR EACH ROW WHEN (((new."position" IS NULL) OR (new.parent_key IS NULL))) EXECUTE FUNCTION sitemap.place_node();
CREATE TRIGGER retitle_root AFTER UPDATE ON sitemap.sites FOR EACH ROW WHEN ((new.title IS DISTINCT FROM old.title)) EXECUTE FUNCTION sitemap.keep_root();
CREATE TRIGGER touch BEFORE UPDATE ON sitemap.categories FOR EACH ROW EXECUTE FUNCTION sitemap.touch();
CREATE TRIGGER touch BEFORE UPDATE ON sitemap.nodes FOR EACH ROW EXECUTE FUNCTION sitemap.touch();
CREATE TRIGGER touch BEFORE UPDATE ON sitemap.products FOR EACH ROW EXECUTE FUNCTION sitemap.touch();
ALTER TABLE ONLY sitemap.products
    ADD CONSTRAINT category_exists FOREIGN KEY (site, category_id) REFERENCES sitemap.categories(site, id) DEFERRABLE;
ALTER TABLE ONLY sitemap.categories
    ADD CONSTRAINT parent_exists FOREIGN KEY (site, parent_id) REFERENCES sitemap.categories(site, id) DEFERRABLE;
ALTER TABLE ONLY sitemap.categories
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites(name) ON DELETE CASCADE DEFERRABLE;
ALTER TABLE ONLY sitemap.nodes
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites(name) ON DELETE CASCADE DEFERRABLE;
ALTER TABLE ONLY sitemap.products
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites(name) ON DELETE CASCADE DEFERRABLE;
ALTER TABLE ONLY sitemap.redirects
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites(name) ON DELETE CASCADE DEFERRABLE;
ALTER TABLE ONLY sitemap.sources
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites(name) ON DELETE CASCADE DEFERRABLE;
ALTER TABLE ONLY sitemap.source_problems
    ADD CONSTRAINT source_exists FOREIGN KEY (site, collection) REFERENCES sitemap.sources(site, collection) ON DELETE CASCADE DEFERRABLE;
