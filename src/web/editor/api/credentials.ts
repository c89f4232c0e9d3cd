/** Found from the script's own address, so that it holds below any path base or proxy. */
export const serviceUrl = new URL("../../", import.meta.url);

const storageName = `sitemap-editor-key ${serviceUrl.pathname}`;

/** The key that goes with every call. The tab's session storage keeps it, so that a reload does not sign out. */
export class Credentials {
  secret = withStorage((storage) => storage.getItem(storageName)) ?? "";
  onRefused = () => {};

  keep(): void {
    withStorage((storage) => storage.setItem(storageName, this.secret));
  }

  forget(): void {
    this.secret = "";
    withStorage((storage) => storage.removeItem(storageName));
  }
}

/** A browser may forbid storage, so that nothing outlasts a reload. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
