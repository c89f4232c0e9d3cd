-- What one row must satisfy. Parents that may be of two tables are checked by the triggers of 001_hierarchy.sql;
-- a foreign key there would also let TRUNCATE ... CASCADE of the categories take the nodes along.

CREATE FUNCTION sitemap.is_list(list text[]) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN list = '{}' THEN true
                WHEN array_ndims(list) = 1 AND array_lower(list, 1) = 1 THEN array_position(list, NULL) IS NULL
                ELSE false END
$$;

CREATE FUNCTION sitemap.are_attributes(attributes jsonb) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN jsonb_typeof(attributes) <> 'object' THEN false ELSE (
        SELECT count(*) <= 50
           AND coalesce(bool_and(jsonb_typeof(value) = 'string'), true)
           AND coalesce(sum(octet_length(key) + octet_length(value #>> '{}')), 0) <= 8192
        FROM jsonb_each(attributes)) END
$$;

ALTER TABLE sitemap.sites
    ADD CONSTRAINT name_is_letters_digits_hyphens CHECK (name ~ '^[a-z0-9-]{1,63}$'),
    ADD CONSTRAINT title_at_most_500 CHECK (char_length(title) <= 500 AND char_length(uncategorized_title) <= 500),
    ADD CONSTRAINT url_at_most_2048 CHECK (
        greatest(char_length(base_url), char_length(category_url), char_length(product_url), char_length(uncategorized_url)) <= 2048),
    ADD CONSTRAINT lists_have_no_nulls CHECK (sitemap.is_list(aliases) AND sitemap.is_list(default_documents) AND sitemap.is_list(ignore_extensions)),
    ADD CONSTRAINT cache_seconds_not_negative CHECK (cache_seconds >= 0),
    ADD CONSTRAINT menus_are_an_object CHECK (jsonb_typeof(menus) = 'object');

DO $$
DECLARE
    items text;
BEGIN
    FOREACH items IN ARRAY ARRAY['nodes', 'categories', 'products'] LOOP
        EXECUTE format($alter$
            ALTER TABLE sitemap.%1$I
                ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites ON DELETE CASCADE DEFERRABLE,
                ADD CONSTRAINT %2$s_is_1_to_255_characters CHECK (char_length(%2$I) BETWEEN 1 AND 255 AND %2$I NOT IN ('.', '..')),
                ADD CONSTRAINT %3$s_at_most_500 CHECK (char_length(%3$I) <= 500),
                ADD CONSTRAINT url_at_most_2048 CHECK (char_length(url) <= 2048),
                ADD CONSTRAINT description_at_most_8000 CHECK (char_length(description) <= 8000),
                ADD CONSTRAINT lists_have_no_nulls CHECK (sitemap.is_list(roles) AND sitemap.is_list(hidden_in)),
                ADD CONSTRAINT times_are_finite CHECK (isfinite(created_at) AND isfinite(updated_at)),
                ADD CONSTRAINT attributes_are_at_most_50_texts_of_8_kb CHECK (attributes = '{}' OR sitemap.are_attributes(attributes))
            $alter$,
            items, CASE items WHEN 'nodes' THEN 'key' ELSE 'id' END, CASE items WHEN 'nodes' THEN 'title' ELSE 'name' END);
    END LOOP;
END
$$;

ALTER TABLE sitemap.nodes
    ADD CONSTRAINT key_has_no_colon_or_slash CHECK (key !~ '[:/]' AND key <> 'uncategorized'),
    ADD CONSTRAINT only_the_root_has_no_parent CHECK ((key = 'root') = (parent_key IS NULL)),
    ADD CONSTRAINT kind_is_known CHECK (kind IN ('page', 'area', 'heading', 'link', 'mount')),
    ADD CONSTRAINT title_is_given CHECK (kind = 'mount' OR coalesce(title, '') <> ''),
    ADD CONSTRAINT sort_is_known CHECK (sort IN ('manual', 'title', 'created', 'modified')),
    ADD CONSTRAINT navigation_is_known CHECK (global_navigation IN ('inherit', 'own') AND local_navigation IN ('own', 'inherit', 'siblings')),
    ADD CONSTRAINT hide_kinds_are_known CHECK (sitemap.is_list(hide_kinds) AND hide_kinds <@ '{page,area,heading,link,mount,category,product}'),
    ADD CONSTRAINT hide_menus_have_no_nulls CHECK (sitemap.is_list(hide_menus)),
    ADD CONSTRAINT a_mount_names_its_site CHECK ((kind = 'mount') = (mount_site IS NOT NULL) AND mount_depth >= 0),
    ADD CONSTRAINT the_root_is_no_mount CHECK (key <> 'root' OR kind <> 'mount');

ALTER TABLE sitemap.categories
    ADD CONSTRAINT parent_exists FOREIGN KEY (site, parent_id) REFERENCES sitemap.categories DEFERRABLE,
    ADD CONSTRAINT name_is_given CHECK (name <> ''),
    ADD CONSTRAINT slug_is_a_segment_of_at_most_500 CHECK (char_length(slug) <= 500 AND slug NOT IN ('.', '..'));

ALTER TABLE sitemap.products
    ADD CONSTRAINT category_exists FOREIGN KEY (site, category_id) REFERENCES sitemap.categories DEFERRABLE,
    ADD CONSTRAINT name_is_given CHECK (name <> ''),
    ADD CONSTRAINT slug_is_a_segment_of_at_most_500 CHECK (char_length(slug) <= 500 AND slug NOT IN ('.', '..')),
    ADD CONSTRAINT also_in_has_no_nulls CHECK (sitemap.is_list(also_in));

ALTER TABLE sitemap.redirects
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites ON DELETE CASCADE DEFERRABLE,
    ADD CONSTRAINT id_is_1_to_255_characters CHECK (char_length(id) BETWEEN 1 AND 255 AND id NOT IN ('.', '..')),
    ADD CONSTRAINT status_is_301_302_or_410 CHECK (status IN (301, 302, 410)),
    ADD CONSTRAINT url_at_most_2048 CHECK (greatest(char_length(from_url), char_length(to_url)) <= 2048),
    ADD CONSTRAINT has_from_and_one_target CHECK (
        former_until IS NOT NULL OR (from_url IS NOT NULL AND num_nonnulls(to_key, to_url) = (status <> 410)::int));

ALTER TABLE sitemap.sources
    ADD CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites ON DELETE CASCADE DEFERRABLE,
    ADD CONSTRAINT collection_is_known CHECK (collection IN ('nodes', 'categories', 'products'));

ALTER TABLE sitemap.api_keys
    ADD CONSTRAINT role_is_known CHECK (role IN ('admin', 'editor', 'reader')),
    ADD CONSTRAINT sites_have_no_nulls CHECK (sitemap.is_list(sites));
