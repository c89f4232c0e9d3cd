// The demo sites have no pages of their own, so this page plays the browser: it keeps their URL in its own query.

const form = document.querySelector("form") as HTMLFormElement;
const siteField = form.elements.namedItem("site") as HTMLSelectElement;
const urlField = form.elements.namedItem("url") as HTMLInputElement;
const page = document.querySelector(".page") as HTMLElement;
const components = [...page.querySelectorAll("*")].filter((each) => each.localName.startsWith("sitemap-"));
const head = document.querySelector("sitemap-head") as HTMLElement;
const breadcrumb = document.querySelector("sitemap-breadcrumb") as HTMLElement;

function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function go(site: string, url: string): void {
  history.pushState(null, "", `?${new URLSearchParams({ site, url })}`);
  show();
}

function show(): void {
  const query = new URLSearchParams(location.search);
  const site = [...siteField.options].find((option) => option.value === query.get("site"))?.value ?? "shop";
  const url = query.get("url") || "~/";
  siteField.value = site;
  urlField.value = url;
  for (const component of components) {
    component.setAttribute("site", site);
    component.setAttribute("url", url);
  }

  const call = `api/v1/sites/${site}/page?${new URLSearchParams({ url })}&menus=top,side,footer`;
  byId("json").setAttribute("href", call);
  byId("html").setAttribute("href", `${call}&format=html`);
  byId("snippet").textContent = [
    `<script src="${new URL("assets/sitemap.js", location.href)}"`,
    `        data-site="${site}" defer></script>`,
    "",
    "<sitemap-head html-lang></sitemap-head>",
    '<sitemap-menu name="top"></sitemap-menu>',
    "<sitemap-languages></sitemap-languages>",
    '<sitemap-tree name="side" lines></sitemap-tree>',
    "<sitemap-breadcrumb></sitemap-breadcrumb>",
    '<sitemap-footer name="footer" columns></sitemap-footer>',
  ].join("\n");
}

function describe(title: string, description: string): void {
  byId("title").textContent = title;
  byId("description").textContent = description;
}

// Only the part that plays the site takes its language. A real page would use the attribute html-lang.
page.addEventListener("sitemap-render", () => {
  const nav = page.querySelector("nav");
  page.lang = nav?.lang || "en";
  page.dir = nav?.dir || "ltr";
});
head.addEventListener("sitemap-render", () => {
  const elements = [...document.head.querySelectorAll('[rel="canonical"], [name="robots"], [hreflang]')];
  byId("head").textContent = elements.map((each) => each.outerHTML).join("\n") || "Nothing.";
});
breadcrumb.addEventListener("sitemap-render", () => {
  const current = breadcrumb.querySelector<HTMLElement>("[aria-current]");
  describe(
    current?.textContent ?? "No such page",
    current?.title ?? "No page of this site has that URL. The menus still work.",
  );
});
breadcrumb.addEventListener("sitemap-error", (event) =>
  describe("The service gave no navigation", (event as CustomEvent<Error>).detail.message),
);
siteField.addEventListener("change", () => go(siteField.value, "~/"));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  go(siteField.value, urlField.value);
});
// The links lead to the hosts of the demo sites, for which no sitemap-navigate is raised.
document.addEventListener("click", (event) => {
  const url = event.target instanceof Element && event.target.closest("a.sitemap-link")?.getAttribute("href");
  if (url) {
    event.preventDefault();
    go(siteField.value, url);
  }
});
addEventListener("popstate", show);
show();
