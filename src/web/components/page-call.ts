import { Refusal, read } from "./service.ts";

interface Parts {
  breadcrumb?: string;
  menus?: Record<string, string>;
}

/** The calls that are not yet sent, by their URL without the menus. */
const gathering = new Map<string, { menus: Set<string>; reply: Promise<Parts> }>();

/** The markup of a named menu, or without a name of the breadcrumb. All that ask about one page at one moment share one call. */
export async function partOfPage(url: string, menu?: string): Promise<string> {
  const call = gathering.get(url) ?? gather(url);
  const own = menu === undefined ? [] : [menu];
  if (menu !== undefined) {
    call.menus.add(menu);
  }

  const parts = await call.reply.catch((error: unknown) => {
    // One menu that the site does not have must not take the others with it.
    if (error instanceof Refusal && error.status === 400 && call.menus.size > own.length) {
      return send(url, own);
    }
    throw error;
  });
  return menu === undefined ? (parts.breadcrumb ?? "") : (new Map(Object.entries(parts.menus ?? {})).get(menu) ?? "");
}

function gather(url: string) {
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
  const response = await read(
    menus.length === 0 ? url : `${url}&menus=${menus.sort().map(encodeURIComponent).join(",")}`,
  );
  return response.json();
}
