// Writes the types of the reads from the OpenAPI document.
import { readFile, writeFile } from "node:fs/promises";
import openapiTypes, { astToString } from "openapi-typescript";

const document = JSON.parse(await readFile(new URL("../../../docs/openapi.json", import.meta.url), "utf8"));
const reads = Object.entries(document.paths).filter(([, path]) => path.get?.tags.includes("Reading"));
const types = await openapiTypes({ ...document, paths: Object.fromEntries(reads) }, { defaultNonNullable: false });
await writeFile(new URL("schema.generated.ts", import.meta.url), astToString(types));
