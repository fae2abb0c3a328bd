// The page's keys, and the clicks that close what is open.

import { commandFor, hasModifier, isTyping, wasPointedAt } from "../keys.js";

function closePopovers(except?: Element): void {
  for (const popover of document.querySelectorAll<HTMLDetailsElement>("details.popover[open]")) {
    if (except && popover.contains(except)) continue;
    if (!except && popover.contains(document.activeElement)) popover.querySelector("summary")?.focus();
    popover.open = false;
  }
}

function moveAmongTabs(event: KeyboardEvent, tab: Element): void {
  const neighbour = { ArrowLeft: tab.previousElementSibling, ArrowRight: tab.nextElementSibling }[event.key];
  if (!(neighbour instanceof HTMLElement)) return;
  neighbour.focus();
  neighbour.click();
}

export function watchInput(send: (command: string) => void): void {
  addEventListener("keydown", (event) => {
    const target = event.target as Element;
    const command = document.querySelector(".transport") && !document.querySelector("dialog[open]") && commandFor(event);
    if (command) {
      event.preventDefault();
      send(command);
    } else if (event.key === "Escape" && !event.defaultPrevented) {
      closePopovers();
      target.closest(".anchor")?.querySelector("button")?.focus();
      if (target.closest(".editor")) (document.querySelector<HTMLElement>(".control.step") ?? document.querySelector("[role=tab]"))?.focus();
      document.querySelector("dialog")?.close();
      send("dismiss");
    } else if (event.key === "?" && !isTyping(event) && (!hasModifier(event) || event.getModifierState("AltGraph"))) {
      send("reference");
    } else if (target.matches("[role=tab]") && !hasModifier(event)) {
      moveAmongTabs(event, target);
    }
  });
  addEventListener("pointerdown", (event) => {
    const target = event.target as Element;
    closePopovers(target);
    if (!target.closest(".anchor, dialog")) send("dismiss");
  });
  // After picking from a menu with the pointer, the arrows should step and not pick again.
  addEventListener("change", (event) => {
    if (event.target instanceof HTMLSelectElement && wasPointedAt()) event.target.blur();
  });
}
