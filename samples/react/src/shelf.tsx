import { useEffect, useState } from "react";
import { Link, Navigate, useLocation } from "react-router";
import type { PageReply, TreeItem } from "sitemap-service";
import { siteMap } from "./service";

interface Content {
  url: string;
  page?: PageReply;
  children?: TreeItem[];
}

/** This shop has no data of its own, so one page shows any item of the tree, with what lies below it. */
export function Shelf() {
  const { pathname, search } = useLocation();
  const url = pathname + search;
  const [content, setContent] = useState<Content>();
  useEffect(() => {
    const leaving = new AbortController();
    load(url, leaving.signal).then(setContent, () => {
      if (!leaving.signal.aborted) {
        setContent({ url });
      }
    });
    return () => leaving.abort();
  }, [url]);

  if (content?.url !== url) {
    return <h1>Loading…</h1>;
  }

  const { page, children = [] } = content;
  if (!page) {
    return <h1>Our catalogue is out of reach</h1>;
  }

  if (page.location) {
    return <Navigate to={page.location} replace />;
  }

  return (
    <>
      <h1>{page.current?.node.title ?? "No such page"}</h1>
      <p>{page.current?.node.description}</p>
      <ul>
        {children.map((child) => (
          <li key={child.key}>{child.url ? <Link to={child.url}>{child.title}</Link> : child.title}</li>
        ))}
      </ul>
    </>
  );
}

async function load(url: string, signal: AbortSignal): Promise<Content> {
  const [page, item] = await Promise.all([siteMap.page({ url }, { signal }), siteMap.subtree({ url }, { signal })]);
  return { url, page, children: item?.children };
}
