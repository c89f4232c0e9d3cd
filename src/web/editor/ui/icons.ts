import { html } from "lit-html";

const paths = {
  page: "M7 3h7l5 5v13H7zM14 3v5h5",
  area: "M3 11l9-8 9 8M5 10v11h5v-6h4v6h5V10",
  heading: "M6 4v16M18 4v16M6 12h12",
  link: "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
  chain: "M10 14a4 4 0 0 0 6 0l3.5-3.5a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3.5 3.5a4 4 0 0 0 6 6l1-1",
  mount: "M9 3v5M15 3v5M6 8h12v4a6 6 0 0 1-12 0zM12 18v3",
  category: "M3 5h6l2 3h10v11H3z",
  product: "M3 3h8l10 10-8 8L3 11zM7.5 7.5h.01",
  restricted: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4",
  hidden: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0zM4 3l16 18",
  linked: "M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0",
  chevron: "M9 6l6 6-6 6",
  add: "M12 5v14M5 12h14",
  up: "M12 19V5M6 11l6-6 6 6",
  down: "M12 5v14M6 13l6 6 6-6",
  out: "M19 12H5M11 6l-6 6 6 6",
  in: "M5 12h14M13 6l6 6-6 6",
  delete: "M4 7h16M9 7V4h6v3M6 7l1 14h10l1-14",
  undo: "M8 4L3 9l5 5M3 9h11a6 6 0 0 1 0 12h-3",
  menu: "M4 6h16M4 12h16M4 18h16",
  clear: "M6 6l12 12M18 6L6 18",
  tick: "M5 12l5 5 9-10",
  draft: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  timed: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2",
  skipped: "M4 6h6v12h10M16 14l4 4-4 4",
  untranslated: "M3 5h11M8.5 3v2M12 5c-1 5-4 8-8 10M6 9c1 3 4 5 6 6M13 21l4-10 4 10M14.5 18h5",
  upload: "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4",
};

export type IconName = keyof typeof paths;

export const icon = (name: IconName) =>
  html`<svg class="icon icon-${name}" viewBox="0 0 24 24" aria-hidden="true"><path d=${paths[name]} /></svg>`;
