// The page's side of the PowerPoint export and of copying the stage.

import { reasonOf } from "../engine.js";
import { download } from "../page/files.js";
import type { Slide } from "./powerpoint.js";

type Send = (command: string, argument: string) => void;

const library = () => import("./powerpoint.js");

function failed(send: Send, what: string, error: unknown): void {
  send("copied", "");
  send("notice", `${what}: ${reasonOf(error).replaceAll("\n", " ")}\ncheck the connection, reload the page, and try again`);
}

export async function downloadPowerPoint(json: string, send: Send): Promise<void> {
  const { title, slides } = JSON.parse(json) as { title: string; slides: Slide[] };
  try {
    const { powerPoint } = await library();
    const file = await powerPoint(title, slides, (done) => send("copied", `Drawing slide ${String(done + 1)} of ${String(slides.length)}…`));
    download("slides.pptx", file);
    send("copied", slides.length === 1 ? "Saved 1 slide." : `Saved ${String(slides.length)} slides.`);
  } catch (error) {
    failed(send, "the PowerPoint file was not made", error);
  }
}

/** Safari lets a page write only during the click, so the clipboard is given the promise of the picture. */
export async function copyPicture(svg: Promise<string>, send: Send): Promise<void> {
  const png = Promise.all([library(), svg]).then(([{ picture }, drawing]) => picture(drawing));
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
  try {
    const [isCopied, file] = await Promise.all([write().then(() => true, () => false), png]);
    if (!isCopied) download("stage.png", file);
    send("copied", isCopied ? "Copied the stage as a picture." : "The clipboard is closed to this page, so the picture was saved.");
  } catch (error) {
    failed(send, "the picture was not made", error);
  }
}
