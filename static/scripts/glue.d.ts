// What `static/build.js` makes of wasm-bindgen's output: a function that gives a fresh, unstarted copy of the module.

interface Glue {
  default(options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;
}

interface Component {
  send(command: string, argument: string): void;
}

declare module "glue:page" {
  export interface PageGlue extends Glue {
    App: new (root: Element, host: object, command: string, argument: string) => Component;
    respell(source: string, toAscii: boolean): string;
    decode(bytes: Uint8Array): string;
    /** These two give JSON. */
    describe(source: string, before: string): string;
    names(source: string): string;
  }
  export default function fresh(): PageGlue;
}

declare module "glue:embed" {
  export interface EmbedGlue extends Glue {
    Viewer: new (
      root: Element,
      host: object,
      link: string | undefined,
      source: string,
      attributes: string[],
    ) => Component & { close(): void };
  }
  export default function fresh(): EmbedGlue;
}

declare module "*.css" {
  const text: string;
  export default text;
}
