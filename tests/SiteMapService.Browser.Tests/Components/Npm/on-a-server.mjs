// Runs in Node.js, beside the installed package.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { createClient, SiteMapError } from "sitemap-service";
import { configure } from "sitemap-service/elements";

const [address, apiKey, token, keptSite] = process.argv.slice(2);
const statuses = [];

async function notingFetch(url, options) {
  const response = await fetch(url, options);
  statuses.push(response.status);
  return response;
}

const patient = { address, site: "shop", timeoutMs: 60_000, fetch: notingFetch };
const siteMap = createClient({ ...patient, apiKey });
configure({ address, site: "shop" });

// The reads, and revalidation.
const page = await siteMap.page({ url: "/products/1", menus: ["top"] });
assert.equal(page.breadcrumb.map((item) => item.title).join(), "Home,Tea,Green tea,Sencha");
assert.deepEqual(await siteMap.page({ url: "/products/1", menus: ["top"] }), page);
assert.deepEqual(statuses.splice(0), [200, 304]);
assert.deepEqual(await siteMap.menu({ url: "/products/1", name: "top" }), page.menus.top);
assert.deepEqual(await siteMap.current({ key: "product:1" }), page.current);
assert.equal((await siteMap.root()).key, "root");
assert.equal((await siteMap.subtree({ key: "category:green" })).children.length, 3);
assert.equal((await siteMap.search({ q: "sencha", at: new Date() })).items[0].node.key, "product:1");

// Viewers never get each other's replies.
const trail = await siteMap.breadcrumb({ url: "/wholesale" }, { roles: ["Trade"] });
assert.equal(trail.items.at(-1).title, "Wholesale");
assert.equal(await siteMap.breadcrumb({ url: "/wholesale" }), null);
assert.equal(await siteMap.breadcrumb({ url: "/wholesale" }, { roles: [] }), null);
const signedIn = createClient({ ...patient, token: async () => token });
assert.deepEqual(await signedIn.breadcrumb({ url: "/wholesale" }), trail);
assert.equal(await signedIn.breadcrumb({ url: "/wholesale" }, { token: null }), null);

// A reply is kept for its max-age, and no longer.
const keeping = createClient({ ...patient, site: keptSite });
statuses.length = 0;
await keeping.root();
await keeping.root();
const later = Date.now() + 600_000;
Date.now = () => later;
await keeping.root();
assert.deepEqual(statuses, [200, 304]);

// Failures.
await assert.rejects(siteMap.menu({ depth: "many" }), { code: "invalid-option", status: 400, message: /depth/ });
await assert.rejects(createClient({ ...patient, site: "none" }).root(), SiteMapError);
await assert.rejects(createClient(patient).root({}, { roles: ["Trade"] }), /apiKey/);
await assert.rejects(siteMap.root({}, { signal: AbortSignal.abort() }), { name: "AbortError" });
assert.throws(() => createClient({ address: "localhost:5080", site: "shop" }), /address/);

const broken = createServer((request, response) => {
  if (request.url.includes("/root")) {
    response.end("<h1>A proxy's page</h1>");
  }
});
await once(broken.listen(0, "127.0.0.1"), "listening");
const elsewhere = { ...patient, address: `http://127.0.0.1:${broken.address().port}` };
await assert.rejects(createClient(elsewhere).root(), { code: "unavailable", status: 200 });
await assert.rejects(createClient({ ...elsewhere, timeoutMs: 50 }).menu(), { code: "timeout" });
broken.closeAllConnections();
broken.close();

console.log("All held.");
