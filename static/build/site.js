// The site's files, and the hashes in their names.
//
// Sources name a file plainly, as in `"./editor.js"` or `url("fonts/mono.woff2")`. Once that file has been added with a
// hash, each text added later has the name replaced. So a script can only ever meet the wasm that it was built with.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The last part of a quoted or bracketed address. */
const FILE_NAME = /(?<=["'`(/])[\w-]+\.\w+(?=["'`)])/g;

/** @param {(string | Buffer)[]} contents */
function hashOf(contents) {
  return contents.reduce((hash, content) => hash.update(content), createHash("sha256")).digest("hex").slice(0, 10);
}

export class Site {
  /** @type {Map<string, string | Buffer>} */
  #files = new Map();
  /** @type {Map<string, string>} */
  #renamed = new Map();
  /** @type {Set<string>} */
  #hashed = new Set();

  /** @param {string | Buffer} content */
  #withHashedNames(content) {
    return typeof content === "string" ? content.replace(FILE_NAME, (name) => this.#renamed.get(name) ?? name) : content;
  }

  /** A file whose address others may hold. Bytes are taken as they are. @param {string} path @param {string | Buffer} content */
  addPublic(path, content) {
    this.#files.set(path, this.#withHashedNames(content));
  }

  /** A file that only ours refer to. Add it before they are added. @param {string} path @param {string | Buffer} content */
  addHashed(path, content) {
    const final = this.#withHashedNames(content);
    const hashed = path.replace(/\.\w+$/, (ending) => `-${hashOf([final])}${ending}`);
    this.#renamed.set(basename(path), basename(hashed));
    this.#files.set(hashed, final);
    this.#hashed.add(hashed);
  }

  /** What the service worker keeps. */
  get manifest() {
    const changing = [...this.#files.keys()].filter((path) => !this.#hashed.has(path));
    return { version: hashOf([...this.#files].flat()), hashed: [...this.#hashed], changing };
  }

  /** Replaces all that is in the folder. @param {string} folder */
  write(folder) {
    mkdirSync(folder, { recursive: true });
    for (const old of readdirSync(folder)) rmSync(join(folder, old), { recursive: true });
    for (const [path, content] of this.#files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  }
}
