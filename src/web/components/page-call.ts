import { Refusal, read } from "./service.ts";

/** The reply of `/page?format=parts`. */
export interface Parts {
  breadcrumb?: string;
  menus?: Record<string, string>;
  head?: string;
  languages?: string;
  lang?: string;
  dir?: string;
}

interface Call {
  menus: Set<string>;
  reply: Promise<Parts>;
}

/** The calls that are not yet sent, by their URL without the menus. */
const gathering = new Map<string, Call>();

/** The markup of a page, with these menus. All that ask about one page at one moment share one call. */
export async function partsOfPage(url: string, menus: string[] = []): Promise<Parts> {
  const call = gathering.get(url) ?? gather(url);
  for (const menu of menus) {
    call.menus.add(menu);
  }

  try {
    return await call.reply;
  } catch (error) {
    // One menu that the site does not have must not take the others with it.
    const hasOtherMenus = call.menus.size > menus.length;
    if (error instanceof Refusal && error.status === 400 && hasOtherMenus) {
      return send(url, menus);
    }
    throw error;
  }
}

export async function markupOfMenu(url: string, name: string): Promise<string> {
  const parts = await partsOfPage(url, [name]);
  // A map, as every object has members such as "constructor".
  return new Map(Object.entries(parts.menus ?? {})).get(name) ?? "";
}

function gather(url: string): Call {
  const menus = new Set<string>();
  const reply = new Promise((resolve) => setTimeout(resolve)).then(() => {
    gathering.delete(url);
    return send(url, [...menus]);
  });
  const call = { menus, reply };
  gathering.set(url, call);
  return call;
}

async function send(url: string, menus: string[]): Promise<Parts> {
  const names = menus.toSorted().map(encodeURIComponent).join(",");
  const response = await read(names ? `${url}&menus=${names}` : url);
  return response.json();
}
