-- The one function that runs in the transactions of a linked table's owner. It appends to a table without
-- references, so it waits for nobody, and it swallows errors. It sends no NOTIFY, which would forbid two-phase commit.
-- Arguments: the site, the collection, and optionally the column that holds the ids of the source's rows.
CREATE FUNCTION sitemap.signal_source() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET lock_timeout = '10ms' SET jit = off AS $$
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

-- A new category may be the parent that rows of a source were waiting for.
CREATE FUNCTION sitemap.signal_orphans() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    INSERT INTO sitemap.source_signals (site, collection, ids)
    SELECT site, collection, CASE WHEN count(*) <= 20000 THEN array_agg(id) END FROM sitemap.source_problems
    WHERE site = ANY (ARRAY(SELECT DISTINCT site FROM new_rows)) AND code = 'source-orphan' AND collection <> 'categories'
    GROUP BY site, collection;
    RETURN NULL;
END
$$;

ALTER TABLE sitemap.source_problems
    ADD CONSTRAINT source_exists FOREIGN KEY (site, collection) REFERENCES sitemap.sources ON DELETE CASCADE DEFERRABLE;

CALL sitemap.add_statement_triggers('a_log', 'sources', '{insert,update,delete}', 'sitemap.log_rows(site, collection)');
CALL sitemap.add_statement_triggers('a_log', 'source_problems', '{insert,update,delete}', 'sitemap.log_rows(site, collection)');
CALL sitemap.add_statement_triggers('d_signal', 'categories', '{insert}', 'sitemap.signal_orphans()');

-- These run with their owner's rights, so nobody else may attach them to a table. Firing a trigger takes no such right.
DO $$
DECLARE
    privileged regprocedure;
BEGIN
    FOR privileged IN SELECT oid FROM pg_proc WHERE pronamespace = 'sitemap'::regnamespace AND prosecdef LOOP
        EXECUTE format('REVOKE EXECUTE ON FUNCTION %s FROM PUBLIC', privileged);
    END LOOP;
END
$$;
