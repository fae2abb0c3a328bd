// Web storage that falls back to memory where it is denied, as in a sandboxed frame, or full.

export type Refusal = "full" | "denied";

class Store {
  private readonly memory = new Map<string, string>();

  constructor(private readonly area: () => Storage) {}

  private attempt<T>(use: (area: Storage) => T): T | undefined {
    try {
      return use(this.area());
    } catch {
      return undefined;
    }
  }

  keys(): string[] {
    return [...new Set([...this.memory.keys(), ...(this.attempt((area) => Object.keys(area)) ?? [])])];
  }

  get(key: string): string | undefined {
    return this.memory.get(key) ?? this.attempt((area) => area.getItem(key)) ?? undefined;
  }

  set(key: string, value: string): void {
    this.memory.set(key, value);
    // What was refused earlier may fit by now.
    for (const [waiting, text] of this.memory) {
      this.attempt((area) => {
        area.setItem(waiting, text);
        this.memory.delete(waiting);
      });
    }
  }

  /** Why some key with this prefix is only in memory, if any is. */
  refusal(prefix: string): Refusal | undefined {
    if (![...this.memory.keys()].some((key) => key.startsWith(prefix))) return undefined;
    return this.attempt((area) => area.length) === undefined ? "denied" : "full";
  }

  remove(key: string): void {
    this.memory.delete(key);
    this.attempt((area) => area.removeItem(key));
  }
}

export const lasting = new Store(() => localStorage);
export const forThisTab = new Store(() => sessionStorage);
