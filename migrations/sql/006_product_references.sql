-- A product's site and category must exist. Foreign keys check that row by row, which took most of the time of a bulk
-- insert. These triggers check each category once a statement. In all else they act as the keys did: they have the same
-- names and SQLSTATE, and can be deferred. Both sides check under the site's lock, so each sees what the other committed.

ALTER TABLE sitemap.products DROP CONSTRAINT site_exists, DROP CONSTRAINT category_exists;

-- Only a foreign key makes TRUNCATE of the categories refuse, or take the products along with CASCADE.
-- This one is on a column that stays NULL, so it has nothing to look up. The empty index serves a category's deletion.
ALTER TABLE sitemap.products
    ADD COLUMN truncated_with text COLLATE "C",
    ADD CONSTRAINT truncated_with_categories FOREIGN KEY (site, truncated_with) REFERENCES sitemap.categories NOT VALID;
CREATE INDEX ix_products_truncated_with ON sitemap.products (site, truncated_with) WHERE truncated_with IS NOT NULL;

-- For a category that was deleted, has another id, or was named but not found.
CREATE FUNCTION sitemap.check_products_of_category() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off AS $$
DECLARE
    product text;
BEGIN
    PERFORM sitemap.lock_site(OLD.site);
    IF EXISTS (SELECT FROM sitemap.categories WHERE site = OLD.site AND id = OLD.id) THEN
        RETURN NULL;
    END IF;

    SELECT id INTO product FROM sitemap.products WHERE site = OLD.site AND category_id = OLD.id LIMIT 1;
    IF FOUND THEN
        PERFORM sitemap.refuse('23503', 'category_exists', 'category_id', format(
            'The product %L would be in the category %L, which the site %L would not have. '
                || 'Create a category before its products, and empty it before you delete it.',
            product, OLD.id, OLD.site));
    END IF;

    RETURN NULL;
END
$$;

-- For a site that has another name, or was named but not found.
CREATE FUNCTION sitemap.check_products_of_site() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM sitemap.lock_site(OLD.name);
    IF NOT EXISTS (SELECT FROM sitemap.sites WHERE name = OLD.name)
        AND EXISTS (SELECT FROM sitemap.products WHERE site = OLD.name)
    THEN
        PERFORM sitemap.refuse('23503', 'site_exists', 'site',
            format('Products would be in the site %L, which does not exist. Create it first.', OLD.name));
    END IF;

    RETURN NULL;
END
$$;

CREATE FUNCTION sitemap.delete_products_of_site() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    PERFORM sitemap.lock_site(OLD.name);
    DELETE FROM sitemap.products WHERE site = OLD.name;
    RETURN NULL;
END
$$;

-- A statement trigger cannot be deferred, but a row trigger can. So what is missing is put into one of these tables and
-- deleted at once, which has it checked as a deleted site or category would be. They are always empty.
CREATE TABLE sitemap.missing_sites (name text COLLATE "C");
CREATE TABLE sitemap.missing_categories (site text COLLATE "C", id text COLLATE "C");

-- Without this, a publication of all tables would forbid the deletes.
ALTER TABLE sitemap.missing_sites REPLICA IDENTITY FULL;
ALTER TABLE sitemap.missing_categories REPLICA IDENTITY FULL;

-- The plan is kept for statements of any size, so it must hash the rows and not sort them.
CREATE FUNCTION sitemap.find_missing_references() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET jit = off SET enable_seqscan = off SET enable_sort = off AS $$
DECLARE
    named record;
BEGIN
    FOR named IN SELECT DISTINCT site, category_id FROM new_rows LOOP
        CONTINUE WHEN EXISTS (SELECT FROM sitemap.categories WHERE site = named.site AND id = named.category_id);

        IF NOT EXISTS (SELECT FROM sitemap.sites WHERE name = named.site) THEN
            INSERT INTO sitemap.missing_sites VALUES (named.site);
            DELETE FROM sitemap.missing_sites;
        END IF;

        IF named.category_id IS NOT NULL THEN
            INSERT INTO sitemap.missing_categories VALUES (named.site, named.category_id);
            DELETE FROM sitemap.missing_categories;
        END IF;
    END LOOP;

    RETURN NULL;
END
$$;

REVOKE EXECUTE ON FUNCTION sitemap.check_products_of_category(), sitemap.check_products_of_site(),
    sitemap.delete_products_of_site(), sitemap.find_missing_references() FROM PUBLIC;

CALL sitemap.add_statement_triggers('b_references', 'products', '{insert,update}', 'sitemap.find_missing_references()');

CREATE CONSTRAINT TRIGGER category_exists AFTER DELETE ON sitemap.missing_categories
    DEFERRABLE FOR EACH ROW EXECUTE FUNCTION sitemap.check_products_of_category();
CREATE CONSTRAINT TRIGGER category_exists AFTER DELETE OR UPDATE OF site, id ON sitemap.categories
    DEFERRABLE FOR EACH ROW EXECUTE FUNCTION sitemap.check_products_of_category();
CREATE CONSTRAINT TRIGGER site_exists AFTER DELETE ON sitemap.missing_sites
    DEFERRABLE FOR EACH ROW EXECUTE FUNCTION sitemap.check_products_of_site();
CREATE CONSTRAINT TRIGGER site_exists AFTER UPDATE OF name ON sitemap.sites
    DEFERRABLE FOR EACH ROW EXECUTE FUNCTION sitemap.check_products_of_site();
CREATE TRIGGER delete_products AFTER DELETE ON sitemap.sites
    FOR EACH ROW EXECUTE FUNCTION sitemap.delete_products_of_site();
