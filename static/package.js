// Gathers the npm package's files into npm/, from the built site and the facade.
// Usage: node static/package.js [--no-element-types] FACADE_FOLDER

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { TYPES } from "./node/server.js";

const { values, positionals } = parseArgs({ options: { "no-element-types": { type: "boolean" } }, allowPositionals: true });
const [facade = "target/facade"] = positionals;

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("npm", { recursive: true, force: true });
cpSync("dist", "npm/site", { recursive: true });
cpSync("static/node", "npm", { recursive: true });
for (const file of ["cutaway.js", "cutaway.d.ts", "cutaway_bg.wasm"]) cpSync(join(facade, file), join("npm", file));

/**
 * A script with the files that it fetches written into it. A development server such as Vite 7's moves a package's
 * scripts and leaves those files behind, so the `development` condition in package.json leads to these.
 * @param {string} folder @param {string} script
 */
function selfContained(folder, script) {
  return readFileSync(join(folder, script), "utf8").replace(/new URL\(["']([\w./-]+\.(?:wasm|woff2))["'], ?import\.meta\.url\)/g, (_, file) => {
    return `new URL("data:${TYPES[extname(file)] ?? ""};base64,${readFileSync(join(folder, file), "base64")}")`;
  });
}

writeFileSync("npm/cutaway.inline.js", selfContained("npm", "cutaway.js"));
writeFileSync("npm/cut-away.inline.js", selfContained("dist", "cut-away.js"));
writeFileSync("npm/reveal-cutaway.inline.js", readFileSync("dist/reveal-cutaway.js", "utf8").replaceAll("./cut-away.js", "./cut-away.inline.js"));

if (!values["no-element-types"]) {
  const declarations = ["--project", "static/scripts", "--noEmit", "false", "--declaration", "--emitDeclarationOnly"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations, "--outDir", "target/types"], { stdio: "inherit" });
  for (const file of ["element.d.ts", "reveal.d.ts"]) cpSync(`target/types/scripts/viewer/${file}`, `npm/types/${file}`);
}
