-- A write does nothing for webhooks. Each webhook remembers the state of its site that it last announced, and the
-- instances compare that with the present one. So no change is missed, whoever made it and whatever ran at the time.

CREATE TABLE sitemap.webhooks (
    site text COLLATE "C" NOT NULL,
    id text COLLATE "C" NOT NULL,
    url text NOT NULL,
    headers jsonb NOT NULL DEFAULT '{}',
    disabled boolean NOT NULL DEFAULT false,
    secret text NOT NULL,
    updated_at timestamptz NOT NULL DEFAULT clock_timestamp(),

    -- What the newest message stands for, and the first publish time that it does not cover.
    announced_state text NOT NULL DEFAULT '',
    next_moment timestamptz,

    -- The message that waits to be delivered, if any. A retry sends the same id and body.
    message_id text,
    message_body text,
    failures integer NOT NULL DEFAULT 0,
    retry_at timestamptz NOT NULL DEFAULT '-infinity',

    -- The instance that delivers holds a lease, which runs out if it dies.
    lease uuid,
    leased_until timestamptz NOT NULL DEFAULT '-infinity',

    delivered_at timestamptz,
    last_error text,

    CONSTRAINT pk_webhooks PRIMARY KEY (site, id),
    CONSTRAINT site_exists FOREIGN KEY (site) REFERENCES sitemap.sites ON DELETE CASCADE DEFERRABLE,
    CONSTRAINT headers_are_texts CHECK (sitemap.are_attributes(headers))
);

-- The site, and all that it mounts, directly or not.
CREATE FUNCTION sitemap.shown_sites(portal text) RETURNS text[]
LANGUAGE sql STABLE AS $$
    WITH RECURSIVE shown (site) AS (
        SELECT portal COLLATE "C"
        UNION
        SELECT mounts.mount_site COLLATE "C"
        FROM shown JOIN sitemap.nodes mounts USING (site)
        WHERE mounts.mount_site IS NOT NULL
    )
    SELECT array_agg(site) FROM shown
$$;

-- A text that changes with every write to a shown site.
-- The table's oid is part of it, so that loading a backup counts as a change too.
CREATE FUNCTION sitemap.shown_state(portal text) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT md5(concat(min(tableoid), string_agg(concat(' ', site, ' ', version, ' ', stamp), '' ORDER BY site)))
    FROM sitemap.site_versions
    WHERE site = ANY (ARRAY(SELECT unnest(sitemap.shown_sites(portal))))
$$;
