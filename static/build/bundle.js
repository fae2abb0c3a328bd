// Scripts and styles, bundled and lowered for the oldest browsers that we support.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import * as lightning from "lightningcss";
import { withLonghandDecorations } from "./decorations.js";
import { scriptTargets, styleTargets } from "./browsers.js";

/** @param {string} filename */
export function stylesheet(filename) {
  const { code } = lightning.bundle({ filename, minify: true, targets: styleTargets });
  return withLonghandDecorations(Buffer.from(code).toString());
}

/** @param {string} glueFolder @returns {esbuild.Plugin} */
function ourImports(glueFolder) {
  return {
    name: "imports",
    setup(build) {
      // The glue keeps its instance in a module variable. Inside a function, it can be had afresh after a trap.
      build.onResolve({ filter: /^glue:/ }, ({ path }) => ({ path: path.slice("glue:".length), namespace: "glue" }));
      build.onLoad({ filter: /./, namespace: "glue" }, async ({ path }) => {
        const glue = readFileSync(join(glueFolder, `cutaway-${path}.js`), "utf8");
        const { code } = await esbuild.transform(glue, { format: "iife", globalName: "glue", define: { "import.meta.url": '""' } });
        return { contents: `export default function fresh() { ${code}; return glue; }` };
      });
      build.onLoad({ filter: /\.css$/ }, ({ path }) => ({ contents: stylesheet(path), loader: "text" }));
    },
  };
}

/** Leaves an import for the browser to resolve. @param {[string, string]} names @returns {esbuild.Plugin} */
function leaving([from, to]) {
  const filter = new RegExp(`/${from}$`);
  return { name: "leave", setup: (build) => build.onResolve({ filter }, () => ({ path: to, external: true })) };
}

/**
 * Gives a function that bundles a script. Its option `external` maps the imports that stay apart to their addresses.
 * @param {string} sources @param {string} glueFolder
 */
export function bundler(sources, glueFolder) {
  /** @param {string} entry @param {Pick<esbuild.BuildOptions, "format" | "define"> & { external?: Record<string, string> }} [options] */
  return async (entry, { external = {}, ...options } = {}) => {
    const built = await esbuild.build({
      entryPoints: [join(sources, entry)],
      plugins: [...Object.entries(external).map(leaving), ourImports(glueFolder)],
      bundle: true,
      minify: true,
      charset: "utf8",
      format: "esm",
      target: scriptTargets,
      write: false,
      ...options,
    });
    return built.outputFiles[0]?.text ?? "";
  };
}
