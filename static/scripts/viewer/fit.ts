// The size of type for a box, and the parts of the Steps view that give way to it.

export interface Box {
  width: number;
  height: number;
}

/** The ems that the Steps view asks for, to show every stop of its run. */
export interface Demand {
  across: number;
  down: number;
}

/** In pixels, whatever the box. */
export const SMALLEST = 11;
/** What a box's width is divided by. At 1920 pixels the type is at most 53, aims for 40, and is at least 34. */
const LARGEST_SHARE = 36;
const AIM_SHARE = 48;
const FLOOR_SHARE = 56;
/** How much of the height that it asks for the stage can do without, by thinning old frames to bars. */
const SQUEEZE = 1.15;

const ALL_PARTS = ["title", "reading", "rule", "sentence", "sparklines", "parting", "result", "caption", "controls", "link"];
/** In the order that they go: the first to reach the aim, the others only to keep above the floor. */
const LUXURIES = ["sparklines", "sentence", "parting"];
const COMFORTS = ["rule", "reading"];

/** The parts that remain once so many have been dropped. */
export function partsWithout(dropped: number): string[] {
  const gone = [...LUXURIES, ...COMFORTS].slice(0, dropped);
  return ALL_PARTS.filter((part) => !gone.includes(part));
}

const floorOf = (box: Box): number => Math.max(SMALLEST + 2, box.width / FLOOR_SHARE);

/** The size that the width allows. Below the floor, it is better that long code gives way to `…`. */
function byWidth(box: Box, demand: Demand): number {
  return Math.min(Math.max(18, box.width / LARGEST_SHARE), Math.max(floorOf(box), box.width / demand.across));
}

/** Whether dropping one more part is worth the larger type. Only height is to be had that way. */
export function shouldDrop(box: Box, demand: Demand, dropped: number): boolean {
  const byHeight = box.height / demand.down;
  if (dropped < LUXURIES.length) return byHeight < Math.min(byWidth(box, demand), Math.max(15, box.width / AIM_SHARE));
  return dropped < LUXURIES.length + COMFORTS.length && byHeight * SQUEEZE < Math.min(floorOf(box), box.height / 18);
}

export function stageSize(box: Box, demand: Demand): number {
  const byHeight = box.height / demand.down;
  const squeezed = Math.max(byHeight, Math.min(floorOf(box), byHeight * SQUEEZE));
  return Math.max(SMALLEST, Math.min(byWidth(box, demand), squeezed));
}

/** Where a plot, a derivation or a translation starts from. It then shrinks until it fits. */
export function figureSize(box: Box): number {
  return Math.min(44, box.width / (box.width < 520 ? 27 : 42), box.height / 18);
}
