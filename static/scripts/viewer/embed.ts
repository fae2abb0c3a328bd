// The script of `embed.html`.

import { keepOffline } from "../offline.js";
import { fillDocument } from "./document.js";
import { served } from "./served.js";

// A self-contained build gives this document a `data:` address, with no folder.
const folder = location.protocol.startsWith("http") ? new URL(".", location.href) : undefined;
const show = fillDocument(served, folder?.href);

addEventListener("hashchange", () => void show(location.hash));
void show(location.hash).then(() => folder && keepOffline(folder));
