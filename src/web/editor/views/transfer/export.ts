import { html } from "lit-html";
import { longTimeoutMs, type Query } from "../../api/client.ts";
import { download } from "../../ui/download.ts";
import { languageName } from "../../ui/languages.ts";
import { announce, attempt } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";

interface Export {
  label: string;
  meaning: string;
  query: Query;
  fileName: string;
}

function exportsOf({ name, settings }: Workspace): Export[] {
  return [
    { label: "JSON", meaning: "The whole site, without loss", query: { format: "json" }, fileName: `${name}.json` },
    {
      label: "Web.sitemap",
      meaning: "The pages, for ASP.NET",
      query: { format: "websitemap" },
      fileName: `${name}.sitemap`,
    },
    { label: "CSV", meaning: "The pages, for a spreadsheet", query: { format: "csv" }, fileName: `${name}.csv` },
    ...(settings.languages ?? []).map(({ tag }) => forTranslator(name, tag ?? "")),
  ];
}

const forTranslator = (site: string, lang: string): Export => ({
  label: `Translations: ${languageName(lang)}`,
  meaning: "A table for a translator. Import it when it is filled in",
  query: { format: "translations", lang },
  fileName: `${site}.${lang}.csv`,
});

export function exportView(site: Workspace) {
  const tile = (each: Export) => html`<button type="button" @click=${() => attempt(() => save(site, each))}>
    <strong>${each.label}</strong><span>${each.meaning}</span>
  </button>`;
  return html`<h2>Export</h2><div class="tiles">${exportsOf(site).map(tile)}</div>`;
}

async function save({ api }: Workspace, { query, fileName }: Export): Promise<void> {
  announce("Preparing the export…");
  const reply = await api.fetch("GET", "/export", { query, signal: AbortSignal.timeout(longTimeoutMs) });
  download(fileName, await reply.blob());
  announce(`Exported ${fileName}.`);
}
