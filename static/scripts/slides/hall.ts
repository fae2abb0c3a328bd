// The viewer inside Present. This is a script of its own, loaded when it is first asked for.

import { CLICKER, commandFor, hasModifier } from "../keys.js";
import { adoptStyles } from "../viewer/assets.js";
import { served } from "../viewer/served.js";
import { themeAround } from "../viewer/surroundings.js";
import { Viewer } from "../viewer/viewer.js";

/** Gives the function that closes it, and tells the place that it had got to. */
export function showInHall(holder: HTMLElement, keys: HTMLElement, link: string): () => string {
  const frame = Object.assign(document.createElement("div"), { className: "frame is-inlaid is-opaque" });
  const shadow = holder.attachShadow({ mode: "open" });
  frame.dataset.theme = themeAround(document.body);
  adoptStyles(shadow);
  shadow.append(frame);
  const viewer = new Viewer(frame, served);
  void viewer.show({ link, attributes: {} });
  keys.addEventListener("keydown", (event) => {
    const command = (hasModifier(event) ? undefined : CLICKER[event.key]) ?? commandFor(event);
    if (!command) return;
    event.preventDefault();
    viewer.send(command);
  });
  return () => {
    const { place } = viewer.progress;
    viewer.close();
    return place;
  };
}
