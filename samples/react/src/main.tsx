import { createRoot } from "react-dom/client";
import { BrowserRouter } from "react-router";
import { configure } from "sitemap-service/elements";
import "sitemap-service/style.css";
import { Layout } from "./layout";
import { service } from "./service";
import "./shop.css";

configure(service);

createRoot(document.getElementById("app") as HTMLElement).render(
  <BrowserRouter>
    <Layout />
  </BrowserRouter>,
);
