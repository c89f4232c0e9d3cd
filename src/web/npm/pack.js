// Builds the package sitemap-service, and puts its tarball into a directory: node pack.js DIRECTORY [VERSION]
import { execFileSync, execSync } from "node:child_process";
import { appendFile, copyFile, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./generate-types.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const [directory, givenVersion] = process.argv.slice(2);
if (!directory) {
  throw new Error("Name the directory for the tarball: node pack.js DIRECTORY [VERSION]");
}

const stage = await mkdtemp(join(tmpdir(), "sitemap-service-"));
try {
  await bundle();
  await declareTypes();
  await describe();
  await mkdir(directory, { recursive: true });
  const env = { ...process.env, npm_config_pack_destination: resolve(directory) };
  execSync("npm pack --loglevel=error", { cwd: stage, env, stdio: "inherit" });
} finally {
  await rm(stage, { recursive: true });
}

function bundle() {
  return build({
    absWorkingDir: here,
    entryPoints: { client: "client.ts", elements: "elements.ts", style: "../components/sitemap.css" },
    outdir: stage,
    bundle: true,
    format: "esm",
    target: ["chrome123", "firefox121", "safari17.5", "node18"],
    logLevel: "warning",
  });
}

async function declareTypes() {
  const compiler = join(here, "../node_modules/typescript/bin/tsc");
  const options = ["--project", join(here, "tsconfig.json"), "--outDir", join(stage, "types")];
  execFileSync(process.execPath, [compiler, ...options], { stdio: "inherit" });

  // The compiler leaves declaration files where they are, and would refer to this one by its place here.
  await copyFile(join(here, "jsx.d.ts"), join(stage, "types/npm/jsx.d.ts"));
  await appendFile(join(stage, "types/npm/elements.d.ts"), 'import "./jsx.js";\n');
}

/** The package has the version of the NuGet packages. */
async function describe() {
  const properties = await readFile(join(here, "../../../Directory.Build.props"), "utf8");
  const version = givenVersion ?? /<Version>(.*)<\/Version>/.exec(properties)?.[1];
  const manifest = JSON.parse(await readFile(join(here, "manifest.json"), "utf8"));
  await writeFile(join(stage, "package.json"), JSON.stringify({ ...manifest, version }, null, 2));
  await copyFile(join(here, "README.md"), join(stage, "README.md"));
}
