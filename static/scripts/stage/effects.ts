// The motions of one step. Each is written forwards, from an earlier stage to a later one; Back plays it in reverse.

import type { Box, Part, StackShot, StageShot } from "./snapshot.js";

export interface Theatre {
  isBack: boolean;
  /** Plays keyframes on an element, in the direction of the move. */
  play(element: HTMLElement, keyframes: Keyframe[]): void;
  /** Shows an element that is no part of the state in a box, while it moves. */
  ghost(element: HTMLElement, box: Box): HTMLElement;
}

const SETTLE = "cubic-bezier(0.2, 0.7, 0.3, 1)";
const FALL = "cubic-bezier(0.5, 0, 0.9, 0.6)";

const PUSH: Keyframe[] = [{ opacity: 0, translate: "0 -1.1em", easing: SETTLE }, { opacity: 1, translate: "0 0" }];
const POP: Keyframe[] = [{ opacity: 1, translate: "0 0", easing: "ease-out" }, { opacity: 0, translate: "0 -0.9em", offset: 0.75 }, { opacity: 0 }];
const FADE_IN: Keyframe[] = [{ opacity: 0.15, easing: "ease-out" }, { opacity: 1 }];
const THIN: Keyframe[] = [{ transformOrigin: "bottom", scale: "1 1" }, { transformOrigin: "bottom", scale: "1 0.2", opacity: 0 }];
const THICKEN: Keyframe[] = [...THIN].reverse();
const UPDATE: Keyframe[] = [{ scale: "1" }, { scale: "1.08", offset: 0.7 }, { scale: "1" }];

function discard(index: number): Keyframe[] {
  const tilt = index % 2 === 0 ? "7deg" : "-5deg";
  const standing = { opacity: 1, translate: "0 0", rotate: "0deg" };
  return [standing, { ...standing, offset: 0.35, easing: FALL }, { opacity: 0, translate: "0.8em 2.6em", rotate: tilt }];
}

function shift(from: Box, to: Box): string {
  return `${String(from.left - to.left)}px ${String(from.top - to.top)}px`;
}

export function placed({ left, top, width, height }: Box): Record<keyof Box, string> {
  return { left: `${String(left)}px`, top: `${String(top)}px`, width: `${String(width)}px`, height: `${String(height)}px` };
}

/** Over several steps at once, what stayed can only be told from the text. */
function keptBetween(earlier: StackShot, later: StackShot): number {
  const changed = [...later.rows].filter(([height, { copy }]) => {
    const old = earlier.rows.get(height);
    return old !== undefined && old.copy.textContent !== copy.textContent;
  });
  const depth = (stack: StackShot): number => Math.max(0, ...stack.rows.keys());
  return Math.min(depth(earlier), depth(later), ...changed.map(([height]) => height - 1));
}

function moveRows(theatre: Theatre, earlier: StackShot, later: StackShot, kept: number): void {
  const ofEarlier = (row: Part): HTMLElement => (theatre.isBack ? row.element : theatre.ghost(row.copy, row.box));
  const ofLater = (row: Part): HTMLElement => (theatre.isBack ? theatre.ghost(row.copy, row.box) : row.element);
  for (const [key, row] of later.rows) {
    const old = key <= kept ? earlier.rows.get(key) : undefined;
    if (!old) {
      theatre.play(ofLater(row), key <= kept && !row.copy.dataset.cell ? THICKEN : PUSH);
    } else if (old.box.top !== row.box.top) {
      const slide = theatre.isBack ? ["0 0", shift(row.box, old.box)] : [shift(old.box, row.box), "0 0"];
      theatre.play(theatre.isBack ? old.element : row.element, slide.map((translate) => ({ translate, easing: SETTLE })));
    }
  }
  for (const [key, row] of earlier.rows) {
    if (key <= kept && later.rows.has(key)) continue;
    const isDiscarded = key > kept && later.isJump;
    const element = ofEarlier(row);
    if (isDiscarded && !theatre.isBack) element.classList.add("is-struck");
    theatre.play(element, isDiscarded ? discard(key) : key <= kept && !row.copy.dataset.cell ? THIN : POP);
  }
}

