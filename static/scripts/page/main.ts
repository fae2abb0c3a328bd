// Starts the page, and starts it again if the wasm ever traps.

import fresh, { type PageGlue } from "glue:page";
import { Editor } from "../editor/editor.js";
import type { Completion, Description } from "../editor/surface.js";
import { compile, onTrap, reasonOf, start } from "../engine.js";
import { keepOffline } from "../offline.js";
import { Address } from "./address.js";
import { Drafts } from "./drafts.js";
import { chooseFile, download, watchDrops } from "./files.js";
import { PageHost, type Surroundings } from "./host.js";
import { watchInput } from "./input.js";
import { printWhole } from "./print.js";
import { applyTheme } from "./theme.js";
import { warnOfUnsaved } from "./unsaved.js";

/** Past this many characters, checking waits for a pause in the typing. */
const LONG_SOURCE = 10_000;
const PAUSE = 300;
/** A second trap this soon is put down to the program. */
const RELAPSE = 5000;
/** Enough for 1 MiB of text in any encoding; `decode` refuses what is more. */
const MOST_FILE_BYTES = 5 << 20;

const compiled = compile(new URL("cutaway-page_bg.wasm", import.meta.url));
let glue: PageGlue;
let host: PageHost | undefined;
let fileName = "program.cut";
let pause: number | undefined;
let lastTrap = -Infinity;

function send(command: string, argument = ""): void {
  host?.send(command, argument);
}

const page: Surroundings = {
  settings: "",
  replaced: new Map(),
  drafts: new Drafts((refusal) => warnOfUnsaved(page.editor.element, refusal)),
  address: new Address((fragment) => {
    if (fragment !== "") openLink(fragment);
  }),
  editor: new Editor({
    edited(source, isAnotherProgram) {
      // Saved first, so that whatever the text does to the wasm, it is kept.
      if (isAnotherProgram) page.drafts.opened(source);
      const earlier = source === "" ? undefined : page.replaced.get(source);
      page.drafts.edited(source, earlier ?? page.settings);
      clearTimeout(pause);
      if (earlier !== undefined) send("restore", `${earlier}\n${source}`);
      else if (source.length < LONG_SOURCE) send("edit", source);
      else pause = window.setTimeout(() => send("edit", page.editor.text), PAUSE);
    },
    open: () => chooseFile((file) => void openFile(file)),
    save: () => download(fileName, page.editor.text.replace(/\n?$/, "\n")),
    respell: (source, toAscii) => glue.respell(source, toAscii),
    describe: (source, at) => JSON.parse(glue.describe(source, source.slice(0, at))) as Description | null,
    names: (source) => JSON.parse(glue.names(source)) as Completion[],
  }),
};

function offerDraft(): void {
  // The link has opened by the time of a timeout.
  setTimeout(() => {
    if (!page.drafts.isOpen && page.drafts.all.length > 0) send("offer-draft");
  });
}

function openLink(fragment: string): void {
  send("link", fragment);
  offerDraft();
}

async function openFile(file: File): Promise<void> {
  try {
    const source = glue.decode(new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer()));
    fileName = file.name;
    send("file", source);
  } catch (error) {
    send("notice", `${file.name.replaceAll("\n", " ")} did not open\n${reasonOf(error)}`);
  }
}

async function mount(command: string, argument = ""): Promise<void> {
  glue = await start(fresh(), await compiled);
  // A new root, since the old one has the listeners of a dead module.
  const root = Object.assign(document.createElement("div"), { id: "app" });
  document.getElementById("app")?.replaceWith(root);
  host = new PageHost(root, page);
  host.component = new glue.App(root, host, command, argument);
}

async function recover(): Promise<void> {
  if (!host) return;
  host.silence();
  host = undefined;
  const isRelapse = performance.now() - lastTrap < RELAPSE;
  lastTrap = performance.now();
  const failure = "Cutaway failed or ran out of memory, and has started again";
  if (isRelapse) return mount("notice", `${failure}\nyour program is kept, and runs again when you edit it`);
  await mount("restore", `${page.settings}\n${page.editor.text}`);
  send("notice", `${failure}\nyour program is kept; if this happens again, try smaller numbers`);
}

async function main(): Promise<void> {
  applyTheme();
  onTrap(() => void recover());
  const [fragment, draft] = [Address.atLoad(), page.drafts.all[0]];
  if (fragment !== "") await mount("link", fragment).then(offerDraft);
  else await (draft ? mount("restore", `${draft.settings}\n${draft.source}`) : mount("example"));
  watchInput(send);
  printWhole(page.editor);
  watchDrops((file) => void openFile(file));

  // Neither of these is needed for the first step, so they wait until it has been painted.
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted, 250)));
  void keepOffline(new URL(".", import.meta.url));
  if ([...document.fonts].some((font) => font.status === "error")) {
    send("notice", "a font did not load, so symbols may be out of line\ncheck the connection, and reload");
  }
  await page.editor.upgrade().catch(() => {
    send("notice", "the editor's script did not load, so this one has no colours or completion\ncheck the connection, and reload");
  });
}

main().catch((error: unknown) => {
  const failure = Object.assign(document.createElement("p"), { className: "failure", role: "alert" });
  failure.append(`Cutaway did not start: ${reasonOf(error)}`);
  document.getElementById("app")?.replaceChildren(failure);
});
