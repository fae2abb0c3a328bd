// A `.pptx` with a slide for each stop. This is a script of its own, loaded when it is first asked for.

import PptxGenJS from "pptxgenjs";
import { fitted, rasterised, sizeOf } from "./picture.js";

/** `web/page/src/powerpoint.rs` writes it. */
export interface Slide {
  /** Of one size and layout on every slide. */
  svg: string;
  /** Such as "Step 9". */
  place: string;
  caption: string | null;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  link: string | null;
}

/** In inches, on a slide of 13⅓ by 7½. */
const CAPTION = { x: 0.45, y: 0.2, w: 12.43, h: 1.15 };
const STAGE = { x: 0.3, y: 1.4, width: 12.73, height: 5.6 };
const FOOT = { x: 0.45, y: 7.02, w: 12.43, h: 0.35 };
/** For the programs that show the PNG in place of the SVG, such as Keynote and Google Slides. */
const PIXELS = { width: 2560, height: 1440 };
/** PowerPoint takes a longer address for damage to the file. */
const LONGEST_LINK = 2000;
const MASTER = "Cutaway stop";

/** Without the characters that XML forbids even when escaped. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

/** One size for every caption: the largest at which the longest fits. A letter is about half as wide as it is high. */
function captionPoints(slides: Slide[]): number {
  const longest = Math.max(...slides.map((slide) => slide.caption?.length ?? 0));
  const room = (points: number): number => Math.floor((CAPTION.h * 72) / (1.2 * points)) * ((CAPTION.w * 72) / (0.53 * points));
  return [28, 24, 22, 18, 16, 13].find((points) => longest <= room(points)) ?? 11;
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error("a picture could not be read"));
    reader.readAsDataURL(blob);
  });
}

/** Left alone, PptxGenJS makes an SVG's fallback itself, through an `<img>` and at a size that blurs. It has no option for this. */
function replaceFallback(page: PptxGenJS.Slide, png: string): void {
  const fallback = (page as unknown as { _relsMedia: { isSvgPng?: boolean; data: string }[] })._relsMedia.find((media) => media.isSvgPng);
  if (fallback) Object.assign(fallback, { isSvgPng: false, data: png });
}

async function addSlide(deck: PptxGenJS, { svg, place, caption, description, link }: Slide): Promise<void> {
  const page = deck.addSlide({ masterName: MASTER });
  page.addText(printable(caption ?? place), { placeholder: "caption" });

  const { width, height } = fitted(sizeOf(svg), STAGE);
  const box = { x: STAGE.x + (STAGE.width - width) / 2, y: STAGE.y + (STAGE.height - height) / 2, w: width, h: height };
  const data = await dataUrl(new Blob([svg], { type: "image/svg+xml" }));
  page.addImage({ ...box, data, objectName: "Stage", altText: printable(description) });
  replaceFallback(page, await dataUrl(await rasterised(svg, PIXELS)));

  if (link === null) return;
  if (link.length > LONGEST_LINK) page.addNotes(link);
  else page.addText([{ text: `${place}: open in Cutaway`, options: { hyperlink: { url: link } } }], { ...FOOT, align: "right", fontSize: 12, objectName: "Link" });
}

/** `progress` hears how many slides are done. */
export async function powerPoint(title: string, slides: Slide[], progress: (done: number) => void): Promise<Blob> {
  const deck = new PptxGenJS();
  Object.assign(deck, { layout: "LAYOUT_WIDE", title: printable(title), subject: "", author: "", company: "", theme: { headFontFace: "Georgia", bodyFontFace: "Georgia" } });
  const caption = { ...CAPTION, name: "caption", type: "title", align: "left", valign: "middle", fontSize: captionPoints(slides), color: "1D1B18" } as const;
  deck.defineSlideMaster({ title: MASTER, background: { color: "FFFFFF" }, objects: [{ placeholder: { options: caption, text: "" } }] });
  for (const [done, slide] of slides.entries()) {
    progress(done);
    await addSlide(deck, slide);
  }
  return (await deck.write({ outputType: "blob", compression: true })) as Blob;
}

export function picture(svg: string): Promise<Blob> {
  return rasterised(svg, PIXELS);
}
