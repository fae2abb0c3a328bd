// Present: the view that a slide has, over the whole screen.

import { reasonOf } from "../engine.js";

type Send = (command: string, argument: string) => void;

/** Must be called during the click, or browsers refuse the full screen. Where they have none, the window must do. */
export async function present(link: string, send: Send): Promise<void> {
  const opener = document.activeElement;
  const screen = Object.assign(document.createElement("div"), { className: "screen", tabIndex: -1, autofocus: true });
  const leave = Object.assign(document.createElement("button"), { type: "button", className: "leave", textContent: "×", ariaLabel: "Stop presenting" });
  const holder = Object.assign(document.createElement("div"), { className: "holder" });
  const dialog = Object.assign(document.createElement("dialog"), { className: "presentation", ariaLabel: "Presentation" });
  screen.append(holder, leave);
  dialog.append(screen);
  document.body.append(dialog);
  dialog.showModal();
  if (document.fullscreenEnabled) screen.requestFullscreen().catch(() => undefined);

  leave.addEventListener("click", () => dialog.close());
  screen.addEventListener("fullscreenchange", () => document.fullscreenElement ?? dialog.close());
  // The page's own keys are not for now.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  const closed = new Promise((done) => dialog.addEventListener("close", done));
  void closed.then(() => {
    dialog.remove();
    if (opener instanceof HTMLElement) opener.focus();
  });

  try {
    const { showInHall } = await import("./hall.js");
    const finish = showInHall(holder, dialog, link);
    await closed;
    const place = finish();
    if (place) send("go", place);
  } catch (error) {
    dialog.close();
    send("notice", `the presentation did not load: ${reasonOf(error).replaceAll("\n", " ")}\ncheck the connection, and reload the page`);
  }
}
