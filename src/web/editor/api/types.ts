import type { components } from "./schema.generated.ts";

type Schemas = components["schemas"];

export type Audit = Schemas["AuditItemPage"];
export type BatchOperation = Schemas["BatchOperation"];
export type BatchReply = Schemas["BatchReply"];
export type BranchSize = Schemas["BranchSize"];
export type Category = Schemas["Category"];
export type CheckResult = Schemas["CheckResult"];
export type Explanation = Schemas["Explanation"];
export type Fault = Schemas["Fault"];
export type HistoryChange = Schemas["HistoryChange"];
export type HistoryEntry = Schemas["HistoryEntry"];
export type Hit = Schemas["SearchItem"];
export type ImportResult = Schemas["ImportResult"];
export type Item = Schemas["OutlineItem"];
export type Key = Schemas["KeyReply"];
export type Kind = Schemas["ItemKind"];
export type Language = Schemas["Language"];
export type Menu = Schemas["MenuReply"];
export type MenuOptions = Schemas["MenuOptions"];
export type NewKey = Schemas["NewKey"];
export type Node = Schemas["Node"];
export type Outline = Schemas["OutlineReply"];
export type Problem = Schemas["Problem"];
export type Product = Schemas["Product"];
export type Redirect = Schemas["Redirect"];
export type SearchReply = Schemas["SearchReply"];
export type Site = Schemas["Site"];
export type Status = Schemas["StatusReply"];
export type Translation = Schemas["Translation"];
export type TreeItem = Schemas["TreeItem"];
export type Webhook = Schemas["Webhook"];

export type Page<Row> = Omit<Schemas["SitePage"], "items"> & { items: Row[] };
