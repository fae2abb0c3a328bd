/** Where a trace stands. `web/embed/src/progress.rs` writes it. */
export interface Progress {
  /** The furthest step on show. */
  position: number;
  /** The steps computed so far. */
  length: number;
  /** Where each pane is, or is on its way to, as the command `go` takes it. */
  place: string;
  atStart: boolean;
  atEnd: boolean;
  isBusy: boolean;
  isPlaying: boolean;
  /** How many stops a clicker goes through after the place that the trace opened at; null until that is known. */
  stopCount: number | null;
  /** How many of those are behind. */
  stopIndex: number;
}

export const LOADING: Progress = { position: 0, length: 0, place: "", atStart: true, atEnd: true, isBusy: true, isPlaying: false, stopCount: null, stopIndex: 0 };
export const FAILED: Progress = { ...LOADING, isBusy: false };

/** Whether a command would go past either end of the trace, and so is for the deck round it. */
export function leavesTrace(command: string, { atStart, atEnd }: Progress): boolean {
  return (command === "step" && atEnd) || (command === "back" && atStart);
}