/** Code flies to its place by way of these boxes. */
function travel(theatre: Theatre, way: Box[], place: Part): void {
  const chip = Object.assign(document.createElement("code"), { className: "code travelling" });
  chip.append(place.copy.cloneNode(true));
  const through = (box: Box): Keyframe => {
    const centred = { ...box, top: box.top + (box.height - place.box.height) / 2 };
    return { translate: shift(centred, place.box), easing: "ease-in-out" };
  };
  const flight = [...way.map(through), { translate: "0 0", opacity: 1, offset: 0.9 }, { translate: "0 0", opacity: 0 }];
  theatre.play(theatre.ghost(chip, place.box), flight);
  if (!theatre.isBack) theatre.play(place.element, [{ opacity: 0 }, { opacity: 0, offset: 0.8 }, { opacity: 1 }]);
}

/** A line round the whole continuation draws in to where its covariable stood. */
function capture(theatre: Theatre, continuation: Box, place: Box): void {
  const loop = Object.assign(document.createElement("div"), { className: "captured" });
  theatre.play(theatre.ghost(loop, place), [{ ...placed(continuation), easing: "ease-in-out" }, { ...placed(place), opacity: 1, offset: 0.85 }, { opacity: 0 }]);
}

function substitute(theatre: Theatre, earlier: StageShot, later: StageShot): void {
  const [before, after] = [earlier.stacks.get("continuation"), later.stacks.get("continuation")];
  if (!before || !after) return;
  if (later.origin === "continuation") {
    // Where the covariable stood right of the cut, the continuation is now under whatever the step pushed.
    const untouched = after.rows.get(after.kept)?.box.top ?? before.box.top;
    const stays = after.isJump ? [] : [{ ...after.box, top: untouched, height: after.box.top + after.box.height - untouched }];
    for (const place of later.places.length > 0 ? later.places.map(({ box }) => box) : stays) capture(theatre, before.box, place);
  } else if (later.origin) {
    const [topFrame] = before.rows.values();
    // A value that a frame takes goes to that frame's variable first, and comes away with the frame's body.
    const fromProducer = earlier.variable ? [earlier.producer.box, earlier.variable] : [earlier.producer.box];
    for (const place of later.places) travel(theatre, later.origin === "frame" && topFrame ? [topFrame.box] : fromProducer, place);
  }
}

function updateCells(theatre: Theatre, earlier: StageShot, later: StageShot): void {
  for (const [id, cell] of later.stacks.get("store")?.rows ?? []) {
    if (cell.copy.dataset.badge !== "updated") continue;
    const onShow = theatre.isBack ? earlier.stacks.get("store")?.rows.get(id) : cell;
    if (onShow) theatre.play(onShow.element, UPDATE);
    const value = Object.assign(document.createElement("div"), { className: "travelling" });
    value.append(earlier.producer.copy.cloneNode(true));
    const flight = [{ translate: shift(earlier.producer.box, cell.box), easing: "ease-in-out" }, { translate: "0 0", opacity: 1, offset: 0.8 }, { opacity: 0 }];
    theatre.play(theatre.ghost(value, cell.box), flight);
  }
}

export function showStep(theatre: Theatre, earlier: StageShot, later: StageShot): void {
  const isOneStep = later.position === earlier.position + 1;
  for (const [kind, stack] of later.stacks) {
    const old = earlier.stacks.get(kind);
    if (!old) continue;
    // A cell is known by its id, wherever it stands.
    const kept = kind === "store" ? Infinity : isOneStep ? stack.kept : keptBetween(old, stack);
    moveRows(theatre, old, stack, kept);
  }
  if (earlier.producer.copy.textContent !== later.producer.copy.textContent) {
    theatre.play((theatre.isBack ? earlier : later).producer.element, theatre.isBack ? [...FADE_IN].reverse() : FADE_IN);
  }
  if (!isOneStep) return;
  substitute(theatre, earlier, later);
  updateCells(theatre, earlier, later);
}
