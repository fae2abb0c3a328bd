// Fills the lecture's elements from the gallery, so that its programs and captions are written once.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** @param {string} text */
function escaped(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** An entry without its header: see `examples/README.md`. @param {string} gallery @param {string} name */
function example(gallery, name) {
  const file = readdirSync(gallery).find((entry) => entry.replace(/^\d+-/, "") === `${name}.cut`);
  if (!file) throw new Error(`The lecture asks for ${name}, which is not in the gallery.`);
  const [header = "", ...body] = readFileSync(join(gallery, file), "utf8").split(/\r?\n\r?\n/);
  const settings = [...header.matchAll(/^-- settings: (.*)$/gm)].map(([, words]) => words);
  return { settings: settings.join(" "), source: body.join("\n\n").trimEnd() };
}

/** Fills each `<cut-away data-example="NAME">`. Its own `settings` are laid over the entry's. @param {string} html @param {string} gallery */
export function withExamples(html, gallery) {
  return html.replace(/<cut-away data-example="([\w-]+)"(?: settings="([^"]*)")?([^>]*)>/g, (_, name, own = "", others) => {
    const { settings, source } = example(gallery, name);
    return `<cut-away settings="${`${escaped(settings)} ${own}`.trim()}"${others}>\n${escaped(source)}\n`;
  });
}
