-- A linked row that has left its source, as it was stored. It lends the fields that have no column to its return.
CREATE TABLE sitemap.absent_rows (
    site text COLLATE "C" NOT NULL,
    collection text NOT NULL,
    id text COLLATE "C" NOT NULL,
    stored json NOT NULL,
    PRIMARY KEY (site, collection, id),
    FOREIGN KEY (site, collection) REFERENCES sitemap.sources ON DELETE CASCADE DEFERRABLE
);

ALTER TABLE sitemap.sources
    ADD CONSTRAINT watched_has_no_nulls CHECK (sitemap.is_list(watched)) NOT VALID,
    ADD CONSTRAINT mapping_is_an_object_of_texts CHECK (
        jsonb_typeof(mapping) = 'object'
        AND NOT jsonb_path_exists(mapping, 'strict $.* ? (@.type() != "string")', silent => true)
    ) NOT VALID;

ALTER TABLE sitemap.source_signals
    ADD CONSTRAINT ids_have_no_nulls CHECK (ids IS NULL OR sitemap.is_list(ids)) NOT VALID;
