// The reader's own programs. The stored format is in `docs/links.md`; every later release must read it.
//
// Editing an example or a link starts a new draft, so it never overwrites an older one. Each draft has its own key,
// so two tabs do not overwrite each other either.

import { type Refusal, lasting } from "./storage.js";

const PREFIX = "cutaway.draft.1.";
const MOST_DRAFTS = 50;

export interface Draft {
  key: string;
  source: string;
  settings: string;
  saved: number;
}

function read(key: string): Draft[] {
  try {
    const { source, settings, saved } = JSON.parse(lasting.get(key) ?? "") as Partial<Draft>;
    return typeof source === "string" ? [{ key, source, settings: settings ?? "", saved: saved ?? 0 }] : [];
  } catch {
    return [];
  }
}

function readAll(): Draft[] {
  const keys = lasting.keys().filter((key) => key.startsWith(PREFIX));
  return keys.flatMap(read).sort((one, other) => other.saved - one.saved);
}

export class Drafts {
  /** Latest first. */
  all = readAll();
  private current: Draft | undefined;

  /** After each attempt to save, `saved` hears why some draft is not stored, or nothing if all are. */
  constructor(private readonly saved: (refusal: Refusal | undefined) => void) {
    addEventListener("storage", (event) => {
      if (event.key === this.current?.key) this.current = undefined;
      this.all = readAll();
    });
  }

  /** Whether the program in the editor is one of the drafts. */
  get isOpen(): boolean {
    return this.current !== undefined;
  }

  opened(source: string): void {
    this.current = this.all.find((draft) => draft.source === source);
  }

  edited(source: string, settings: string): void {
    // Clearing the editor begins another program, and leaves the last one as it was.
    if (source.trim() === "") {
      this.current = undefined;
      return;
    }
    const key = this.current?.key ?? `${PREFIX}${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`;
    this.current = { key, source, settings, saved: Date.now() };
    lasting.set(key, JSON.stringify({ source, settings, saved: this.current.saved }));
    this.all = [this.current, ...this.all.filter((draft) => draft.key !== key)];
    const refusal = lasting.refusal(PREFIX);
    // A stored draft does not make way for one that could not be stored.
    if (!refusal) for (const old of this.all.splice(MOST_DRAFTS)) lasting.remove(old.key);
    this.saved(refusal);
  }

  settingsChanged(settings: string): void {
    if (this.current && this.current.settings !== settings) this.edited(this.current.source, settings);
  }

  titles(): string[] {
    return this.all.map(({ source }) => {
      const lastLine = source.slice(-400).trimEnd().split("\n").pop() ?? "";
      return Array.from(lastLine.trim()).slice(0, 40).join("");
    });
  }
}
