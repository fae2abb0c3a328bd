// Which keys are ours, and which belong to the control that has the focus.

const COMMANDS: Record<string, string> = { ArrowRight: "step", ArrowLeft: "back", Home: "start", End: "end", " ": "play" };

/** With Shift, the arrows take one rule, whatever the stops and the pace. */
const SHIFTED: Record<string, string> = { ArrowRight: "step-one", ArrowLeft: "back-one" };

export const CLICKER: Record<string, string> = { PageDown: "step", PageUp: "back" };

/** Focus that came from a click is an accident: Space should then play, and not press that button again. */
let focusIsFromPointer = false;
addEventListener("pointerdown", () => (focusIsFromPointer = true), true);
addEventListener("keydown", (event) => (focusIsFromPointer &&= event.key !== "Tab"), true);

export function wasPointedAt(): boolean {
  return focusIsFromPointer;
}

function targetOf(event: Event): Element | undefined {
  const [target] = event.composedPath();
  return target instanceof Element ? target : undefined;
}

export function isTyping(event: Event): boolean {
  return targetOf(event)?.closest("textarea, select, [contenteditable], input[type=number]") != null;
}

/** The Enter or Escape that ends an input method's composition does nothing else, in any text box under `root`. */
export function leaveKeysToComposition(root: HTMLElement): void {
  const spend = (event: KeyboardEvent): void => {
    // Safari ends the composition first, and leaves only this mark.
    const isComposing = event.isComposing || event.keyCode === 229;
    if (isComposing && ["Enter", "Escape"].includes(event.key)) event.stopImmediatePropagation();
  };
  root.addEventListener("keydown", spend, true);
}

export function hasModifier(event: KeyboardEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey || event.isComposing;
}

/** The command that a key press stands for, if any. */
export function commandFor(event: KeyboardEvent): string | undefined {
  if (event.defaultPrevented || hasModifier(event) || isTyping(event)) return undefined;
  const target = targetOf(event);
  const byKeyboard = event.key === " " ? "button, summary, [type=checkbox]" : "[role=tab], [tabindex='0']:not([data-meaning])";
  const isTaken = (!focusIsFromPointer && target?.matches(byKeyboard)) || (event.key !== " " && target?.matches("[type=range]"));
  return isTaken ? undefined : (event.shiftKey ? SHIFTED : COMMANDS)[event.key];
}
