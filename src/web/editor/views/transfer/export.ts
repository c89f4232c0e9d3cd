import { html } from "lit-html";
import { longTimeoutMs } from "../../api/client.ts";
import type { Language } from "../../api/types.ts";
import { download } from "../../ui/download.ts";
import { languageName } from "../../ui/languages.ts";
import { announce, attempt } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";

interface Export {
  format: string;
  lang?: string;
  label: string;
  meaning: string;
}

const formats: Export[] = [
  { format: "json", label: "JSON", meaning: "The whole site, without loss" },
  { format: "websitemap", label: "Web.sitemap", meaning: "The pages, for ASP.NET" },
  { format: "csv", label: "CSV", meaning: "The pages, for a spreadsheet" },
  { format: "catalog", label: "Catalogue", meaning: "Categories and products, for a spreadsheet" },
  { format: "redirects", label: "Redirects", meaning: "With all old URLs, for a spreadsheet" },
  { format: "netlify", label: "Netlify _redirects", meaning: "For a host that redirects by itself" },
];

const forTranslator = ({ tag }: Language): Export => ({
  format: "translations",
  lang: tag ?? "",
  label: `Translations: ${languageName(tag)}`,
  meaning: "A table for a translator, to import when it is filled in",
});

export function exportView(site: Workspace) {
  const all = [...formats, ...(site.settings.languages ?? []).map(forTranslator)];
  const tile = (each: Export) => html`<button type="button" @click=${() => attempt(() => save(site, each))}>
    <strong>${each.label}</strong><span>${each.meaning}</span>
  </button>`;
  return html`<h2>Export</h2><div class="tiles">${all.map(tile)}</div>`;
}

async function save({ api }: Workspace, { format, lang }: Export): Promise<void> {
  announce("Preparing the export…");
  const call = { query: { format, lang }, signal: AbortSignal.timeout(longTimeoutMs) };
  await download(await api.fetch("GET", "/export", call));
}
