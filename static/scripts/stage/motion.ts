// Shows each step as a motion. The new state is in the document at once, and the motion is only laid over it, so the
// next step never waits: it cuts this one short.

import { type Theatre, placed, showStep } from "./effects.js";
import { type StageShot, snapshot } from "./snapshot.js";

const DURATION = 300;

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

export class Motion {
  private shots: (StageShot | undefined)[] = [];
  private motions: string | undefined;
  private positions = "";
  private running: Animation[] = [];

  constructor(private readonly root: HTMLElement) {}

  drawn(): void {
    const view = this.root.querySelector<HTMLElement>(".steps");
    const stages = [...this.root.querySelectorAll<HTMLElement>(".on-show > .stage")];
    const positions = stages.map((stage) => stage.dataset.position).join();
    // A long run's progress is painted in the middle of a motion, and must not end it.
    if (positions === this.positions && this.running.some(({ playState }) => playState === "running")) return;
    for (const animation of this.running.splice(0)) animation.cancel();
    const layer = view?.querySelector<HTMLElement>(".motion");
    layer?.replaceChildren();

    const before = this.shots;
    const isStep = view?.dataset.motions !== this.motions && !view?.querySelector(".passing");
    this.shots = view && !prefersStillness() ? stages.map((stage) => snapshot(stage, view)) : [];
    this.motions = view?.dataset.motions;
    this.positions = positions;
    if (!view || !layer || !isStep) return;
    const duration = Math.min(DURATION, 0.9 * Number(view.dataset.delay ?? Infinity));
    for (const [index, now] of this.shots.entries()) {
      const last = before[index];
      if (!now || !last || now.position === last.position) continue;
      const isBack = now.position < last.position;
      showStep(this.theatre(layer, isBack, duration), isBack ? now : last, isBack ? last : now);
    }
  }

  private theatre(layer: HTMLElement, isBack: boolean, duration: number): Theatre {
    return {
      isBack,
      play: (element, keyframes) => {
        const animation = element.animate(keyframes, { duration, direction: isBack ? "reverse" : "normal" });
        if (element.parentElement === layer) animation.onfinish = () => element.remove();
        this.running.push(animation);
      },
      ghost: (element, box) => {
        const ghost = layer.appendChild(element.cloneNode(true) as HTMLElement);
        Object.assign(ghost.style, placed(box));
        return ghost;
      },
    };
  }
}
