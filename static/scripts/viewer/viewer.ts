// One trace with its controls, as the embed, the element and the single file show it.

import type { EmbedGlue } from "glue:embed";
import { onTrap, reasonOf } from "../engine.js";
import { type Assets, discardEngine, engine } from "./assets.js";
import { type Progress, ViewerHost } from "./host.js";

export interface Subject {
  link?: string | undefined;
  source?: string;
  /** Laid over those of the link. */
  settings?: string;
  /** For the left and the right pane. */
  steps?: number[];
  /** The address of the page, for "Open in the editor". */
  editor?: string | undefined;
}

const RELAPSE = 5000;
const open = new Set<Viewer>();
let lastTrap = -Infinity;

// All viewers share one module, so a trap in one takes them all.
onTrap(() => {
  if (open.size === 0) return;
  const isRelapse = performance.now() - lastTrap < RELAPSE;
  lastTrap = performance.now();
  discardEngine();
  for (const viewer of [...open]) viewer.recover(isRelapse);
});

export class Viewer {
  progress: Progress = { position: 0, length: 0, atEnd: true, isBusy: true };
  private subject: Subject | undefined;
  private host: ViewerHost | undefined;
  private component: InstanceType<EmbedGlue["Viewer"]> | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly assets: Assets,
    private readonly changed?: () => void,
  ) {}

  async show(subject: Subject): Promise<void> {
    this.close();
    this.subject = subject;
    const glue = await engine(this.assets).catch((error: unknown) => this.fail(`Cutaway did not start: ${reasonOf(error)}`));
    if (!glue || this.subject !== subject) return;
    const root = Object.assign(document.createElement("div"), { className: "viewer" });
    this.frame.replaceChildren(root);
    open.add(this);
    const host = (this.host = new ViewerHost(root, subject.editor, (progress) => {
      if (this.host !== host) return;
      this.progress = progress;
      this.changed?.();
    }));
    const { link, source = "", settings = "", steps = [] } = subject;
    host.component = this.component = new glue.Viewer(root, host, link, source, settings, new Float64Array(steps));
  }

  send(command: string, argument = ""): void {
    this.host?.send(command, argument);
  }

  close(): void {
    this.host?.silence();
    this.component?.close();
    this.subject = this.host = this.component = undefined;
    open.delete(this);
  }

  recover(isRelapse: boolean): void {
    const subject = this.subject;
    // The dead module must not be asked to tidy up.
    this.component = undefined;
    this.close();
    if (!subject) return;
    const { position } = this.progress;
    if (!isRelapse) return void this.show(position > 0 ? { ...subject, steps: [position, position] } : subject);
    const retry = Object.assign(document.createElement("button"), { type: "button", textContent: "Try again" });
    retry.addEventListener("click", () => void this.show({ ...subject }));
    this.fail("Cutaway failed or ran out of memory. ", retry);
  }

  private fail(...message: (string | Node)[]): undefined {
    const problem = Object.assign(document.createElement("p"), { className: "viewer problem", role: "alert" });
    problem.append(...message);
    this.frame.replaceChildren(problem);
    this.progress = { position: 0, length: 0, atEnd: true, isBusy: false };
    this.changed?.();
    return undefined;
  }
}
