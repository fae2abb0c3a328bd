// The script of `embed.html`.

import { keepOffline } from "../offline.js";
import { fillDocument } from "./document.js";
import { served } from "./served.js";

const viewer = fillDocument(served);

function show(): Promise<void> {
  const shown = new URLSearchParams(location.search).get("show");
  return viewer.show({ link: location.hash, settings: shown ? `show=${shown}` : "", editor: new URL(".", location.href).href });
}

addEventListener("hashchange", () => void show());
void show().then(() => keepOffline(new URL(".", import.meta.url)));
