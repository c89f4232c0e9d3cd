// Writes the API's types from the OpenAPI document.
import { writeFile } from "node:fs/promises";
import openapiTypes, { astToString } from "openapi-typescript";

const types = await openapiTypes(new URL("../../../../docs/openapi.json", import.meta.url), {
  defaultNonNullable: false,
});
await writeFile(new URL("schema.generated.ts", import.meta.url), astToString(types));
