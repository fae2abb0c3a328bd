// Starting the wasm, and noticing when it has trapped.

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Its errors say what failed, and what to do. */
export async function compile(address: URL, cache: RequestCache = "default"): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off, as Lockdown Mode does. Allow it for this site.");
  const file = address.protocol === "data:" ? "its wasm" : address.pathname;
  const response = await fetch(address, { cache }).catch(() => {
    if (address.protocol === "file:") throw new Error("browsers do not load wasm from a file:// address. Serve the folder, or export “One HTML file” from the page.");
    const header = address.origin === self.origin ? "" : ` ${address.host} must also send Access-Control-Allow-Origin.`;
    throw new Error(`${file} did not load. Check the connection, and reload.${header}`);
  });
  if (!response.ok) throw new Error(`the server answered ${String(response.status)} for ${file}. Reload, in case the site has just changed.`);
  try {
    // Streaming insists on a type that not every static server sends.
    const isTyped = response.headers.get("content-type") === "application/wasm";
    return await (isTyped ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer()));
  } catch (error) {
    throw new Error(`${file} did not compile (${reasonOf(error)}). Reload to try again.`, { cause: error });
  }
}

/** A running wasm, which starts with its first part alone. See `static/build/split.js`. */
export class Instance<G extends Glue> {
  isWhole = false;
  private completing: Promise<void> | undefined;

  private constructor(
    readonly glue: G,
    private readonly exports: WebAssembly.Exports,
    private readonly rest: () => Promise<WebAssembly.Module>,
  ) {}

  static async start<G extends Glue>(glue: G, first: WebAssembly.Module, rest: () => Promise<WebAssembly.Module>): Promise<Instance<G>> {
    return new Instance(glue, await glue.default({ module_or_path: first }), rest);
  }

  complete(): Promise<void> {
    return (this.completing ??= this.rest().then(async (module) => {
      await WebAssembly.instantiate(module, { first: this.exports });
      this.isWhole = true;
    }));
  }

  /** Calls `open`, and if that stops at a part that is missing, again once the rest is here. */
  async attempt(open: (glue: G) => void): Promise<void> {
    try {
      open(this.glue);
    } catch (error) {
      if (!isTrap(error)) throw error;
      if (this.isWhole) return reportError(error);
      await this.complete();
      await this.attempt(open);
    }
  }
}

/** A panic, a failed allocation, or the engine's own stack running out inside the wasm. */
function isTrap(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError || (error instanceof Error && /wasm-function/.test(error.stack ?? ""));
}

/** Yew runs in its own listeners and microtasks, so a trap can only be caught at the window. */
export function onTrap(recover: () => void): void {
  addEventListener("error", (event) => {
    if (isTrap(event.error)) recover();
  });
  addEventListener("unhandledrejection", (event) => {
    if (isTrap(event.reason)) recover();
  });
}
