// The fragment that a deck was sent to before it had ours: by its address on a reload, or by the speaker's view.

import type { Reveal } from "./deck.js";

/** Read as this script loads, since the deck soon writes its own. */
const ADDRESS = /^#\/(?:(\d+)\/(\d+)|([^/\d][^/]*))\/(\d+)/.exec(location.hash);

interface State {
  indexh?: number;
  indexv?: number;
  indexf?: number;
}

function stateIn(message: unknown): State | undefined {
  if (typeof message !== "string" || !message.startsWith('{"method":"setState"')) return undefined;
  return (JSON.parse(message) as { args?: State[] }).args?.[0];
}

export class Destination {
  private id: string | undefined;
  private state: State | undefined;

  constructor(private readonly deck: Reveal) {
    if (ADDRESS) {
      const [, h, v, id, fragment] = ADDRESS;
      this.id = id;
      this.state = { indexh: Number(h), indexv: Number(v), indexf: Number(fragment) };
    }
    addEventListener("message", (event) => {
      const state = stateIn(event.data);
      if (!state) return;
      this.id = undefined;
      this.state = state;
    });
  }

  /** The index that was wanted on the current slide, once. */
  take(): number | undefined {
    const { id, state } = this;
    const { h, v } = this.deck.getIndices();
    this.state = undefined;
    const isHere = id === undefined ? state?.indexh === h && (state.indexv ?? 0) === v : encodeURIComponent(this.deck.getCurrentSlide()?.id ?? "") === id;
    return isHere ? state?.indexf : undefined;
  }
}
