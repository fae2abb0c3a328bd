// Keeps an iframe in reveal.js's speaker view at the same place as its twin before the hall.
//
// The speaker's window is opened by the hall's, and has a copy of the deck as its first frame. So the frame in that copy
// can reach its twin, even from another origin or a sandbox, and the twin can answer.

import type { Viewer } from "./viewer.js";

interface Note {
  cutaway: string;
  /** Which of its deck's frames the sender is, and of how many. */
  index: number;
  count: number;
  /** None in a greeting. */
  place?: string | undefined;
}

/** Milliseconds between greetings. The twin may load later. */
const GREETING = 1000;

function framesOf(deck: Window): Window[] {
  return Array.from({ length: deck.length }, (_, index) => deck[index]).filter((frame) => frame !== undefined);
}

function hallWindow(): Window | undefined {
  const isSpeakersCopy = top !== null && parent !== top && top.length > 0 && parent === top[0];
  return (isSpeakersCopy ? (top?.opener as Window | null) : null) ?? undefined;
}

export class Twins {
  private trace = "";
  /** The place that both sides know of. */
  private agreed: string | undefined;
  private twin: Window | undefined;

  constructor(private readonly viewer: Viewer) {
    if (parent === window) return;
    addEventListener("message", (event) => this.heard(event));
    viewer.onChange(() => this.moved());
    if (hallWindow()) setInterval(() => this.greet(), GREETING);
  }

  showing(trace: string): void {
    this.trace = trace;
    this.agreed = this.twin = undefined;
    this.greet();
  }

  /** Asks the hall where it is, until it answers. */
  private greet(): void {
    if (!this.twin) this.tell(undefined);
  }

  private note(place: string | undefined): Note {
    return { cutaway: this.trace, index: framesOf(parent).indexOf(window), count: parent.length, place };
  }

  private tell(place: string | undefined): void {
    const hall = hallWindow();
    for (const frame of hall ? framesOf(hall) : [this.twin]) frame?.postMessage(this.note(place), "*");
  }

  private moved(): void {
    const { place } = this.viewer.progress;
    if (!place || place === this.agreed) return;
    // The speaker's copy opens at the start, which must not send the hall back there.
    const isOpening = this.agreed === undefined && hallWindow() !== undefined;
    this.agreed = place;
    if (!isOpening) this.tell(place);
  }

  private heard({ data, source }: MessageEvent<Partial<Note> | null>): void {
    if (data?.cutaway !== this.trace) return;
    const own = this.note(undefined);
    // A deck may have one link twice. Backgrounds that load late shift the frames, and then the link must do.
    if (data.count === own.count && data.index !== own.index) return;
    this.twin = source as Window;
    if (typeof data.place === "string") {
      this.agreed = data.place;
      this.viewer.move("go", data.place);
    } else if (this.agreed !== undefined) {
      this.tell(this.agreed);
    }
  }
}
