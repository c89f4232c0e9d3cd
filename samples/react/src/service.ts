import { createClient } from "sitemap-service";

export const service = { address: "http://127.0.0.1:5080", site: "shop" };

export const siteMap = createClient(service);
