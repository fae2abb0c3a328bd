// Answers what the page's wasm asks of the browser: see `web/page/src/host.rs`.

import type { Editor } from "../editor/editor.js";
import type { Edit, Problem, Vocabulary } from "../editor/surface.js";
import type { Instance } from "../engine.js";
import { Host } from "../host.js";
import { watchHover } from "../hover.js";
import { copyPicture, downloadPowerPoint } from "../slides/exports.js";
import { present } from "../slides/present.js";
import type { Address } from "./address.js";
import type { Drafts } from "./drafts.js";
import { download, fetchText } from "./files.js";
import { switchTheme } from "./theme.js";

/** What outlives a trap of the wasm. */
export interface Surroundings {
  editor: Editor;
  drafts: Drafts;
  address: Address;
  /** The line of settings that was last drawn. */
  settings: string;
  /** The settings of each program that another was opened over, for when an undo brings it back. */
  replaced: Map<string, string>;
}

export class PageHost extends Host {
  readonly base = new URL(".", location.href).href;
  readonly switchTheme = switchTheme;
  readonly download = download;
  pictureDrawn: (svg: string) => void = () => undefined;
  private isMeasured = false;
  private readonly clearHover: () => void;

  constructor(
    root: HTMLElement,
    private readonly page: Surroundings,
    private readonly instance: Instance<Glue>,
  ) {
    super(root);
    this.clearHover = watchHover(root, (span) => page.editor.mark(span));
  }

  isWhole(): boolean {
    return this.instance.isWhole;
  }

  fetchRest(): void {
    void this.instance.complete().then(() => this.send("whole"));
  }

  drawn(fragment: string | undefined, settings: string, isNew: boolean): void {
    const slot = this.root.querySelector("#editor-slot");
    if (slot && !slot.firstChild) slot.append(this.page.editor.element);
    this.afterDrawing();
    this.clearHover();
    this.showDialog();
    if (fragment !== undefined) {
      this.page.settings = settings;
      this.page.address.show(fragment, isNew);
      this.page.drafts.settingsChanged(settings);
    }
    // Measuring lays the page out, which is the frame's work. The first drawing cannot wait: it knew no sizes at all.
    if (this.isMeasured) requestAnimationFrame(() => this.measure());
    else queueMicrotask(() => this.measure());
    this.isMeasured = true;
  }

  private showDialog(): void {
    const dialog = this.root.querySelector("dialog");
    if (!dialog || dialog.open) return;
    const opener = document.activeElement;
    dialog.showModal();
    dialog.addEventListener("click", (event) => {
      if (!(event.target as Element).closest(".close, .try-it") && event.target !== dialog) return;
      dialog.close();
      if (opener instanceof HTMLElement) opener.focus();
      this.send("dismiss");
    });
  }

  showSource(source: string): void {
    this.page.replaced.set(this.page.editor.text, this.page.settings);
    this.page.replaced.delete(source);
    this.page.drafts.opened(source);
    this.page.editor.show(source);
  }

  showAnalysis(analysis: string): void {
    const { problems, vocabulary } = JSON.parse(analysis) as { problems: Problem[]; vocabulary: Vocabulary };
    this.page.editor.showAnalysis(problems, vocabulary);
  }

  applyEdit(source: string, edit: string): void {
    // The editor tells the wasm of the new text, so it waits until the wasm has returned.
    queueMicrotask(() => this.page.editor.apply(source, JSON.parse(edit) as Edit));
  }

  select(from: number, to: number): void {
    this.page.editor.select({ from, to });
  }

  showTitle(title: string): void {
    if (document.title !== title) document.title = title;
  }

  reveal(id: string): void {
    // It may not have been drawn yet.
    requestAnimationFrame(() => {
      const target = document.getElementById(id);
      target?.focus({ preventScroll: true });
      target?.scrollIntoView({ block: target.closest("dialog") ? "start" : "nearest" });
    });
  }

  draftTitles(): string[] {
    return this.page.drafts.titles();
  }

  openDraft(index: number): void {
    const draft = this.page.drafts.all[index];
    if (draft) this.send("open", `${draft.settings}\n${draft.source}`);
  }

  copy(name: string, text: string): void {
    const write = async (): Promise<void> => navigator.clipboard.writeText(text);
    const select = (): void => {
      const field = this.root.querySelector<HTMLTextAreaElement>(`textarea[aria-label="${name}"]`);
      field?.focus();
      field?.select();
      this.send("copied", `The ${name} is selected: copy it with Ctrl+C or ⌘C.`);
    };
    write().then(
      () => this.send("copied", `Copied the ${name}.`),
      // The field may not have been drawn yet.
      () => setTimeout(select),
    );
  }

  downloadSingleFile(fragment: string): void {
    this.withFile("single.html", (template) => {
      const attributes = `data-link="${fragment}" data-editor="${this.base.replaceAll("&", "&amp;")}"`;
      download("cutaway.html", template.replace('data-link=""', () => attributes));
    });
  }

  downloadPowerPoint(deck: string): void {
    void downloadPowerPoint(deck, this.send.bind(this));
  }

  copyPicture(): void {
    void copyPicture(new Promise((drawn) => (this.pictureDrawn = drawn)), this.send.bind(this));
  }

  present(fragment: string): void {
    void present(fragment, this.send.bind(this));
  }

  fetchOutlines(): void {
    this.withFile("outlines.txt", (outlines) => this.send("outlines", outlines));
  }

  private withFile(path: string, use: (text: string) => void): void {
    fetchText(path).then(use, () => this.send("notice", `this export needs ${path}, which did not load\ncheck the connection, and try again`));
  }
}
