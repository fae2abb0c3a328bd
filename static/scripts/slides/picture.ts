// The stage's SVG as pixels. An `<img>` would do it only where the host's policy allows `blob:` images.

import { Canvg } from "canvg";

export interface Size {
  width: number;
  height: number;
}

export function sizeOf(svg: string): Size {
  const [, width = "1", height = "1"] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

/** The largest size of that shape within a box. */
export function fitted(size: Size, box: Size): Size {
  const scale = Math.min(box.width / size.width, box.height / size.height);
  return { width: size.width * scale, height: size.height * scale };
}

/** As a PNG that fills `pixels` one way or the other. */
export async function rasterised(svg: string, pixels: Size): Promise<Blob> {
  const size = sizeOf(svg);
  const { width, height } = fitted(size, pixels);
  const canvas = Object.assign(document.createElement("canvas"), { width: Math.round(width), height: Math.round(height) });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the browser gave no canvas to draw on");
  const drawing = Canvg.fromString(context, svg);
  drawing.resize(canvas.width, canvas.height);
  await drawing.render({ ignoreDimensions: true, ignoreAnimation: true, ignoreMouse: true });
  const png = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!png) throw new Error("the picture is too large for this browser");
  return png;
}
