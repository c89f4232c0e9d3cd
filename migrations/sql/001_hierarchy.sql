-- Nodes and categories form one tree: a node may hang below a category, and the top categories hang below a node.
-- These checks run at the end of each statement, under the site's lock, so they see all that others have committed.
-- PL/pgSQL keeps the plan of a query's first run. Transition tables vary from one row to millions, so they are
-- compared with EXCEPT and never joined, and stored rows are reached through functions that always use an index.

CREATE FUNCTION sitemap.refuse(state text, rule text, at_column text, message text) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING ERRCODE = state, CONSTRAINT = rule, COLUMN = at_column, MESSAGE = message;
END
$$;

-- The level that a child of this parent has; the root's children are at level 1.
CREATE FUNCTION sitemap.level_below(in_site text, parent text, at_column text) RETURNS int
LANGUAGE plpgsql SET enable_seqscan = off AS $$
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

-- The nodes and categories directly below an item.
CREATE FUNCTION sitemap.children_of(in_site text, parent text) RETURNS SETOF text
LANGUAGE plpgsql SET enable_seqscan = off AS $$
BEGIN
    RETURN QUERY SELECT key FROM sitemap.nodes WHERE site = in_site AND parent_key = parent;
    IF starts_with(parent, 'category:') THEN
        RETURN QUERY SELECT 'category:' || id FROM sitemap.categories WHERE site = in_site AND parent_id = substr(parent, 10);
    ELSIF EXISTS (SELECT FROM sitemap.sites WHERE name = in_site AND catalog_parent_key = parent) THEN
        RETURN QUERY SELECT 'category:' || id FROM sitemap.categories WHERE site = in_site AND parent_id IS NULL;
    END IF;
END
$$;

-- Checks items that were put below one parent. New ones need no look below them: whatever is there is new too.
CREATE FUNCTION sitemap.check_placed(in_site text, parent text, items text[], were_moved boolean, at_column text) RETURNS void
LANGUAGE plpgsql AS $$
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

-- Checks an item that can no longer hold others: it is deleted, or has another key, or has become a mount.
CREATE FUNCTION sitemap.check_vacated(in_site text, item text) RETURNS void
LANGUAGE plpgsql SET enable_seqscan = off AS $$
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

CREATE FUNCTION sitemap.check_nodes() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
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

CREATE FUNCTION sitemap.parent_of_category(in_site text, parent_id text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT coalesce('category:' || parent_id, (SELECT catalog_parent_key FROM sitemap.sites WHERE name = in_site))
$$;

CREATE FUNCTION sitemap.check_category_gone(in_site text, gone_id text) RETURNS void
LANGUAGE plpgsql SET enable_seqscan = off AS $$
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

CREATE FUNCTION sitemap.check_categories() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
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

CREATE FUNCTION sitemap.check_also_in() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off AS $$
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
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM sitemap.lock_site(NEW.name);
    PERFORM sitemap.check_placed(NEW.name, NEW.catalog_parent_key,
        ARRAY(SELECT 'category:' || id FROM sitemap.categories WHERE site = NEW.name AND parent_id IS NULL), true, 'catalog.parent_key');
    RETURN NULL;
END
$$;

CALL sitemap.add_statement_triggers('b_check', 'nodes', '{insert,update,delete}', 'sitemap.check_nodes()');
CALL sitemap.add_statement_triggers('b_check', 'categories', '{insert,update,delete}', 'sitemap.check_categories()');
CALL sitemap.add_statement_triggers('b_check', 'products', '{insert,update}', 'sitemap.check_also_in()');
CREATE TRIGGER b_check_truncate AFTER TRUNCATE ON sitemap.categories FOR EACH STATEMENT EXECUTE FUNCTION sitemap.check_categories();
CREATE TRIGGER b_check_insert AFTER INSERT ON sitemap.sites FOR EACH ROW EXECUTE FUNCTION sitemap.check_catalog_parent();
CREATE TRIGGER b_check_update AFTER UPDATE ON sitemap.sites
    FOR EACH ROW WHEN (NEW.catalog_parent_key <> OLD.catalog_parent_key) EXECUTE FUNCTION sitemap.check_catalog_parent();
