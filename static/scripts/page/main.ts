// Starts the page, and starts it again if the wasm ever traps.

import fresh, { type PageGlue } from "glue:page";
import { Download } from "../download.js";
import { Editor } from "../editor/editor.js";
import type { Completion, Description } from "../editor/surface.js";
import { Instance, compile, onTrap, reasonOf } from "../engine.js";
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
const rest = new Download((isRetry) => compile(new URL("cutaway-page_rest.wasm", import.meta.url), isRetry ? "no-store" : "default"));
let instance: Instance<PageGlue>;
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
      if (earlier !== undefined) return send("restore", `${earlier}\n${source}`);
      // Even a short one waits for a task of its own, since the editor has had much of this one.
      pause = window.setTimeout(() => send("edit", page.editor.text), source.length < LONG_SOURCE ? 0 : PAUSE);
    },
    open: () => chooseFile((file) => void openFile(file)),
    save: () => download(fileName, page.editor.text.replace(/\n?$/, "\n")),
    respell: (source, toAscii) => instance.glue.respell(source, toAscii),
    describe: (source, at) => JSON.parse(instance.glue.describe(source, source.slice(0, at))) as Description | null,
    names: (source) => JSON.parse(instance.glue.names(source)) as Completion[],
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
    const source = instance.glue.decode(new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer()));
    fileName = file.name;
    send("file", source);
  } catch (error) {
    send("notice", `${file.name.replaceAll("\n", " ")} did not open\n${reasonOf(error)}`);
  }
}

async function mount(command: string, argument = ""): Promise<void> {
  instance = await Instance.start(fresh(), await compiled, () => rest.get());
  // A missing part may have been the cause.
  if (lastTrap > 0) await instance.complete();
  // A new root, since the old one has the listeners of a dead module.
  const root = Object.assign(document.createElement("div"), { id: "app" });
  const opened = (host = new PageHost(root, page, instance));
  await instance.attempt((glue) => {
    opened.component = new glue.App(root, opened, command, argument);
    document.getElementById("app")?.replaceWith(root);
  });
}

function showFailure(reason: string): void {
  const failure = Object.assign(document.createElement("p"), { className: "failure", role: "alert" });
  failure.append(`Cutaway did not start: ${reason}`);
  document.getElementById("app")?.replaceChildren(failure);
}

function reportMissingRest(): void {
  const trouble = rest.trouble ?? "";
  if (host?.component) send("notice", `a part of Cutaway has not loaded, so all but stepping waits for it\n${trouble.replace(/\.$/, "")}`);
  else showFailure(trouble);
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
  rest.watchTrouble(reportMissingRest);
  const [fragment, draft] = [Address.atLoad(), page.drafts.all[0]];
  if (fragment !== "") await mount("link", fragment).then(offerDraft);
  else await (draft ? mount("restore", `${draft.settings}\n${draft.source}`) : mount("example"));
  watchInput(send);
  printWhole(page.editor);
  watchDrops((file) => void openFile(file));

  // None of these is needed for the first step, so they wait until it has been painted.
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted, 250)));
  void keepOffline(new URL(".", import.meta.url));
  if ([...document.fonts].some((font) => font.status === "error")) {
    send("notice", "a font did not load, so symbols may be out of line\ncheck the connection, and reload");
  }
  // The rich editor asks the rest for types and names.
  await page.editor.upgrade(instance.complete()).catch(() => {
    send("notice", "the editor's script did not load, so this one has no colours or completion\ncheck the connection, and reload");
  });
}

main().catch((error: unknown) => showFailure(reasonOf(error)));
