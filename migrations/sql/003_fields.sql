-- What the fields of links, search engines, languages and times must satisfy.
-- Stored rows have none of them set, so the constraints are NOT VALID: adding them reads no table.

-- Paths rather than a query, so that a bulk insert of translated rows stays quick.
CREATE FUNCTION sitemap.are_translations(translations jsonb) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE
        WHEN jsonb_typeof(translations) <> 'object' THEN false
        WHEN jsonb_path_exists(translations, 'strict $.* ? (@.type() != "object")') THEN false
        ELSE NOT jsonb_path_exists(translations, 'strict $.*.keyvalue() ? (!(
            (@.key == "hidden" && @.value.type() == "boolean")
            || ((@.key == "title" || @.key == "name" || @.key == "menuTitle"
                 || @.key == "slug" || @.key == "url" || @.key == "description")
                && (@.value.type() == "string" || @.value.type() == "null"))))')
    END
$$;

DO $$
DECLARE
    items text;
BEGIN
    FOREACH items IN ARRAY ARRAY['nodes', 'categories', 'products'] LOOP
        EXECUTE format($alter$
            ALTER TABLE sitemap.%I
                ADD CONSTRAINT menu_title_at_most_500 CHECK (char_length(menu_title) <= 500) NOT VALID,
                ADD CONSTRAINT skip_in_has_no_nulls CHECK (sitemap.is_list(skip_in)) NOT VALID,
                ADD CONSTRAINT translations_are_texts_by_language
                    CHECK (translations = '{}' OR sitemap.are_translations(translations)) NOT VALID
            $alter$, items);
    END LOOP;
END
$$;

ALTER TABLE sitemap.nodes
    DROP CONSTRAINT title_is_given,
    ADD CONSTRAINT title_is_given CHECK (kind = 'mount' OR to_key IS NOT NULL OR coalesce(title, '') <> '') NOT VALID,
    ADD CONSTRAINT to_key_is_for_links_without_url CHECK (
        to_key IS NULL OR (kind = 'link' AND coalesce(url, '') = '' AND char_length(to_key) BETWEEN 1 AND 2048)
    ) NOT VALID,
    ADD CONSTRAINT child_depth_is_0_to_64_on_links CHECK (
        child_depth IS NULL OR (kind = 'link' AND child_depth BETWEEN 0 AND 64)
    ) NOT VALID;

ALTER TABLE sitemap.sites
    ADD CONSTRAINT on_delete_is_known CHECK (on_delete IN ('notFound', 'gone', 'parent')),
    ADD CONSTRAINT slugs_are_known CHECK (slugs IN ('ascii', 'transliterate', 'unicode')),
    ADD CONSTRAINT collation_is_known CHECK ("collation" IN ('simple', 'language')),
    ADD CONSTRAINT languages_are_an_array_of_at_most_50 CHECK (
        CASE WHEN jsonb_typeof(languages) = 'array' THEN jsonb_array_length(languages) <= 50 ELSE false END),
    ADD CONSTRAINT languages_need_a_default_language CHECK (languages = '[]' OR coalesce(language, '') <> '');

-- Sets the members that the patch gives, and removes those that it gives as null. Tags match in any letter case.
CREATE FUNCTION sitemap.patch_translations(stored jsonb, patch jsonb) RETURNS jsonb
LANGUAGE sql IMMUTABLE AS $$
    SELECT coalesce(jsonb_object_agg(tag, members) FILTER (WHERE members <> '{}'), '{}')
    FROM (SELECT coalesce(kept.key, given.key) AS tag,
                 jsonb_strip_nulls(coalesce(kept.value, '{}') || coalesce(given.value, '{}')) AS members
          FROM jsonb_each(stored) kept FULL JOIN jsonb_each(patch) given ON lower(kept.key) = lower(given.key)) merged
$$;
