import createClient from "openapi-fetch";
import type { paths } from "./api.js";

const client = createClient<paths>({ baseUrl: process.argv[2] });
const { data, error } = await client.GET("/api/v1/sites/{site}/breadcrumb", {
  params: { path: { site: "shop" }, query: { url: "/products/1", parents: 1 } },
});

// With format=html the same route gives text.
console.log(typeof data === "object" ? data.items.map((item) => item.title).join(" > ") : error?.code);
