// A static server for the site, on loopback only.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @import { IncomingMessage, ServerResponse } from "node:http" */

/** @type {Record<string, string>} */
export const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** @param {string} folder @param {IncomingMessage} request @param {ServerResponse} response */
async function answer(folder, request, response) {
  // A sandboxed frame, or a deck on another origin, loads modules only with this header.
  response.setHeader("Access-Control-Allow-Origin", "*");
  response.setHeader("Cache-Control", "no-cache");
  const { pathname, search } = new URL(`http://localhost${request.url ?? "/"}`);
  // Normalising an absolute path drops any `..` that would lead out of the folder.
  const path = normalize(decodeURIComponent(pathname)).replace(/[/\\]$/, "/index.html");
  try {
    const body = await readFile(join(folder, path));
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EISDIR") throw error;
    response.writeHead(301, { Location: `./${pathname.split("/").pop() ?? ""}/${search}` }).end();
  }
}

/** @param {string} folder @returns {(request: IncomingMessage, response: ServerResponse) => void} */
export function filesOf(folder) {
  return (request, response) => {
    answer(folder, request, response).catch(() => response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n"));
  };
}

/** @param {string} folder @param {number} port */
export async function listen(folder, port) {
  const server = createServer(filesOf(folder)).listen(port, "127.0.0.1");
  await once(server, "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, origin: `http://localhost:${String(address.port)}` };
}

/**
 * Serves the folder and prints its address. With no port, it takes 8080 or else any free one.
 * @param {string} folder @param {string | undefined} port @param {string} [fragment]
 */
export async function serve(folder, port, fragment = "") {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) throw new Error(`--port takes a number up to 65535, not ${port}`);
  const { origin } = await (port === undefined ? listen(folder, 8080).catch(() => listen(folder, 0)) : listen(folder, Number(port)));
  console.log(`${origin}/${fragment}`);
  console.error("Cutaway is running at that address. Ctrl+C stops it.");
}
