// A viewer that is the whole document: `embed.html` and the single file.

import { CLICKER, commandFor, hasModifier } from "../keys.js";
import { type Assets, adoptStyles } from "./assets.js";
import { recallPlace, rememberPlace } from "./memory.js";
import { leavesTrace } from "./progress.js";
import { settingsFrom } from "./settings.js";
import { Twins } from "./speaker.js";
import { clearGround } from "./surroundings.js";
import { Viewer } from "./viewer.js";

/** A clicked frame has the clicker's keys. Past either end of the trace, they go back to the deck round it. */
function handBack(method: "next" | "prev"): void {
  parent.postMessage(JSON.stringify({ method, args: [] }), "*");
  parent.focus();
}

function watchKeys(viewer: Viewer): void {
  addEventListener("keydown", (event) => {
    const command = (hasModifier(event) ? undefined : CLICKER[event.key]) ?? commandFor(event);
    if (!command) return;
    event.preventDefault();
    if (parent !== window && leavesTrace(command, viewer.progress)) handBack(command === "step" ? "next" : "prev");
    else viewer.send(command);
  });
}

/** Gives the function that shows a link. */
export function fillDocument(assets: Assets, editor: string | undefined): (link: string) => Promise<void> {
  const query = new URLSearchParams(location.search);
  const frame = document.querySelector<HTMLElement>(".frame") ?? document.body;
  frame.dataset.theme = query.get("theme") ?? "";
  if (query.get("background") === "transparent") clearGround(frame.dataset.theme);
  else frame.classList.add("is-opaque");
  adoptStyles(document);

  const viewer = new Viewer(frame, assets);
  const twins = new Twins(viewer);
  /** Tells this trace from others without giving the program away: a link ends in its checksum. */
  let name = "";
  watchKeys(viewer);
  viewer.onChange(() => rememberPlace(name, viewer.progress.place));
  addEventListener("message", (event) => {
    if (event.source === parent && event.data === "slide:stop") viewer.pause();
  });

  return (link) => {
    name = link.slice(-8) + location.search;
    const shown = viewer.show({ link, attributes: settingsFrom((key) => query.get(key)), editor });
    const place = recallPlace(name);
    if (place) viewer.move("go", place);
    twins.showing(name);
    return shown;
  };
}
