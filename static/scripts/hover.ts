// Pointing at code lights up its binder, where it was written, and its other half in the reading.

/** In UTF-8 bytes. */
export type Span = [start: number, end: number];

function spanOf(element: Element | null): Span | undefined {
  const [start, end] = element?.getAttribute("data-source")?.split(" ").map(Number) ?? [];
  return start === undefined || end === undefined ? undefined : [start, end];
}

/** A row of a stack, and its piece of the reading or the variables that stand for it. Both go by kind and height. */
function sameRow(target: Element): Element[] {
  const row = target.closest("[data-of]")?.getAttribute("data-of") ?? target.closest("[data-row]")?.getAttribute("data-row");
  const picture = target.closest(".on-show");
  if (!row || !picture) return [];
  const lit = [...picture.querySelectorAll(`[data-of="${row}"], [data-row="${row}"]`)];
  const isLegible = lit.some((element) => element.matches("[data-row]"));
  return isLegible ? lit : [...lit, ...picture.querySelectorAll(`[data-stack="${row.replace(/ .*/, "")}"] .older`)];
}

/** The producer and the part in hand are the same thing too. */
function inHand(target: Element): Element[] {
  const isInHand = target.closest(".in-hand, .producer > .code") && !target.closest("[data-of]");
  return isInHand ? [...(target.closest(".on-show")?.querySelectorAll(".in-hand, .producer > .code") ?? [])] : [];
}

function related(target: Element): Element[] {
  const variable = target.closest("[data-bound], [data-binds]");
  const binder = variable?.getAttribute("data-bound") ?? variable?.getAttribute("data-binds");
  const uses = binder ? target.closest(".code")?.querySelectorAll(`[data-bound="${binder}"], [data-binds="${binder}"]`) : [];
  const span = spanOf(target.closest("[data-source]"));
  const isWithin = (piece: Element): boolean => {
    const inner = spanOf(piece);
    return span !== undefined && inner !== undefined && inner[0] >= span[0] && inner[1] <= span[1];
  };
  const translated = [...(target.closest(".translated")?.querySelectorAll("[data-source]") ?? [])];
  return [...(uses ?? []), ...translated.filter(isWithin), ...sameRow(target), ...inHand(target)];
}

/** Gives the function that puts the lights out, for when the code is drawn anew. */
export function watchHover(root: HTMLElement, markSource?: (span: Span | undefined) => void): () => void {
  let lit: Element[] = [];
  const light = (target?: Element): void => {
    for (const element of lit) element.removeAttribute("data-lit");
    lit = target ? related(target) : [];
    for (const element of lit) element.setAttribute("data-lit", "");
    markSource?.(spanOf(target?.closest("[data-source]") ?? null));
  };
  root.addEventListener("pointerover", (event) => light(event.target as Element));
  root.addEventListener("pointerleave", () => light());
  return () => light();
}
