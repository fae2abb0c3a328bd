// One trace with its controls, as the embed, the element and the single file show it.

import type { EmbedGlue } from "glue:embed";
import { onTrap, reasonOf } from "../engine.js";
import { type Assets, Engine } from "./assets.js";
import { ViewerHost } from "./host.js";
import { FAILED, LOADING, type Progress } from "./progress.js";

export interface Subject {
  link?: string | undefined;
  source?: string;
  /** The element's attributes or an iframe's query, laid over the link's settings: see `web/embed/src/attributes.rs`. */
  attributes: Record<string, string>;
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
  Engine.discard();
  for (const viewer of [...open]) viewer.recover(isRelapse);
});

// Paper cannot wait for a plot to fill in.
addEventListener("beforeprint", () => open.forEach((viewer) => viewer.send("finish")));
// A deck may hide a slide without moving it, and then only says so.
document.addEventListener("slidechanged", () => open.forEach((viewer) => viewer.pause()));
document.addEventListener("visibilitychange", () => open.forEach((viewer) => viewer.pause()));

function element<Name extends "p" | "span" | "strong" | "div" | "button">(name: Name, className: string, ...children: (string | Node)[]): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

export class Viewer {
  progress: Progress = LOADING;
  isInSight = false;
  private subject: Subject | undefined;
  private host: ViewerHost | undefined;
  private component: InstanceType<EmbedGlue["Viewer"]> | undefined;
  private readonly listeners: (() => void)[] = [];
  /** A move has been sent and not drawn yet, so `progress` is old news. */
  private isMoving = false;
  /** The last move that was asked for while the wasm was loading. */
  private earlyMove: [command: string, argument: string] | undefined;
  private endWatch: (() => void) | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly assets: Assets,
  ) {
    new IntersectionObserver((changes) => {
      this.isInSight = changes.at(-1)?.isIntersecting === true;
      if (!this.isInSight) this.pause();
    }).observe(frame);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Settles once the trace is up, which it never is while the wasm does not load. */
  async show(subject: Subject): Promise<void> {
    this.close();
    this.subject = subject;
    const engine = Engine.of(this.assets);
    const showTrouble = (): void => {
      if (engine.trouble) this.fail(`Cutaway did not start: ${engine.trouble}`, "", () => engine.retry());
    };
    this.frame.replaceChildren(element("p", "loading", "Loading Cutaway…"));
    this.endWatch = engine.watchTrouble(showTrouble);
    showTrouble();
    try {
      const instance = await engine.instance();
      await instance.attempt((glue) => {
        if (this.subject === subject) this.mount(glue, subject);
      });
    } catch (error) {
      Engine.discard();
      if (this.subject === subject) this.fail(`Cutaway did not start: ${reasonOf(error)}`, "", () => void this.show({ ...subject }));
    }
  }

  private mount(glue: EmbedGlue, { link, source = "", attributes, editor }: Subject): void {
    const root = element("div", "viewer");
    open.add(this);
    const host: ViewerHost = new ViewerHost(root, editor, (progress) => {
      if (this.host !== host) return;
      this.isMoving = false;
      this.report(progress);
    });
    try {
      host.component = this.component = new glue.Viewer(root, host, link, source, Object.entries(attributes).flat());
    } catch (error) {
      host.silence();
      throw error;
    }
    this.host = host;
    this.endWatch?.();
    this.frame.replaceChildren(root);
    if (this.earlyMove) this.move(...this.earlyMove);
  }

  send(command: string, argument = ""): void {
    this.host?.send(command, argument);
  }

  /** Goes to a step, a stop or a place, now or as soon as the trace is up. */
  move(command: string, argument: string): void {
    this.earlyMove = this.host ? undefined : [command, argument];
    this.isMoving = this.host !== undefined;
    this.send(command, argument);
  }

  pause(): void {
    if (this.progress.isPlaying) this.send("pause");
  }

  close(): void {
    this.endWatch?.();
    this.host?.silence();
    this.component?.close();
    this.subject = this.host = this.component = this.earlyMove = undefined;
    this.progress = LOADING;
    this.isMoving = false;
    open.delete(this);
  }

  recover(isRelapse: boolean): void {
    const { subject, progress } = this;
    // The dead module must not be asked to tidy up.
    this.component = undefined;
    this.close();
    if (!subject) return;
    if (isRelapse) return this.fail("Cutaway failed or ran out of memory.", "", () => void this.show({ ...subject }));
    void this.show(subject);
    if (progress.place) this.move("go", progress.place);
  }

  /** Shows a message in place of the trace. */
  fail(message: string, hint: string, retry?: () => void): void {
    const problem = element("p", "problem", element("strong", "", message));
    problem.role = "alert";
    if (hint) problem.append(element("span", "hint", hint));
    if (retry) problem.appendChild(element("button", "retry", "Try again")).addEventListener("click", retry);
    this.frame.replaceChildren(element("div", "viewer is-failed", problem));
    this.report(FAILED);
  }

  /** Listeners hear in a microtask, since they may call the wasm, which is still drawing. */
  private report(progress: Progress): void {
    this.progress = progress;
    queueMicrotask(() => {
      for (const listener of this.listeners) if (!this.isMoving) listener();
    });
  }
}
