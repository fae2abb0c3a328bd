// A download that is tried until it arrives, and tells of its trouble meanwhile.

import { reasonOf } from "./engine.js";

/** Milliseconds before each further try. After the last, it takes the reader, or the network's return. */
const DELAYS = [1000, 3000, 10_000, 30_000, 60_000];
/** A try that has taken this long is left running, since the network may only be slow, and another joins it. */
const PATIENCE = 8000;

export class Download<T> {
  /** Why it is not here, once there is something to say. */
  trouble: string | undefined;
  private readonly result: Promise<T>;
  private readonly listeners = new Set<() => void>();
  private arrived: (value: T) => void = () => undefined;
  private isHere = false;
  private tries = 0;
  private timer: number | undefined;

  constructor(private readonly load: (isRetry: boolean) => Promise<T>) {
    this.result = new Promise((arrived) => (this.arrived = arrived));
    addEventListener("online", () => this.retry());
  }

  /** Starts it, the first time. Never rejected. */
  get(): Promise<T> {
    if (this.tries === 0) void this.attempt();
    return this.result;
  }

  /** Gives the function that ends the watch. */
  watchTrouble(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  retry(): void {
    if (this.tries > 0 && !this.isHere) void this.attempt();
  }

  private async attempt(): Promise<void> {
    const earlier = this.tries++;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.troubled("the server is slow to answer. Check the connection.", earlier), PATIENCE);
    try {
      this.arrived(await this.load(earlier > 0));
      this.isHere = true;
      this.trouble = undefined;
      clearTimeout(this.timer);
    } catch (error) {
      const isLatest = earlier === this.tries - 1;
      if (isLatest && !this.isHere) this.troubled(reasonOf(error), earlier);
    }
  }

  private troubled(trouble: string, earlierTries: number): void {
    this.trouble = trouble;
    clearTimeout(this.timer);
    const delay = DELAYS[earlierTries];
    if (delay !== undefined) this.timer = window.setTimeout(() => this.retry(), delay);
    for (const listener of [...this.listeners]) listener();
  }
}
