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
  private shooting = 0;
  private readonly ghosts: HTMLElement[] = [];
  private running: Animation[] = [];

  constructor(private readonly root: HTMLElement) {}

  drawn(): void {
    const view = this.root.querySelector<HTMLElement>(".steps");
    const stages = [...this.root.querySelectorAll<HTMLElement>(".on-show > .stage")];
    const positions = stages.map((stage) => stage.dataset.position).join();
    // A long run's progress is painted in the middle of a motion, and must not end it.
    if (positions === this.positions && this.running.some(({ playState }) => playState === "running")) return;
    for (const animation of this.running.splice(0)) animation.cancel();
    // One by one, since Yew may have given their layer to another tab.
    for (const ghost of this.ghosts.splice(0)) ghost.remove();
    const layer = view?.querySelector<HTMLElement>(".motion");

    const before = this.shots;
    const isStep = view?.dataset.motions !== this.motions && !view?.querySelector(".passing");
    this.shots = [];
    this.motions = view?.dataset.motions;
    this.positions = positions;
    cancelAnimationFrame(this.shooting);
    if (!view || !layer || prefersStillness()) return;
    const shoot = (): void => {
      this.shots = stages.map((stage) => snapshot(stage, view));
    };
    if (!isStep) {
      // Only the next step needs these, so they can wait for the layout that the browser does anyway.
      this.shooting = requestAnimationFrame(shoot);
      return;
    }
    shoot();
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
        this.ghosts.push(ghost);
        return ghost;
      },
    };
  }
}
