// The address bar follows the page, within Safari's allowance of 100 changes in 30 seconds.

import { forThisTab } from "./storage.js";

/** A burst and then a steady rate, which make 90 in any 30 seconds. */
const BURST = 30;
const INTERVAL = 500;
/** Holds the address and what it was about to become, for a reload that comes in between. */
const BEHIND = "cutaway.address";

export class Address {
  private allowance = BURST;
  private counted = performance.now();
  private pending: { fragment: string; isNew: boolean } | undefined;
  private timer: number | undefined;

  /** `navigated` hears Back, Forward, and a link pasted into the bar. */
  constructor(navigated: (fragment: string) => void) {
    addEventListener("hashchange", ({ newURL }) => {
      this.settled();
      // The event comes late, and a step that was still to be written may have replaced the address since.
      navigated(new URL(newURL).hash.slice(1));
    });
  }

  static atLoad(): string {
    const [was, becomes] = forThisTab.get(BEHIND)?.split(" ") ?? [];
    forThisTab.remove(BEHIND);
    return (was === location.hash ? becomes : undefined) ?? location.hash.slice(1);
  }

  show(fragment: string, isNew: boolean): void {
    // The entry that is being left keeps its last state, if the allowance has room.
    if (isNew) this.flush();
    this.pending = { fragment, isNew: isNew || this.pending?.isNew === true };
    this.flush();
  }

  private settled(): void {
    this.pending = undefined;
    forThisTab.remove(BEHIND);
  }

  private flush(): void {
    if (!this.pending) return;
    const { fragment, isNew } = this.pending;
    if (`#${fragment}` === location.hash) return this.settled();
    const now = performance.now();
    this.allowance = Math.min(BURST, this.allowance + (now - this.counted) / INTERVAL);
    this.counted = now;
    if (this.allowance < 1) {
      forThisTab.set(BEHIND, `${location.hash} ${fragment}`);
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.flush(), (1 - this.allowance) * INTERVAL + 1);
      return;
    }
    this.allowance -= 1;
    this.settled();
    try {
      history[isNew ? "pushState" : "replaceState"](null, "", `#${fragment}`);
    } catch {
      // A sandboxed frame may refuse. Share still gives the link.
    }
  }
}
