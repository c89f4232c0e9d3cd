-- What the database fills in by itself.

CREATE FUNCTION sitemap.place_node() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET enable_seqscan = off AS $$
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

CREATE TRIGGER place BEFORE INSERT ON sitemap.nodes
    FOR EACH ROW WHEN (NEW.position IS NULL OR NEW.parent_key IS NULL) EXECUTE FUNCTION sitemap.place_node();

-- Making room for a sibling is no modification of a page.
CREATE FUNCTION sitemap.touch() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    OLD.position := NEW.position;
    IF NEW.updated_at = OLD.updated_at AND NEW IS DISTINCT FROM OLD THEN
        NEW.updated_at := now();
    END IF;
    RETURN NEW;
END
$$;

CREATE TRIGGER touch BEFORE UPDATE ON sitemap.nodes FOR EACH ROW EXECUTE FUNCTION sitemap.touch();
CREATE TRIGGER touch BEFORE UPDATE ON sitemap.categories FOR EACH ROW EXECUTE FUNCTION sitemap.touch();
CREATE TRIGGER touch BEFORE UPDATE ON sitemap.products FOR EACH ROW EXECUTE FUNCTION sitemap.touch();

-- Every site has a root, whose title follows the site's until it gets one of its own.
CREATE FUNCTION sitemap.keep_root() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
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

CREATE TRIGGER add_root AFTER INSERT ON sitemap.sites FOR EACH ROW EXECUTE FUNCTION sitemap.keep_root();
CREATE TRIGGER retitle_root AFTER UPDATE ON sitemap.sites
    FOR EACH ROW WHEN (NEW.title IS DISTINCT FROM OLD.title) EXECUTE FUNCTION sitemap.keep_root();
CREATE TRIGGER b_restore_roots AFTER TRUNCATE ON sitemap.nodes FOR EACH STATEMENT EXECUTE FUNCTION sitemap.keep_root();
